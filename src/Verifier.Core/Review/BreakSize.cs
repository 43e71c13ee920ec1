using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>
/// When a break is still the same one. A note on it holds, and nobody is told of it again, only for that long.
/// </summary>
internal static class BreakSize
{
    // Half of the last digit that the workbook shows.
    private const decimal SameBasisPoints = 0.005m;

    // A fault with no figures must still make the size change by more than rounding.
    private const decimal SizeOfAFault = 1_000;

    /// <summary>
    /// A figure that changes when the break does. Where a control measures no difference, its faults give one.
    /// </summary>
    public static decimal Of(Check check) =>
        check.Difference
        ?? check.Faults.Sum(fault => Math.Abs((fault.Found ?? 0) - (fault.Expected ?? 0)) + SizeOfAFault);

    /// <summary>How far two figures of a check may lie apart by rounding alone.</summary>
    public static decimal Slack(Check check, Tolerances tolerances) =>
        check.IsInBasisPoints ? SameBasisPoints : tolerances.Amount;

    /// <summary>Whether the break is no longer of an earlier size. With none to go by, it has not changed.</summary>
    public static bool HasChanged(Check check, decimal? earlierSize, Tolerances tolerances) =>
        earlierSize is { } earlier && Math.Abs(Of(check) - earlier) > Slack(check, tolerances);

    /// <summary>Whether the findings have an exception or a break that is new, or a break of another size.</summary>
    public static bool HasNewBreak(Findings findings, Findings earlier)
    {
        var known = earlier.Checks.Where(check => check.Status == CheckStatus.Break).ToLookup(check => check.Id, Of);
        bool IsNew(Check check) => known[check.Id].All(size => HasChanged(check, size, findings.Tolerances));
        return findings.Checks.Any(check => check.Status == CheckStatus.Break && IsNew(check))
            || (earlier.Conclusions.Count > 0 && NewExceptions(findings, earlier).Count > 0);
    }

    /// <summary>
    /// The errors and open items that were first found in this month, and that its earlier revision did not lay on the
    /// same party.
    /// </summary>
    public static List<ExceptionItem> NewExceptions(Findings findings, Findings? earlier)
    {
        var known = (earlier?.Exceptions ?? []).Select(item => (item.Id, item.Party)).ToHashSet();
        return
        [
            .. findings.Exceptions.Where(item =>
                item.Nature.IsReal()
                && ExceptionIds.MonthOf(item.Id) == findings.Month
                && !known.Contains((item.Id, item.Party))
            ),
        ];
    }
}
