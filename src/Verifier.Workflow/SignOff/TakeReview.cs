using Verifier.Core.Causes;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Review;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Months;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

internal sealed record ReviewOutcome(
    RevisionRecord Revision,
    IReadOnlyList<ReviewNote> NewNotes,
    IReadOnlyList<TrackedBreak> ToReview,
    bool IsReleased,
    IReadOnlyList<string> Notices
);

/// <summary>Takes a reviewer's notes into the ledger, and into each letter that has not gone out yet.</summary>
internal static class TakeReview
{
    public static ReviewOutcome Run(FundWorkspace workspace, string workbookPath)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        return Run(workspace, history, workbookPath, workspace.Environment.User);
    }

    public static ReviewOutcome Run(FundWorkspace workspace, FundHistory history, string workbookPath, string reviewer)
    {
        var content = UserFiles.Read(workbookPath, workbookPath);
        var workbook = ReviewReader.Read(workbookPath, content);
        var revision = RevisionOf(workbook, workspace, history);
        var (month, findings) = (revision.Month, history.FindingsOf(revision));
        var said = history.ReviewOf(month);
        var earlier = said
            .Breaks.Where(one => one.Note?.BreakId == one.Id)
            .Concat(said.Exceptions)
            .Select(one => one.Note)
            .OfType<ReviewNote>()
            .Where(note => note.Reviewer.Length > 0)
            .Concat(history.Notes(month));
        var notes = ReviewRules.NewNotes(workbook, findings, earlier, reviewer);
        // A workbook that is handed in again must not undo what has been written since.
        var hash = Blob.HashOf(content);
        if (history.All<ReviewRecord>(EntryKinds.Review, month).Any(review => review.Body.Workbook.Hash == hash))
        {
            notes = [];
        }

        if (notes.Count > 0)
        {
            var publisher = new Publisher(workspace, history);
            var kept = history.Keep(Path.GetFileName(workbookPath), content);
            var tracked = publisher.Track(revision, findings, notes);
            var review = new ReviewRecord(revision.Number, kept, notes, tracked.Breaks, tracked.Exceptions);
            history.Append(EntryKinds.Review, month, review, kept.Hash);

            var fromThenOn = history.Months.Where(one => one >= month).Select(history.Verified);
            foreach (var waiting in fromThenOn.Where(one => !history.IsReleased(one)))
            {
                publisher.Refresh(waiting, history.FindingsOf(waiting));
            }

            history.Ledger.Commit();
        }

        List<string> notices = [];
        foreach (var later in history.Months.Where(one => one >= month))
        {
            new OutFolder(workspace, history, later, notices).Sync();
        }

        said = history.ReviewOf(month);
        var noted = said.Exceptions.ToDictionary(one => one.Id);
        var exceptions = findings
            .Exceptions.Where(item => item.Nature.IsReal() || noted.ContainsKey(item.Id))
            .Select(item => noted.GetValueOrDefault(item.Id) ?? ExceptionTracker.Unreviewed(item, month));
        var uncovered = UncoveredChecks.In(findings.Checks, findings.Exceptions).Select(check => check.Id).ToHashSet();
        List<TrackedBreak> toReview = [.. exceptions, .. said.Breaks.Where(one => uncovered.Contains(one.Id))];
        return new ReviewOutcome(revision, notes, toReview, history.IsReleased(revision), notices);
    }

    private static RevisionRecord RevisionOf(ReviewedWorkbook workbook, FundWorkspace workspace, FundHistory history)
    {
        var month = Display.Month(workbook.Month);
        if (workbook.Fund != workspace.Settings.Id)
        {
            throw new RefusalException(
                workbook.File,
                $"This workbook is of the fund \"{workbook.Fund}\", not of \"{workspace.Settings.Id}\".",
                "Hand it in with its own fund file."
            );
        }

        var latest = history.Latest(workbook.Month)
            ?? throw new RefusalException(
                workbook.File,
                $"This workbook is for {month}, which has not been verified here.",
                "Check the work folder."
            );
        return workbook.Revision == latest.Number
            ? latest
            : throw new RefusalException(
                workbook.File,
                $"This workbook is of revision {workbook.Revision} of {month}, "
                    + $"and the current revision is {latest.Number}.",
                $"Copy your notes into the current workbook in {workspace.OutFolder(workbook.Month)}."
            );
    }
}
