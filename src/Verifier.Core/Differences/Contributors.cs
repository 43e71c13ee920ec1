using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Leads from a step of a bridge to the positions and flows behind it.</summary>
internal static class Contributors
{
    private const int Most = 20;

    public static IReadOnlyList<Contributor> Of(IEnumerable<PositionDifference> differences) =>
        Largest(
            differences.SelectMany(difference =>
                difference.Causes.Select(cause => new Contributor(
                    cause.Cause,
                    difference.Account,
                    difference.Security,
                    difference.Name,
                    null,
                    cause.Amount ?? 0,
                    0
                ))
            )
        );

    public static IReadOnlyList<Contributor> Of(IEnumerable<FlowDifference> differences) =>
        Largest(
            differences.Select(difference => new Contributor(
                difference.Cause,
                new AccountId(difference.Ours.Count > 0 ? difference.Ours[0].Holder.Name : ""),
                SecurityId.None,
                "",
                difference.Date,
                difference.Amount,
                0
            ))
        );

    /// <summary>Each lead's part of the step is its share of the amount that the step is about.</summary>
    public static CauseAmount Behind(CauseAmount step, IReadOnlyList<Contributor> contributors, decimal wholeAmount) =>
        step with
        {
            Contributors =
            [
                .. contributors.Select(contributor =>
                    contributor with
                    {
                        EffectBp = Math.Round(
                            wholeAmount != 0 ? step.Amount * (contributor.Amount / wholeAmount)
                                : contributors.Count == 1 ? step.Amount
                                : 0,
                            6
                        ),
                    }
                ),
            ],
        };

    private static IReadOnlyList<Contributor> Largest(IEnumerable<Contributor> contributors) =>
        [.. contributors.OrderByDescending(contributor => Math.Abs(contributor.Amount)).Take(Most)];
}
