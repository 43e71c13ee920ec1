using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// One cause of a difference between the custodians' flows and the manager's, with the flows that it concerns.
/// </summary>
internal sealed record FlowDifference(
    Cause Cause,
    LocalDate Date,
    decimal Amount,
    Party? Party,
    Finding Detail,
    IReadOnlyList<Flow> Ours,
    IReadOnlyList<Flow> Theirs
);
