using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>A cause's part of a check's difference, in the check's unit.</summary>
internal sealed record CauseAmount(Cause Cause, decimal Amount)
{
    /// <summary>The least that shows as 0.001 percentage points.</summary>
    public const decimal VisibleBp = 0.05m;

    public Finding? Detail { get; init; }

    /// <summary>For a step that values inside the month make: the first day on which they differ.</summary>
    public LocalDate? From { get; init; }

    /// <summary>For a step of a return's bridge: the largest positions or flows behind it.</summary>
    public IReadOnlyList<Contributor> Contributors { get; init; } = [];

    /// <summary>For a step of a return's bridge: whether it is large enough to mention.</summary>
    public bool IsVisible() => Math.Abs(Amount) >= VisibleBp;
}

/// <summary>
/// A position (account and security) or a flow (date) behind a step of a bridge, with its amount and its part of the
/// step.
/// </summary>
internal sealed record Contributor(
    Cause Cause,
    AccountId Account,
    SecurityId Security,
    string Name,
    LocalDate? Date,
    decimal Amount,
    decimal EffectBp
);
