using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Releasing;

/// <summary>Finds who may sign. The ledger says who is admitted, whatever fund file is in use.</summary>
internal static class Approvers
{
    public static ApprovalRule Of(RevisionRecord revision, FundWorkspace workspace, FundHistory history) =>
        new(
            history.Settings.Of(revision).Staff,
            ReviewersOf(revision.Month, history),
            [.. SelfAdmitted(revision.Month, history)]
        )
        {
            Today = workspace.Settings.Staff,
        };

    /// <summary>Whoever wrote an annual report counts as its reviewer.</summary>
    public static ApprovalRule Of(AnnualRecord report, FundWorkspace workspace, FundHistory history)
    {
        var writers = history
            .All<AnnualRecord>(EntryKinds.Annual)
            .Where(one => (one.Body.Year, one.Body.Number) == (report.Year, report.Number))
            .Select(one => one.Entry.Actor);
        return new ApprovalRule(history.Settings.Of(report).Staff, [.. writers], [])
        {
            Today = workspace.Settings.Staff,
        };
    }

    public static void Require(this ApprovalRule rule, string user)
    {
        if (rule.ObjectionTo(user) is { } objection)
        {
            throw new RefusalException("", objection);
        }
    }

    public static string Describe(this ApprovalRule rule)
    {
        if (rule.Staff.Approvers.Count == 0)
        {
            return rule.Barred.Count > 0 ? $"anyone but {Display.List(rule.Barred)}" : "anyone";
        }

        return rule.Free.Count > 0 ? string.Join(" or ", rule.Free) : "an approver who has not reviewed it";
    }

    /// <summary>Everyone who reviewed the month, or whose note from an earlier month its letter quotes.</summary>
    private static List<string> ReviewersOf(YearMonth month, FundHistory history)
    {
        var said = history.ReviewOf(month);
        var open = said.Breaks.Where(BreakTracker.IsOpen).Concat(said.Exceptions);
        var quoted = open.Select(BreakTracker.NoteThatHolds).OfType<ReviewNote>();
        var names = history.Notes(month).Concat(quoted).Select(note => note.Reviewer);
        return [.. names.Where(name => name.Length > 0).Distinct(Staff.Names)];
    }

    // Otherwise anyone could run the month with a fund file of their own, and then approve it.
    private static IEnumerable<string> SelfAdmitted(YearMonth month, FundHistory history)
    {
        var revisions = history.All<RevisionRecord>(EntryKinds.Revision, month);
        bool Admits(Recorded<RevisionRecord> revision, string user) =>
            history.Settings.Of(revision.Body).Staff.AdmitsApprover(user);

        return revisions
            .Zip(revisions.Skip(1), (before, after) => (Before: before, After: after, after.Entry.Actor))
            .Where(step => !Admits(step.Before, step.Actor) && Admits(step.After, step.Actor))
            .Select(step => step.Actor)
            .Distinct(Staff.Names);
    }
}
