using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>Any other difference in quantity.</summary>
internal sealed class QuantityRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference)
    {
        var (evidence, security) = (difference.Evidence, difference.Security);

        // A custodian that agrees with itself may still have missed a trade, so the roll can only speak against it.
        if (difference.Position.IsCash || evidence.RolledQuantity(security) != difference.Theirs)
        {
            return new(Cause.Quantity, difference.Amount, null, null, []);
        }

        var opening = evidence.Ours.LastMonth(security)?.Origins ?? [];
        var transactions = evidence.TransactionsIn(security).Select(move => move.Origin);
        return new(
            Cause.Quantity,
            difference.Amount,
            Party.Custodian,
            new RollGivesManagersQuantity(),
            [.. opening, .. transactions]
        );
    }
}

[StoredAs("roll-gives-managers-quantity")]
internal sealed record RollGivesManagersQuantity : Finding;
