using Verifier.Core.Books;

namespace Verifier.Core.Proving;

/// <summary>The market's price as the custodian's row would show it.</summary>
/// <param name="Price">To stand in place of the row's price, before the row's factor.</param>
/// <param name="Rounding">Half of the last decimal that the vendor shows, in the same terms.</param>
/// <param name="Source">The vendor's row.</param>
internal sealed record RowsMarketPrice(decimal Price, decimal Rounding, MarketPrice Source);

/// <summary>
/// A pool factor may be in a row's price, its price factor or its quantity, and a price may be in per cent, per unit or
/// in pence. This finds which, so that only a real difference from the market is left.
/// </summary>
internal static class PriceBasis
{
    private const decimal Hundred = 100;

    // A bond's price above this is in per cent.
    private const decimal DearestPerUnit = 5;

    private static readonly string[] QuotedInMinorUnits = ["GBP", "ZAR", "ILS"];

    /// <summary>Null where no vendor's price is in the row's currency.</summary>
    /// <param name="row">One with a price.</param>
    /// <param name="prices">Each vendor's. The nearest is taken.</param>
    /// <param name="keptItsUnit">
    /// Whether the row's price has been of this size before, with no fault found in it.
    /// </param>
    public static RowsMarketPrice? Of(HoldingsRow row, IEnumerable<MarketPrice> prices, Func<bool> keptItsUnit)
    {
        var candidates =
            from market in prices
            where
                market.Price > 0
                && (!market.Currency.IsGiven || !row.Currency.IsGiven || market.Currency == row.Currency)
            from multiple in MultiplesOf(row, market, keptItsUnit)
            select new RowsMarketPrice(
                Tidy(market.Price * multiple),
                HoldingsRow.HalfLastDecimal(market.Price) * multiple,
                market
            );
        return candidates.MinBy(candidate => Distance(row.Price ?? 0, candidate.Price));
    }

    private static IEnumerable<decimal> MultiplesOf(HoldingsRow row, MarketPrice market, Func<bool> keptItsUnit)
    {
        var isPlain = row.PriceFactor is 1 or 1 / Hundred || row.PriceFactor <= 0;
        if (market.Factor is > 0 and var factor && !isPlain)
        {
            // Both show the factor, so it is tested with the price.
            return [factor / row.PriceFactor, factor / Hundred / row.PriceFactor];
        }

        decimal[] factors = market.Factor is > 0 and var inThePrice ? [1, inThePrice] : [1];
        return [.. from unit in UnitsOf(row, market, keptItsUnit) from one in factors select unit * one];
    }

    private static IEnumerable<decimal> UnitsOf(HoldingsRow row, MarketPrice market, Func<bool> keptItsUnit)
    {
        yield return 1;
        var isBond = row.AssetClass == AssetClasses.Bond;
        var isPerCent = isBond && market.Price > DearestPerUnit;
        if (isPerCent && row.PriceFactor > 10 / Hundred)
        {
            yield return 1 / Hundred;
        }
        else if (!isPerCent && row.PriceFactor == 1 / Hundred)
        {
            yield return Hundred;
        }
        else if (
            !isBond
            && QuotedInMinorUnits.Contains(row.Currency.Code)
            && row.Price * 10 < market.Price
            && keptItsUnit()
        )
        {
            yield return 1 / Hundred;
        }
    }

    private static decimal Tidy(decimal price) => Math.Round(price, 10);

    private static double Distance(decimal price, decimal market) =>
        price <= 0 ? 0 : Math.Abs(Math.Log((double)price / (double)market));
}
