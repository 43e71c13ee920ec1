using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// One party's rows of one security in one account, added up. A figure that any row lacks is lacking.
/// </summary>
internal sealed class Position
{
    public Position(IReadOnlyList<HoldingsRow> rows)
    {
        Rows = rows;
        if (rows is [var only])
        {
            Quantity = only.Quantity;
            Value = only.Value?.Amount;
            Accrued = only.Accrued?.Amount;
            UnitPrice = only.Price * only.PriceFactor;
            Rate = only.Rate?.Value;
            return;
        }

        Quantity = Total(row => row.Quantity);
        Value = Total(row => row.Value?.Amount);
        Accrued = rows.Any(row => row.Accrued?.Amount is not null) ? rows.Sum(row => row.Accrued?.Amount) : null;
        UnitPrice = Mean(row => row.Price * row.PriceFactor, row => row.Quantity);
        Rate = Mean(row => row.Rate?.Value, row => row.LocalValue()?.Amount);
    }

    private Position(Position shown, decimal quantity)
        : this(shown.Rows)
    {
        UnitPrice = UnitPrice * Quantity / quantity;
        Quantity = quantity;
    }

    public IReadOnlyList<HoldingsRow> Rows { get; }

    public HoldingsRow First => Rows[0];

    public decimal? Quantity { get; }

    /// <summary>In base currency.</summary>
    public decimal? Value { get; }

    /// <summary>In the currency of its price.</summary>
    public decimal? Accrued { get; }

    /// <summary>The price times its factor, so that parties who quote differently can be compared.</summary>
    public decimal? UnitPrice { get; }

    public decimal? Rate { get; }

    /// <summary>The value of one unit in base currency, by division.</summary>
    public decimal? UnitValue => Quantity == 0 ? null : Value / Quantity;

    public bool IsCash => AssetClasses.IsCash(First.AssetClass, First.Security);

    public SecurityId Security => First.Security;

    public bool IsBond => First.AssetClass == AssetClasses.Bond;

    public IEnumerable<Origin> Origins => Rows.Select(row => row.Origin);

    /// <summary>Not where either gives no currency.</summary>
    public bool IsInAnotherCurrencyThan(Position other) =>
        First.Currency.IsGiven && other.First.Currency.IsGiven && First.Currency != other.First.Currency;

    /// <summary>The same holding, counted in other units: its price moves the other way.</summary>
    public Position CountedAs(decimal? quantity) =>
        quantity is { } units and not 0 && units != Quantity ? new(this, units) : this;

    /// <summary>How far its stated value may lie from its product by the rounding of prices and rates.</summary>
    public decimal RoundingAllowance(decimal rateIfNone) => Rows.Sum(row => row.RoundingAllowance(rateIfNone));

    private decimal? Total(Func<HoldingsRow, decimal?> figure) =>
        Rows.Aggregate((decimal?)0, (sum, row) => sum + figure(row));

    private decimal? Mean(Func<HoldingsRow, decimal?> figure, Func<HoldingsRow, decimal?> weight)
    {
        var first = figure(First);
        return Rows.All(row => figure(row) == first) || Total(weight) is null or 0
            ? first
            : Total(row => figure(row) * weight(row)) / Total(weight);
    }
}
