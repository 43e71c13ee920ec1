using Verifier.Core.Aligning;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>
/// Any other difference in quantity. A party that agrees with itself may still have missed a trade, so its
/// roll-forward can only speak against it.
/// </summary>
internal sealed class QuantityRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference)
    {
        var (evidence, like) = (difference.Evidence, difference.Like);
        var isRolled = like.Kind != PositionKind.Accrual && !like.Any.IsCash;
        if (isRolled && difference.OurRoll == difference.Theirs)
        {
            return Against(Party.Custodian, evidence.Ours, like.OurCode, new RollGivesManagersQuantity());
        }

        return isRolled && evidence.Theirs.RolledQuantity(like.TheirCode) == difference.Ours
            ? Against(Party.Manager, evidence.Theirs, like.TheirCode, new RollGivesCustodiansQuantity())
            : new(Cause.Quantity, difference.Amount, null, null, []);

        PositionCause Against(Party party, PartyHoldings side, SecurityId security, Finding detail)
        {
            var opening = side.LastMonth(security)?.Origins ?? [];
            var transactions = side.TransactionsIn(security).Select(move => move.Origin);
            return new(Cause.Quantity, difference.Amount, party, detail, [.. opening, .. transactions]);
        }
    }
}

[StoredAs("roll-gives-managers-quantity")]
internal sealed record RollGivesManagersQuantity : Finding;

[StoredAs("roll-gives-custodians-quantity")]
internal sealed record RollGivesCustodiansQuantity : Finding;
