using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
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

/// <summary>
/// One reviewer's work on a month. A workbook and the desk's form both end here, so they write the same records.
/// </summary>
internal sealed class MonthReview
{
    private readonly FundWorkspace workspace;
    private readonly FundHistory history;
    private readonly RevisionRecord revision;
    private readonly string reviewer;

    /// <exception cref="RefusalException">The user may not review.</exception>
    public MonthReview(FundWorkspace workspace, FundHistory history, RevisionRecord revision, string reviewer)
    {
        if (string.IsNullOrWhiteSpace(reviewer))
        {
            throw new RefusalException("", new UserHasNoName());
        }

        if (!workspace.Settings.Staff.AdmitsReviewer(reviewer))
        {
            throw new RefusalException(workspace.FundPath, new NotAReviewer(reviewer));
        }

        (this.workspace, this.history, this.revision, this.reviewer) = (workspace, history, revision, reviewer);
        Findings = history.FindingsOf(revision);
    }

    public Findings Findings { get; }

    private YearMonth Month => revision.Month;

    public bool IsAnothers(ReviewNote note) => !Staff.Names.Equals(note.Reviewer, reviewer);

    public IReadOnlyList<ReviewNote> NewNotes(ReviewedWorkbook workbook)
    {
        var said = history.ReviewOf(Month);
        var earlier = said
            .Breaks.Where(one => one.Note?.BreakId == one.Id)
            .Concat(said.Exceptions)
            .Select(one => one.Note)
            .OfType<ReviewNote>()
            .Where(note => note.Reviewer.Length > 0)
            .Concat(history.Notes(Month));
        return ReviewRules.NewNotes(workbook, Findings, earlier, reviewer);
    }

    /// <summary>Keeps the notes with the file that they came in, and puts them into each letter that waits.</summary>
    public ReviewOutcome Store(IReadOnlyList<ReviewNote> notes, string fileName, byte[] content)
    {
        var fromThenOn = history.Months.Where(month => month >= Month).ToList();
        if (notes.Count > 0)
        {
            var writer = new EditionWriter(workspace, history);
            var kept = history.Keep(fileName, content);
            var tracked = writer.Track(revision, Findings, notes);
            var review = new ReviewRecord(revision.Number, kept, notes, tracked.Breaks, tracked.Exceptions);
            history.Append(EntryKinds.Review, Month, review, kept.Hash);
            foreach (var waiting in fromThenOn.Select(history.Verified).Where(one => !history.IsReleased(one)))
            {
                writer.Refresh(waiting, waiting.Month == Month ? Findings : history.FindingsOf(waiting));
            }

            history.Ledger.Commit();
        }

        List<string> notices = [];
        foreach (var month in fromThenOn)
        {
            new OutFolder(workspace, history, month, notices).Sync();
        }

        return new ReviewOutcome(revision, notes, ToReview(), history.IsReleased(revision), notices);
    }

    private List<TrackedBreak> ToReview()
    {
        var said = history.ReviewOf(Month);
        var noted = said.Exceptions.ToDictionary(one => one.Id);
        var exceptions = Findings
            .Exceptions.Where(item => item.Nature.IsReal() || noted.ContainsKey(item.Id))
            .Select(item => noted.GetValueOrDefault(item.Id) ?? ExceptionTracker.Unreviewed(item, Month));
        var uncovered = UncoveredChecks.In(Findings.Checks, Findings.Exceptions).Select(check => check.Id).ToHashSet();
        return [.. exceptions, .. said.Breaks.Where(one => uncovered.Contains(one.Id))];
    }
}
