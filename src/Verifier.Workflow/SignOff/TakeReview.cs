using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Review;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

/// <summary>Takes a reviewed workbook's notes into the ledger.</summary>
internal static class TakeReview
{
    public static ReviewOutcome Run(FundWorkspace workspace, string workbookPath)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        return Run(workspace, history, workbookPath, workspace.Environment.User);
    }

    /// <summary>Nobody is there to ask, so another's note is replaced, and the outcome says so.</summary>
    public static ReviewOutcome Run(FundWorkspace workspace, FundHistory history, string workbookPath, string reviewer)
    {
        var content = UserFiles.Read(workbookPath, workbookPath);
        var workbook = ReviewReader.Read(workbookPath, content);
        var review = new MonthReview(workspace, history, RevisionOf(workbook, workspace, history), reviewer);
        var (notes, replaced) = NotesIn(workbook, content, review, history);
        var outcome = review.Store(notes, Path.GetFileName(workbookPath), content);
        var told = replaced.Select(note =>
            $"The note on {note.BreakId} takes the place of one by {note.Reviewer} that this workbook was not handed "
            + $"out with: \"{note.Explanation}\". The ledger keeps both."
        );
        return outcome with { Notices = [.. told, .. outcome.Notices] };
    }

    /// <summary>
    /// From the desk. It is refused if it would replace a note that the workbook did not show, unless the reviewer has
    /// since been shown the month's first <paramref name="notesSeen"/> notes, and there are no more.
    /// </summary>
    public static ReviewOutcome Upload(
        FundWorkspace workspace,
        YearMonth month,
        string name,
        byte[] content,
        int? notesSeen
    )
    {
        var workbook = ReviewReader.Read(name, content);
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var revision = RevisionOf(workbook, workspace, history);
        if (workbook.Month != month)
        {
            throw new RefusalException(
                name,
                $"This workbook is for {Display.Month(workbook.Month)}, not for {Display.Month(month)}.",
                "Upload it on that month's page."
            );
        }

        var review = new MonthReview(workspace, history, revision, workspace.Environment.User);
        var (notes, replaced) = NotesIn(workbook, content, review, history);
        var count = history.Notes(month).Count;
        if (replaced.Count > 0 && notesSeen != count)
        {
            throw new RefusalException(name, new WrittenOnSince(replaced, count));
        }

        return review.Store(notes, name, content);
    }

    /// <summary>What is new in the workbook, and the notes of others that it did not show and would replace.</summary>
    private static (IReadOnlyList<ReviewNote> New, IReadOnlyList<ReviewNote> Replaced) NotesIn(
        ReviewedWorkbook workbook,
        byte[] content,
        MonthReview review,
        FundHistory history
    )
    {
        var notes = review.NewNotes(workbook);

        // A workbook that is handed in again must not undo what has been written since.
        var hash = Blob.HashOf(content);
        if (history.All<ReviewRecord>(EntryKinds.Review, workbook.Month).Any(one => one.Body.Workbook.Hash == hash))
        {
            return ([], []);
        }

        // Nor must a row that was left as it was handed out.
        var editions = history.All<EditionRecord>(EntryKinds.Edition, workbook.Month).Select(one => one.Body);
        var edition = editions.LastOrDefault(one => one.Anchor == workbook.Anchor);
        var handedOut = (edition?.Breaks ?? []).Concat(edition?.Exceptions ?? []).Select(one => one.Note);
        var shown = handedOut.OfType<ReviewNote>().ToLookup(note => note.BreakId);
        var latest = history.Notes(workbook.Month).ToLookup(note => note.BreakId);
        ReviewNote? WrittenSince(ReviewNote note) =>
            latest[note.BreakId].LastOrDefault() is { } last && !shown[note.BreakId].Contains(last) ? last : null;

        notes = [.. notes.Where(note => WrittenSince(note) is null || !shown[note.BreakId].Any(note.SaysTheSameAs))];
        return (notes, [.. notes.Select(WrittenSince).OfType<ReviewNote>().Where(review.IsAnothers)]);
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
