using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>What the manager's own values and flows give, to the decimals that tell it from their quote.</summary>
[StoredAs("their-own-return", "pct", "decimals", "method", "rounds_to_quote")]
internal sealed record TheirOwnReturn(decimal Pct, int Decimals, ReturnMethod Method, bool RoundsToQuote) : Finding;

[StoredAs("valuation-dates-differ", "method")]
internal sealed record ValuationDatesDiffer(ReturnMethod Method) : Finding;

[StoredAs("methods-differ", "ours", "theirs")]
internal sealed record MethodsDiffer(ReturnMethod Ours, ReturnMethod Theirs) : Finding;

[StoredAs("opening-values", "ours", "theirs")]
internal sealed record OpeningValues(decimal Ours, decimal Theirs) : Finding;

[StoredAs("net-flows", "ours", "theirs")]
internal sealed record NetFlows(decimal Ours, decimal Theirs) : Finding;

[StoredAs("closing-values", "ours", "theirs")]
internal sealed record ClosingValues(decimal Ours, decimal Theirs) : Finding;

[StoredAs("values-first-differ", "date")]
internal sealed record ValuesFirstDiffer(LocalDate Date) : Finding;

[StoredAs("basket-moves-differ", "our_pct", "their_pct")]
internal sealed record BasketMovesDiffer(decimal OurPct, decimal TheirPct) : Finding;

[StoredAs("managers-values-needed")]
internal sealed record ManagersValuesNeeded : Finding;

[StoredAs("managers-books-give-no-return")]
internal sealed record ManagersBooksGiveNoReturn : Finding;

[StoredAs("flow-timings-differ", "ours", "theirs")]
internal sealed record FlowTimingsDiffer(FlowTiming Ours, FlowTiming Theirs) : Finding;

[StoredAs("their-values-with-our-flows", "pct", "decimals", "rounds_to_quote")]
internal sealed record TheirValuesWithOurFlows(decimal Pct, int Decimals, bool RoundsToQuote) : Finding;
