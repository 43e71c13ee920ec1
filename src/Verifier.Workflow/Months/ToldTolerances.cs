using Verifier.Core.Funds;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Months;

/// <summary>Finds the changes of tolerance that a revision's letter must state.</summary>
internal static class ToldTolerances
{
    /// <summary>
    /// Since the month's last letter. A month that has had none is held against its own first revision, and then
    /// against the month before.
    /// </summary>
    public static IReadOnlyList<ToleranceChange> ChangesIn(RevisionRecord revision, FundHistory history)
    {
        if (LastTold(revision.Month) is { } told)
        {
            return Since(told);
        }

        if (Since(history.Revisions(revision.Month)[0]) is [_, ..] withinTheMonth)
        {
            return withinTheMonth;
        }

        return history.Months.Where(month => month < revision.Month).ToList() is [.., var before]
            ? Since(LastTold(before) ?? history.Revisions(before)[0])
            : [];

        RevisionRecord? LastTold(YearMonth month) =>
            history.Releases(month).LastOrDefault(release => release.Body.TellsMinistry)?.Body;

        IReadOnlyList<ToleranceChange> Since(RevisionRecord earlier) =>
            ToleranceChange.Between(TolerancesOf(earlier), TolerancesOf(revision));

        Tolerances TolerancesOf(RevisionRecord one) => history.Settings.Of(one).Fund.Tolerances;
    }
}
