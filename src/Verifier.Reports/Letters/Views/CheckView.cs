using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;

namespace Verifier.Reports.Letters.Views;

/// <summary>A check's two figures, and the steps from theirs to ours that are large enough to mention.</summary>
internal sealed record CheckView(
    Control Control,
    string Subject,
    ReturnBasis? Basis,
    CheckStatus Status,
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    decimal? Limit
)
{
    public bool IsProvisional { get; init; }

    public bool IsInBasisPoints { get; init; }

    /// <summary>The totals are the same, but for rounding.</summary>
    public bool IsEven { get; init; }

    /// <summary>Its steps are only those that another check has not told already.</summary>
    public bool IsPartial { get; init; }

    public IReadOnlyList<StepView> Steps { get; init; } = [];

    public static CheckView Of(Check check) =>
        new(
            check.Control,
            check.Subject,
            check.Basis,
            check.Status,
            check.Ours,
            check.Theirs,
            check.Difference,
            check.Limit
        )
        {
            IsProvisional = check.IsProvisional,
            IsInBasisPoints = check.IsInBasisPoints,
            Steps = check.IsInBasisPoints ? StepsOf(check) : [],
        };

    private static List<StepView> StepsOf(Check check)
    {
        var largestFirst = check.Causes.OrderByDescending(step => Math.Abs(step.Amount));
        var worthTelling = largestFirst.Where((step, at) => at == 0 || step.IsVisible());
        return [.. worthTelling.Select(step => new StepView(step.Cause, step.Amount, step.From))];
    }
}

internal sealed record StepView(Cause Cause, decimal Bp, LocalDate? From);
