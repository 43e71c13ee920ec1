using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

// What a limit cannot be measured without.

[StoredAs("needs-column", "column")]
internal sealed record NeedsColumn(string Column) : Finding;

[StoredAs("needs-benchmark-column", "column")]
internal sealed record NeedsBenchmarkColumn(string Column) : Finding;

[StoredAs("needs-holdings-of", "accounts")]
internal sealed record NeedsHoldingsOf(IReadOnlyList<AccountId> Accounts) : Finding;

[StoredAs("needs-a-base")]
internal sealed record NeedsABase : Finding;

[StoredAs("needs-holdings-of-its-kind")]
internal sealed record NeedsHoldingsOfItsKind : Finding;

[StoredAs("needs-benchmark-holdings")]
internal sealed record NeedsBenchmarkHoldings : Finding;

[StoredAs("needs-risk-data")]
internal sealed record NeedsRiskData : Finding;

[StoredAs("needs-more-returns", "dates", "shortest_history")]
internal sealed record NeedsMoreReturns(int Dates, string ShortestHistory) : Finding;
