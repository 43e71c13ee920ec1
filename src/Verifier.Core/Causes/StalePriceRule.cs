using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One side's price is last month's, and the other's has moved.</summary>
internal sealed class StalePriceRule : ICauseRule<PriceDifference>
{
    public PositionCause? Recognise(PriceDifference difference)
    {
        if (!difference.AreComparable)
        {
            return null;
        }

        // A side that sent nothing last month is held against the other's price of then.
        var (evidence, security) = (difference.Evidence, difference.Security);
        var ourLast = evidence.Ours.LastMonth(security) ?? evidence.Theirs.LastMonth(security);
        var theirLast = evidence.Theirs.LastMonth(security) ?? ourLast;
        var oursStood = ourLast?.UnitPrice == difference.OurPrice;
        var theirsStood = theirLast?.UnitPrice == difference.TheirPrice;
        if (AccountEvidence.OnlyOne(oursStood, theirsStood) is not { } party)
        {
            return null;
        }

        var last = party == Party.Custodian ? ourLast : theirLast;
        return new(
            Cause.StalePrice,
            difference.Amount,
            party,
            new Several([difference.Prices, new StalePrice(party)]),
            [.. last?.Origins ?? []]
        );
    }
}

[StoredAs("stale-price", "party")]
internal sealed record StalePrice(Party Party) : Finding;
