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
        return
        [
            .. planned.Select(month =>
                month.Revision.Month is var one && released.Contains(one)
                    ? Restate(month, told[one], byYear[one.Year], history)
                    : month
            ),
        ];
    }

    /// <summary>The revisions whose figures the Ministry has: from their own letters, or from the year's last letter of correction.</summary>
    private static IEnumerable<RevisionRecord> Told(int year, FundHistory history)
    {
        var releases = MonthsOf(year).SelectMany(history.Releases).ToList();
        var correction = releases
            .Where(release =>
                release.Body is { TellsMinistry: true, Restatement.Class: not RestatementClass.Immaterial }
            )
            .MaxBy(release => release.Entry.Sequence);
        bool IsCovered(Recorded<RevisionRecord> release) =>
            correction is not null
            && (
                release.Entry.Sequence < correction.Entry.Sequence
                || release.Body.Restatement == correction.Body.Restatement
            );
        return releases
            .GroupBy(release => release.Body.Month)
            .Select(month =>
                month.LastOrDefault(release => release.Body.TellsMinistry || IsCovered(release), month.First()).Body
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
        List<MonthlyReturn> corrected =
        [
            .. verified.SelectMany(latest =>
                (planned.FirstOrDefault(month => month.Revision.Month == latest.Month)?.Revision ?? latest).Returns
            ),
        ];
        Restatement Since(Func<YearMonth, RevisionRecord?> old) =>
            Restatements.Classify(
                first,
                [.. verified.SelectMany(latest => (old(latest.Month) ?? latest).Returns)],
                corrected,
                today
            );

        return Restatements.Graver(
            sinceReleased: Since(history.LastReleased),
            sinceTold: Since(told.GetValueOrDefault)
        );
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
        var tells = Restatements.MustTellMinistry(restatement, month.Findings, history.FindingsOf(told));
        return month with { Revision = month.Revision with { Restatement = restatement, TellsMinistry = tells } };
    }
}
