namespace Verifier.Core.Returns;

/// <summary>Arithmetic on returns in per cent.</summary>
internal static class Linking
{
    public static decimal Link(IEnumerable<decimal> returnsPct) =>
        (returnsPct.Aggregate(1m, (growth, pct) => growth * (1 + (pct / 100))) - 1) * 100;

    /// <summary>A return measured against something that itself moved, such as the currency basket.</summary>
    public static decimal Deflate(decimal returnPct, decimal movePct) =>
        (((100 + returnPct) / (100 + movePct)) - 1) * 100;
}
