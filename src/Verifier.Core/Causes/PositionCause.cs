using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One cause of one position's difference.</summary>
/// <param name="Cause">Its name.</param>
/// <param name="Amount">Ours less theirs. None where a statement has quantities alone.</param>
/// <param name="Party">The side that the evidence shows to be wrong. Never a guess.</param>
/// <param name="Detail">What shows the cause. It may quote both sides.</param>
/// <param name="Evidence">Rows beyond the position's own: transactions, last month's rows, the market's rate.</param>
internal sealed record PositionCause(
    Cause Cause,
    decimal? Amount,
    Party? Party,
    Finding? Detail,
    IReadOnlyList<Origin> Evidence
)
{
    /// <summary>A trade that a declared settlement basis leaves out: no fault, and no break of the position.</summary>
    public bool IsExpected { get; init; }
}
