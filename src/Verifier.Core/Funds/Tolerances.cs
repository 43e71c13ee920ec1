using System.Collections.ObjectModel;

namespace Verifier.Core.Funds;

/// <summary>A difference equal to its tolerance is no break.</summary>
internal sealed record Tolerances(
    decimal MarketValuePct = 0.01m,
    decimal ReturnBp = 1,
    decimal WeightBp = 1,
    decimal IndexDivergenceBp = 100,
    decimal FxBp = 50,
    int StaleDays = 7,
    decimal Amount = 1
)
{
    /// <summary>Prices this near are two vendors', in a class that has no limit of its own.</summary>
    public decimal PriceBp { get; init; } = 25;

    public IReadOnlyDictionary<string, decimal> PriceBpByClass { get; init; } =
        ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>Accrued income and derivatives this near are two models'.</summary>
    public decimal ModelBp { get; init; } = 10;

    /// <summary>A month's fees and other expenses may be this much of the opening value.</summary>
    public decimal ExpenseBp { get; init; } = 10;

    public decimal PriceBpOf(string assetClass) => PriceBpByClass.GetValueOrDefault(assetClass, PriceBp);

    public decimal PriceLimit(decimal price, string assetClass) => Math.Abs(price) * PriceBpOf(assetClass) / 10_000;

    public decimal ExpenseLimit(decimal openingValue) => Math.Max(Math.Abs(openingValue) * ExpenseBp / 10_000, Amount);

    public decimal ModelLimit(decimal value) => Math.Abs(value) * ModelBp / 10_000;

    public decimal FixingLimit(decimal value) => Math.Abs(value) * FxBp / 10_000;

    public decimal ValueLimit(decimal theirValue) => Math.Abs(theirValue) * MarketValuePct / 100;

    /// <summary>The same, but no less than what is rounding.</summary>
    public decimal ValueLimitBeyondRounding(decimal value) => Math.Max(ValueLimit(value), Amount);

    public bool IsRounding(decimal amount) => Math.Abs(amount) <= Amount;

    public bool IsNear(decimal rate, decimal reference) => Math.Abs(rate - reference) <= FixingLimit(reference);

    /// <summary>
    /// The difference of two percentages in basis points, without the last digits that division leaves behind.
    /// </summary>
    public static decimal BasisPoints(decimal oursPct, decimal theirsPct) => Math.Round((oursPct - theirsPct) * 100, 9);
}
