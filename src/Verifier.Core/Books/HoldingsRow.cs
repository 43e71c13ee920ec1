using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One holdings row in full. Only rows that need explaining are turned into these.</summary>
internal sealed record HoldingsRow(
    string Provider,
    Origin Origin,
    SecurityId Security,
    string Name,
    string AssetClass,
    Currency Currency,
    decimal? Quantity,
    decimal? Price,
    decimal PriceFactor,
    Money? Accrued,
    ExchangeRate? Rate,
    Money? Value
)
{
    /// <summary>What it multiplies out to, in its own currency.</summary>
    public Money? LocalValue() => Money.Of((Quantity * Price * PriceFactor) + (Accrued?.Amount ?? 0), Currency);

    /// <summary>
    /// How far the stated value may lie from the product, since publishers round the price and the rate.
    /// </summary>
    public decimal RoundingAllowance(decimal rateIfNone)
    {
        var rate = Rate?.Value ?? rateIfNone;
        var rateSlack = Rate is null ? 0 : HalfLastDecimal(rate);
        var localSlack = Math.Abs((Quantity ?? 0) * PriceFactor) * HalfLastDecimal(Price ?? 0);
        return (localSlack * (Math.Abs(rate) + rateSlack)) + (Math.Abs(LocalValue()?.Amount ?? 0) * rateSlack);
    }

    /// <summary>A whole number is exact.</summary>
    public static decimal HalfLastDecimal(decimal shown) =>
        shown.Scale is 0 or > 27 ? 0 : new decimal(5, 0, 0, false, (byte)(shown.Scale + 1));
}

/// <summary>Totals over one side's rows of a position. None where a row lacks the figure, or there is no row.</summary>
internal static class HoldingsRows
{
    public static decimal? Quantity(this IReadOnlyList<HoldingsRow> rows) =>
        rows is [var only] ? only.Quantity : Total(rows, row => row.Quantity);

    public static decimal? Value(this IReadOnlyList<HoldingsRow> rows) =>
        rows is [var only] ? only.Value?.Amount : Total(rows, row => row.Value?.Amount);

    private static decimal? Total(IReadOnlyList<HoldingsRow> rows, Func<HoldingsRow, decimal?> figure) =>
        rows.Count == 0 ? null : rows.Aggregate((decimal?)0, (sum, row) => sum + figure(row));
}
