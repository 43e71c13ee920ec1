using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Names the parts of a difference in quantity: what unsettled trades make, and the rest. One instance serves one
/// account.
/// </summary>
internal sealed class QuantityCauses(AccountEvidence evidence)
{
    private readonly UnsettledTrades unsettled = new(evidence);

    public List<PositionCause> Split(Position position, decimal ours, decimal theirs, decimal? unitValue)
    {
        if (ours == theirs)
        {
            return [];
        }

        var causes = new List<PositionCause>();
        var pending = 0m;
        if (unsettled.PartOf(position, ours - theirs) is { } part)
        {
            pending = part.Quantity;
            causes.Add(part.Cause with { Amount = pending * unitValue });
        }

        var rest = ours - theirs - pending;
        if (rest != 0)
        {
            var difference = new QuantityDifference(
                evidence,
                position,
                ours,
                theirs + pending,
                WithUnsettled: pending != 0,
                rest * unitValue
            );
            var cause = CauseRules.Name(difference);
            var quantities = new QuantitiesDiffer(difference.Ours, difference.Theirs, difference.WithUnsettled);
            causes.Add(cause with { Detail = Finding.AllOf(quantities, cause.Detail) });
        }

        return causes;
    }
}

[StoredAs("quantities-differ", "ours", "theirs", "with_unsettled")]
internal sealed record QuantitiesDiffer(decimal Ours, decimal Theirs, bool WithUnsettled) : Finding;
