using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Books;

/// <summary>
/// Restates a holding that is priced in pence or cents in the currency itself, so that it can be held against one that
/// is not.
/// </summary>
internal static class MinorUnits
{
    public static void Convert(ref Holding holding, Symbols symbols)
    {
        if (Currencies.MainUnitOf(symbols[holding.Currency]) is not { } main)
        {
            return;
        }

        holding.Currency = symbols.Number(main);
        if (holding.PriceFactor.Value == 0.01m)
        {
            return;
        }

        // If the row multiplies out as it stands, its rate is for one penny and not for one pound.
        var product =
            holding.Quantity.Value * holding.Price.Value * (holding.PriceFactor.Value ?? 1) * holding.Rate.Value;
        if (product is not (null or 0) && holding.Value.Value / product is > 0.5m and < 2)
        {
            holding.Rate = PackedDecimal.From(
                Math.Round(holding.Rate.OrZero * 100, Math.Max(holding.Rate.Scale - 2, 0))
            );
        }

        holding.Price = Hundredth(holding.Price);
        holding.Accrued = Hundredth(holding.Accrued);
    }

    private static PackedDecimal Hundredth(PackedDecimal value) =>
        value.HasValue ? PackedDecimal.From(value.OrZero * 0.01m) : value;
}
