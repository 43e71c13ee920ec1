using Verifier.Core.Returns;
using Verifier.Core.Review;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Months;

/// <summary>Classes the changes that a run makes to released months, against what the Ministry has been told.</summary>
internal static class RestatementRules
{
    public static IReadOnlyList<PlannedMonth> Apply(
        IReadOnlyList<PlannedMonth> planned,
        FundHistory history,
        LocalDate today
    )
    {
        var released = planned
            .Where(month => month.IsNew && history.LastReleased(month.Revision.Month) is not null)
            .Select(month => month.Revision.Month)
            .ToList();
        var told = released
            .Select(month => month.Year)
            .Distinct()
            .SelectMany(year => Told(year, history))
            .ToDictionary(revision => revision.Month);
        var byYear = released
            .GroupBy(month => month.Year)
            .ToDictionary(year => year.Key, year => Classify(year.Min(), planned, told, history, today));
        return [.. planned.Select(RestateIfReleased)];

        PlannedMonth RestateIfReleased(PlannedMonth plan)
        {
            var month = plan.Revision.Month;
            return released.Contains(month) ? Restate(plan, told[month], byYear[month.Year], history) : plan;
        }
    }

    /// <summary>
    /// The revisions whose figures the Ministry has: from their own letters, or from the year's last letter of
    /// correction.
    /// </summary>
    private static IEnumerable<RevisionRecord> Told(int year, FundHistory history)
    {
        var releases = MonthsOf(year).SelectMany(history.Releases).ToList();
        var correction = releases
            .Where(release =>
                release.Body is { TellsMinistry: true, Restatement.Class: not RestatementClass.Immaterial }
            )
            .MaxBy(release => release.Entry.Sequence);
        var byMonth = releases.GroupBy(release => release.Body.Month);
        return byMonth.Select(month => month.LastOrDefault(WasTold, defaultValue: month.First()).Body);

        bool WasTold(Recorded<RevisionRecord> release) => release.Body.TellsMinistry || IsCovered(release);

        bool IsCovered(Recorded<RevisionRecord> release) =>
            correction is not null
            && (
                release.Entry.Sequence < correction.Entry.Sequence
                || release.Body.Restatement == correction.Body.Restatement
            );
    }

    private static Restatement Classify(
        YearMonth first,
        IReadOnlyList<PlannedMonth> planned,
        Dictionary<YearMonth, RevisionRecord> told,
        FundHistory history,
        LocalDate today
    )
    {
        var verified = MonthsOf(first.Year).Select(history.Latest).OfType<RevisionRecord>().ToList();
        var corrected = ReturnsBy(month => planned.FirstOrDefault(plan => plan.Revision.Month == month)?.Revision);
        var sinceReleased = Restatements.Classify(first, ReturnsBy(history.LastReleased), corrected, today);
        var sinceTold = Restatements.Classify(first, ReturnsBy(told.GetValueOrDefault), corrected, today);
        return Restatements.Graver(sinceReleased, sinceTold);

        // A month that has no such revision counts with its latest.
        List<MonthlyReturn> ReturnsBy(Func<YearMonth, RevisionRecord?> revisionOf) =>
            [.. verified.SelectMany(latest => (revisionOf(latest.Month) ?? latest).Returns)];
    }

    private static IEnumerable<YearMonth> MonthsOf(int year) =>
        Enumerable.Range(1, 12).Select(number => new YearMonth(year, number));

    private static PlannedMonth Restate(
        PlannedMonth month,
        RevisionRecord told,
        Restatement restatement,
        FundHistory history
    )
    {
        var heard = history.FindingsOf(told);
        var revision = month.Revision with
        {
            Restatement = restatement,
            TellsMinistry = Restatements.MustTellMinistry(restatement, month.Findings, heard),
            NowAgrees = Restatements.NowAgrees(month.Findings, heard),
        };
        return month with { Revision = revision };
    }
}
