using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Names the parts of a difference in quantity: what unsettled trades make, what other differences have done to cash,
/// and the rest. One instance serves one account.
/// </summary>
internal sealed class QuantityCauses(AccountEvidence evidence, CashLegs cashLegs)
{
    private readonly UnsettledTrades unsettled = new(evidence);

    public List<PositionCause> Split(LikePosition like, decimal ours, decimal theirs, decimal? unitValue)
    {
        if (ours == theirs)
        {
            return [];
        }

        var causes = new List<PositionCause>();
        var explained = 0m;
        if (unsettled.PartOf(like, ours - theirs) is { } pending)
        {
            explained = pending.Quantity;
            causes.Add(pending.Cause with { Amount = explained * unitValue });
        }

        if (like.Any.IsCash && ours - theirs != explained)
        {
            foreach (
                var (amount, cause) in cashLegs.Take(like.Any.First.Currency, ours - theirs - explained, unitValue)
            )
            {
                explained += amount;
                causes.Add(cause with { Amount = amount * unitValue, Cash = amount, Stake = null, Misstated = null });
            }
        }

        if (ours - theirs - explained is not 0 and var rest)
        {
            var difference = new QuantityDifference(
                evidence,
                like,
                ours,
                theirs + explained,
                WithUnsettled: explained != 0,
                rest * unitValue
            );
            causes.Add(Math.Abs(rest) <= like.Slack ? RoundingOf(difference) : Named(difference));
        }

        return causes;
    }

    private static PositionCause RoundingOf(QuantityDifference difference) =>
        new(Cause.Rounding, difference.Amount, null, new SumOfSmallDifferences(), []) { Nature = Nature.Method };

    private static PositionCause Named(QuantityDifference difference)
    {
        var cause = CauseRules.Name(difference);
        Finding figures =
            difference.Like.Kind == PositionKind.Cash
                ? new CashDiffers(
                    difference.Position.First.Currency,
                    difference.Ours,
                    difference.Theirs,
                    difference.WithUnsettled
                )
                : new QuantitiesDiffer(difference.Ours, difference.Theirs, difference.WithUnsettled);
        return cause with { Detail = Finding.AllOf(figures, cause.Detail) };
    }
}

[StoredAs("quantities-differ", "ours", "theirs", "with_unsettled")]
internal sealed record QuantitiesDiffer(decimal Ours, decimal Theirs, bool WithUnsettled) : Finding;

[StoredAs("cash-differs", "currency", "ours", "theirs", "with_other_causes")]
internal sealed record CashDiffers(Currency Currency, decimal Ours, decimal Theirs, bool WithOtherCauses) : Finding;
