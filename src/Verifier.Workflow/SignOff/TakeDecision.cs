using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

/// <summary>Takes in one note from the desk's form, as it would a workbook with that one row filled in.</summary>
internal static class TakeDecision
{
    private const string FileName = "decision.json";

    /// <param name="workspace">The fund, for the user who writes.</param>
    /// <param name="month">The month that the form was of.</param>
    /// <param name="revisionSeen">The revision that the form showed.</param>
    /// <param name="notesSeen">How many notes the month had when the form was shown.</param>
    /// <param name="note">What the reviewer typed.</param>
    public static ReviewOutcome Run(
        FundWorkspace workspace,
        YearMonth month,
        int revisionSeen,
        int notesSeen,
        ReviewNote note
    )
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var revision = history.Verified(month);
        var review = new MonthReview(workspace, history, revision, workspace.Environment.User);
        if (revision.Number != revisionSeen)
        {
            throw new RefusalException("", new RevisionOvertaken(revision.Number));
        }

        var written = history.Notes(month);
        if (
            written.Skip(notesSeen).LastOrDefault(one => one.BreakId == note.BreakId) is { } since
            && review.IsAnothers(since)
        )
        {
            throw new RefusalException("", new WrittenOnSince([since], written.Count));
        }

        if (note.IsBlank)
        {
            throw new RefusalException("", new NoteIsBlank());
        }

        var size = ReviewRow.Of(review.Findings).Find(row => row.Id == note.BreakId)?.Size;
        var row = new ReviewedRow(Line: 1, note.BreakId, null, null, size, note) { ShowsSizeAlone = true };
        var notes = review.NewNotes(
            new ReviewedWorkbook(FileName, workspace.Settings.Id, month, revision.Number, [row])
        );
        return review.Store(notes, FileName, LedgerJson.WriteBytes(notes));
    }
}
