using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

/// <summary>
/// What <c>compare</c> found: a market-value check and a position check, with the positions behind them.
/// </summary>
internal sealed record Comparison(
    Currency Currency,
    Tolerances Tolerances,
    IReadOnlyList<Check> Checks,
    IReadOnlyList<PositionDifference> Positions,
    PositionTotals PositionTotals,
    IReadOnlyList<Remark> Remarks,
    InputSummary Ours,
    InputSummary Theirs
)
{
    public IReadOnlyList<ExceptionItem> Exceptions { get; init; } = [];

    public Alignments Alignments { get; init; } = Alignments.None;

    public MonthStatus Status => Verdicts.OfComparison(Checks);
}
