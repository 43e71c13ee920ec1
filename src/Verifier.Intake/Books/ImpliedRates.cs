using Verifier.Core.Arrays;
using Verifier.Core.Books;

namespace Verifier.Intake.Books;

/// <summary>
/// Works out the rates of a report that shows none. A sender has one rate for a currency on a day, so it is taken from
/// the row that shows it most exactly, and the other rows can still be held to their arithmetic.
/// </summary>
internal static class ImpliedRates
{
    private const int LeastDecimals = 4;
    private const int MostDecimals = 12;

    public static void Apply(HoldingTable holdings, Func<int, decimal?> localValueOf, bool valuesAreClean)
    {
        var pairs = Enumerable
            .Range(0, holdings.Count)
            .Select(row => (Key: KeyOf(holdings[row]), Pair: PairOf(holdings[row], localValueOf(row), valuesAreClean)))
            .Where(row => row.Pair is not null);
        var pairsOfEachRate = pairs.GroupBy(row => row.Key, row => row.Pair!);
        var rates = pairsOfEachRate.ToDictionary(same => same.Key, same => Usual([.. same]));
        holdings.Revise(
            (row, holding) =>
            {
                if (
                    holding.Rate.HasValue
                    || holding.Currency == Symbols.Empty
                    || !rates.TryGetValue(KeyOf(holding), out var usual)
                )
                {
                    return holding;
                }

                // A row that has both its values may have a rate of its own, as a forward does.
                var own = PairOf(holding, localValueOf(row), valuesAreClean);
                var hasOwnRate = localValueOf(row) is not null && own is not null && !own.Fits(usual);
                holding.Rate = PackedDecimal.From(hasOwnRate ? own!.Rate() : usual);
                if (!holding.PriceFactor.HasValue && IsPricedInPerCent(holding))
                {
                    holding.PriceFactor = new PackedDecimal(1, 2);
                }

                return holding;
            }
        );
    }

    private static bool IsPricedInPerCent(in Holding holding)
    {
        var product = holding.Quantity.Value * holding.Price.Value * holding.Rate.Value;
        return product is not (null or 0) && holding.Value.Value / product is > 0.009m and < 0.0115m;
    }

    private static (LocalDate, int, int) KeyOf(in Holding holding) => (holding.Date, holding.Account, holding.Currency);

    private static Pair? PairOf(in Holding holding, decimal? localValue, bool valuesAreClean)
    {
        var size = holding.Quantity.Value * (holding.PriceFactor.Value ?? 1);
        var product = (size * holding.Price.Value) + (valuesAreClean ? 0 : holding.Accrued.OrZero);
        var local = localValue ?? product;
        if (local is not { } known || known == 0 || holding.Value.Value is not { } value || value / known <= 0)
        {
            return null;
        }

        var priceSlack = localValue is null
            ? Math.Abs(size ?? 0) * HoldingsRow.HalfLastDecimal(holding.Price.OrZero)
            : 0;
        return new Pair(value, known, localValue?.Scale == 0 ? 0.5m : 0.005m, priceSlack);
    }

    // Starts from the median, since a future, or a bond with an unknown price factor, implies a rate that is far out.
    private static decimal Usual(List<Pair> pairs)
    {
        var middle = pairs.Select(pair => pair.Value / pair.Local).Order().ElementAt(pairs.Count / 2);
        return pairs
            .Where(pair => Math.Abs((pair.Value / pair.Local / middle) - 1) < 0.01m)
            .MinBy(pair => pair.Uncertainty)!
            .Rate();
    }

    /// <summary>
    /// One amount in both currencies, with how far the local one may have been rounded, in itself and through its
    /// price.
    /// </summary>
    private sealed record Pair(decimal Value, decimal Local, decimal LocalSlack, decimal PriceSlack)
    {
        private const decimal HalfACent = 0.005m;

        public decimal Uncertainty => (HalfACent / Math.Abs(Value)) + ((LocalSlack + PriceSlack) / Math.Abs(Local));

        public bool Fits(decimal rate) => Math.Abs(Value - (Local * rate)) <= HalfACent + (LocalSlack * rate);

        /// <summary>
        /// The shortest rate that gives the value, so that two senders who used one rate show the same.
        /// </summary>
        public decimal Rate()
        {
            var decimals = LeastDecimals;
            while (
                decimals < MostDecimals
                && Math.Abs(Value - (Local * Math.Round(Value / Local, decimals))) > 2 * HalfACent
            )
            {
                decimals++;
            }

            var rate = Math.Round(Value / Local, decimals);
            return Fits(1) ? 1 : rate + 0.000000m;
        }
    }
}
