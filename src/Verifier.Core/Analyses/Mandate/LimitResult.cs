using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

internal enum LimitStatus
{
    Within,
    Breach,
    NotMeasurable,
}

/// <summary>A holding or a group, with its part of a limit's value.</summary>
internal sealed record Contribution(string Name, decimal Value, string Source);

/// <summary>
/// How a limit stands. <paramref name="Needs"/> is the column or file without which it cannot be measured.
/// </summary>
internal sealed record LimitResult(
    string Id,
    string Clause,
    string Text,
    bool IsAim,
    LimitStatus Status,
    decimal? Value,
    decimal? Min,
    decimal? Max,
    string Unit,
    Finding? Needs,
    IReadOnlyList<Contribution> Behind
)
{
    /// <summary>The distance to the nearer bound, negative in a breach.</summary>
    public decimal? Headroom => new[] { Value - Min, Max - Value }.Min();
}
