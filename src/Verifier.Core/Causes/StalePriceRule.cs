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
        var evidence = difference.Evidence;
        var theirOwn = evidence.Theirs.LastMonth(difference.Theirs.Security);
        var ourLast = evidence.Ours.LastMonth(difference.Security) ?? theirOwn;
        var theirLast = theirOwn ?? ourLast;
        var oursStood = ourLast is not null && PriceDifference.Quote(ourLast).Price == difference.Prices.Ours.Price;
        var theirsStood =
            theirLast is not null && PriceDifference.Quote(theirLast).Price == difference.Prices.Theirs.Price;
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
