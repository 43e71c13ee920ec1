using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

[StoredAs("flow-dates-differ", "amount", "ours", "theirs")]
internal sealed record FlowDatesDiffer(decimal Amount, LocalDate Ours, LocalDate Theirs) : Finding;

[StoredAs("flow-at-inverted-rate", "party", "currency", "local_amount", "rate", "market")]
internal sealed record FlowAtInvertedRate(
    Party Party,
    Currency Currency,
    decimal LocalAmount,
    decimal Rate,
    decimal? Market
) : Finding;

[StoredAs("flow-signs-differ", "ours", "theirs")]
internal sealed record FlowSignsDiffer(decimal Ours, decimal Theirs) : Finding;

[StoredAs("day-agrees-with-sign-turned", "ours")]
internal sealed record DayAgreesWithSignTurned(decimal Ours) : Finding;

[StoredAs("flow-on-one-side", "held_by", "amount", "date")]
internal sealed record FlowOnOneSide(Party HeldBy, decimal Amount, LocalDate Date) : Finding;

[StoredAs("flow-amounts-differ", "ours", "theirs", "date")]
internal sealed record FlowAmountsDiffer(decimal Ours, decimal Theirs, LocalDate Date) : Finding;
