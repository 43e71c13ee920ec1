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
    public decimal ValueLimit(decimal theirValue) => Math.Abs(theirValue) * MarketValuePct / 100;

    /// <summary>The same, but no less than what is rounding.</summary>
    public decimal ValueLimitBeyondRounding(decimal value) => Math.Max(ValueLimit(value), Amount);

    public bool IsRounding(decimal amount) => Math.Abs(amount) <= Amount;

    public bool IsNear(decimal rate, decimal reference) =>
        Math.Abs(rate - reference) <= Math.Abs(reference) * FxBp / 10_000;

    /// <summary>
    /// The difference of two percentages in basis points, without the last digits that division leaves behind.
    /// </summary>
    public static decimal BasisPoints(decimal oursPct, decimal theirsPct) => Math.Round((oursPct - theirsPct) * 100, 9);
}
