using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One party's lots of one security in one account, added up. A figure that any lot lacks is lacking.</summary>
internal sealed class Position
{
    public Position(IReadOnlyList<Lot> lots)
    {
        Lots = lots;
        if (lots is [var only])
        {
            (Quantity, Value, Accrued, UnitPrice, Rate) = (
                only.Quantity,
                only.Value?.Amount,
                only.Accrued?.Amount,
                only.Price * only.PriceFactor,
                only.Rate?.Value
            );
            return;
        }

        Quantity = Total(lot => lot.Quantity);
        Value = Total(lot => lot.Value?.Amount);
        Accrued = lots.Any(lot => lot.Accrued?.Amount is not null) ? lots.Sum(lot => lot.Accrued?.Amount) : null;
        UnitPrice = Mean(lot => lot.Price * lot.PriceFactor, lot => lot.Quantity);
        Rate = Mean(lot => lot.Rate?.Value, lot => lot.LocalValue()?.Amount);
    }

    public IReadOnlyList<Lot> Lots { get; }

    public Lot First => Lots[0];

    public decimal? Quantity { get; }

    public decimal? Value { get; }

    public decimal? Accrued { get; }

    /// <summary>The price times its factor, so that parties who quote differently can be compared.</summary>
    public decimal? UnitPrice { get; }

    public decimal? Rate { get; }

    /// <summary>The value of one unit in base currency, by division.</summary>
    public decimal? UnitValue => Quantity == 0 ? null : Value / Quantity;

    public bool IsCash => AssetClasses.IsCash(First.AssetClass, First.Security);

    public IEnumerable<Origin> Origins => Lots.Select(lot => lot.Origin);

    /// <summary>Not where either gives no currency.</summary>
    public bool IsInAnotherCurrencyThan(Position other) =>
        First.Currency.IsGiven && other.First.Currency.IsGiven && First.Currency != other.First.Currency;

    private decimal? Total(Func<Lot, decimal?> figure) => Lots.Aggregate((decimal?)0, (sum, lot) => sum + figure(lot));

    private decimal? Mean(Func<Lot, decimal?> figure, Func<Lot, decimal?> weight)
    {
        var first = figure(First);
        return Lots.All(lot => figure(lot) == first) || Total(weight) is null or 0
            ? first
            : Total(lot => figure(lot) * weight(lot)) / Total(weight);
    }
}
