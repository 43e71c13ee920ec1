namespace Verifier.Core.Books;

/// <summary>The asset classes that a rule depends on. Any other text is allowed.</summary>
internal static class AssetClasses
{
    public const string Equity = "equity", Bond = "bond", Cash = "cash", Derivative = "derivative", Fund = "fund", Accrual = "accrual";

    public static bool IsStandard(string assetClass) => assetClass is Equity or Bond or Cash or Derivative or Fund or Accrual;

    /// <summary>Where a file gives no class, only a line that calls itself cash is taken for it.</summary>
    public static bool IsCash(string assetClass, string security) =>
        assetClass.Length > 0
            ? assetClass == Cash
            : security.StartsWith(Cash, StringComparison.OrdinalIgnoreCase) && (security.Length == 4 || !char.IsLetter(security[4]));
}

/// <summary>One holdings row in full. Only rows that need explaining are turned into these.</summary>
internal sealed record Lot(
    string Provider, Origin Origin, string Security, string Name, string AssetClass, string Currency,
    decimal? Quantity, decimal? Price, decimal PriceFactor, decimal? Accrued, decimal? Rate, decimal? Value)
{
    public decimal? LocalValue() => (Quantity * Price * PriceFactor) + (Accrued ?? 0);

    /// <summary>How far the stated value may lie from the product, since publishers round the price and the rate.</summary>
    public decimal RoundingAllowance(decimal rateIfNone)
    {
        var rate = Rate ?? rateIfNone;
        var rateSlack = Rate is null ? 0 : HalfLastDecimal(rate);
        var localSlack = Math.Abs((Quantity ?? 0) * PriceFactor) * HalfLastDecimal(Price ?? 0);
        return (localSlack * (Math.Abs(rate) + rateSlack)) + (Math.Abs(LocalValue() ?? 0) * rateSlack);
    }

    /// <summary>A whole number is exact.</summary>
    public static decimal HalfLastDecimal(decimal shown) => shown.Scale is 0 or > 27 ? 0 : new decimal(5, 0, 0, false, (byte)(shown.Scale + 1));
}

/// <summary>Totals over one side's rows of a position. None where a row lacks the figure, or there is no row.</summary>
internal static class Lots
{
    public static decimal? Quantity(this IReadOnlyList<Lot> lots) => lots is [var only] ? only.Quantity : Total(lots, lot => lot.Quantity);

    public static decimal? Value(this IReadOnlyList<Lot> lots) => lots is [var only] ? only.Value : Total(lots, lot => lot.Value);

    private static decimal? Total(IReadOnlyList<Lot> lots, Func<Lot, decimal?> figure) =>
        lots.Count == 0 ? null : lots.Aggregate((decimal?)0, (sum, lot) => sum + figure(lot));
}
