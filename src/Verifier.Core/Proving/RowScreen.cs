using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// Passes over the rows that plainly multiply out at the market's rate, as nearly all do, without making objects of
/// them. It works in binary floating point, and so decides nothing: what it doubts is tested exactly.
/// </summary>
internal sealed class RowScreen(RowTerms terms)
{
    // Well inside the limits, so that the exact test decides whatever is near one.
    private const double Margin = 0.99;

    private static readonly double[] HalfDecimals =
    [
        0,
        .. Enumerable.Range(1, 31).Select(scale => 0.5 / Math.Pow(10, scale)),
    ];

    private readonly double rounding = (double)terms.Tolerances.Amount;
    private readonly Dictionary<(int Currency, PackedDecimal Rate), double?> rates = [];

    public bool Passes(HoldingTable table, in Holding row)
    {
        if (RateOf(table, row) is not { } rate)
        {
            return false;
        }

        if (!row.Quantity.HasValue || !row.Price.HasValue || !row.Value.HasValue || double.IsNaN(rate))
        {
            return true;
        }

        var units = row.Quantity.Real * (row.PriceFactor.HasValue ? row.PriceFactor.Real : 1) * rate;
        var miss = row.Value.Real - (units * row.Price.Real) - (row.Accrued.Real * rate);
        return Math.Abs(miss) <= Margin * (rounding + (Math.Abs(units) * HalfDecimals[row.Price.Scale]));
    }

    /// <summary>
    /// Null for a rate that must be looked at, and not a number where neither the row nor the market has one.
    /// </summary>
    private double? RateOf(HoldingTable table, in Holding row)
    {
        if (rates.TryGetValue((row.Currency, row.Rate), out var known))
        {
            return known;
        }

        var market = terms.RightRateOf(new Currency(table.Symbols[row.Currency]));
        var rate = table.RateOf(row, terms.BaseCurrency.Code) ?? market;
        var isOff = rate is { } own && market is { } right && !terms.Tolerances.IsNear(own, right);
        return rates[(row.Currency, row.Rate)] = isOff ? null : (double?)rate ?? double.NaN;
    }
}
