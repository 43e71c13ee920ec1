using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Finds the positions and flows behind a step of a bridge.</summary>
internal static class Contributors
{
    private const int Most = 20;
    private const int EffectDecimals = 6;

    public static IReadOnlyList<Contributor> Of(IEnumerable<PositionDifference> positions) =>
        Largest(
            from position in positions
            from cause in position.Causes
            select new Contributor(
                cause.Cause,
                position.Account,
                position.Security,
                position.Name,
                Date: null,
                cause.Amount ?? 0,
                EffectBp: 0
            )
        );

    public static IReadOnlyList<Contributor> Of(IEnumerable<FlowDifference> flows) =>
        Largest(
            from flow in flows
            let bookedTo = flow.Ours.Count > 0 ? new AccountId(flow.Ours[0].Holder.Name) : AccountId.None
            select new Contributor(flow.Cause, bookedTo, SecurityId.None, "", flow.Date, flow.Amount, EffectBp: 0)
        );

    /// <summary>Each contributor's part of the step is its share of the amount that the step is about.</summary>
    public static CauseAmount Behind(CauseAmount step, IReadOnlyList<Contributor> contributors, decimal wholeAmount)
    {
        decimal EffectOf(Contributor contributor)
        {
            if (wholeAmount != 0)
            {
                return Math.Round(step.Amount * (contributor.Amount / wholeAmount), EffectDecimals);
            }

            // A flow on another date has no amount, and yet it makes the whole step.
            return contributors.Count == 1 ? Math.Round(step.Amount, EffectDecimals) : 0;
        }

        return step with
        {
            Contributors = [.. contributors.Select(one => one with { EffectBp = EffectOf(one) })],
        };
    }

    private static IReadOnlyList<Contributor> Largest(IEnumerable<Contributor> contributors) =>
        [.. contributors.OrderByDescending(one => Math.Abs(one.Amount)).Take(Most)];
}
