using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Months;

/// <summary>Classes the changes that a run makes to released months, and decides of which the Ministry is told.</summary>
internal static class RestatementRules
{
    public static IReadOnlyList<PlannedMonth> Apply(IReadOnlyList<PlannedMonth> planned, FundHistory history, LocalDate today)
    {
        var released = planned.Where(month => month.IsNew).Select(month => history.LastReleased(month.Revision.Month)).OfType<RevisionRecord>()
            .ToDictionary(revision => revision.Month);
        var byYear = released.Keys.GroupBy(month => month.Year).ToDictionary(year => year.Key, year => Classify(year.Min(), planned, history, today));
        return [.. planned.Select(month => released.TryGetValue(month.Revision.Month, out var old) ? Restate(month, old, byYear[old.Month.Year], history) : month)];
    }

    /// <summary>Whether the findings have a break that the earlier ones lacked, or had at another size.</summary>
    public static bool HasNewBreak(Findings findings, Findings earlier) =>
        findings.Checks.Any(check => check.Status == CheckStatus.Break && !earlier.Checks.Any(old =>
            old.Id == check.Id && old.Status == CheckStatus.Break
            && Math.Abs(BreakTracker.SizeOf(old) - BreakTracker.SizeOf(check)) <= Math.Max(check.Limit ?? 0, BreakTracker.SlackOf(check, findings))));

    private static Restatement Classify(YearMonth first, IReadOnlyList<PlannedMonth> planned, FundHistory history, LocalDate today)
    {
        var verified = Enumerable.Range(1, 12).Select(number => new YearMonth(first.Year, number)).Select(history.Latest).OfType<RevisionRecord>().ToList();
        var old = verified.Select(latest => history.LastReleased(latest.Month) ?? latest);
        var corrected = verified.Select(latest => planned.FirstOrDefault(month => month.Revision.Month == latest.Month)?.Revision ?? latest);
        return Restatements.Classify(first, [.. old.SelectMany(revision => revision.Returns)], [.. corrected.SelectMany(revision => revision.Returns)], today);
    }

    // One correction letter speaks for the year. Only a material change has every month's report issued again.
    private static PlannedMonth Restate(PlannedMonth month, RevisionRecord released, Restatement restatement, FundHistory history)
    {
        var tells = restatement.Class == RestatementClass.Material
            || (restatement.Class == RestatementClass.NotMaterial && restatement.Month == released.Month)
            || (month.Findings.Status == MonthStatus.Incomplete) != (released.Status == MonthStatus.Incomplete)
            || HasNewBreak(month.Findings, history.FindingsOf(released));
        return month with { Revision = month.Revision with { Restatement = restatement, TellsMinistry = tells } };
    }
}
