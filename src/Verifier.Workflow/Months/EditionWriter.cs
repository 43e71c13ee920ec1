using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Ledger.Records;
using Verifier.Reports.Data;
using Verifier.Reports.Letters;
using Verifier.Reports.Pdf;
using Verifier.Reports.Workbooks;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Months;

/// <summary>
/// Writes a revision's documents and its mail to the Ministry into the ledger. Their wording and recipients are those
/// that were stored with the revision, whoever has them written again and with whatever fund file.
/// </summary>
internal sealed class EditionWriter(FundWorkspace workspace, FundHistory history)
{
    private (string Wording, Letters Letters)? last;

    public (Edition, EditionRecord) Write(RevisionRecord revision, Findings findings, ReviewState review, bool waits)
    {
        workspace.Environment.Progress($"Writing the documents of {Display.Month(revision.Month)}");
        var settings = history.Settings.Of(revision);
        var edition = Edition(revision, findings, review, history.Ledger.Head?.Hash ?? "") with
        {
            ToleranceChanges = ToldTolerances.ChangesIn(revision, history),
        };

        // The workbook takes as long as all the rest, so it gets a core of its own.
        var workbook = Task.Run(() => MonthWorkbook.Write(edition, settings.Id));
        List<StoredFile> documents =
        [
            history.Keep(Documents.Result, ResultJson.Write(edition)),
            new StoredFile(Documents.Differences, revision.Differences),
            history.Keep(Documents.Report, MonthlyReport.Write(edition, settings.Letter)),
        ];
        var letter = edition.NeedsLetter ? LettersOf(revision).Write(edition) : null;
        if (letter is not null)
        {
            documents.Add(history.Keep(Documents.Letter, letter.Pdf));
        }

        var cover = CoverOf(revision, () => edition);
        if (cover is not null && waits)
        {
            documents.Add(history.Keep(Documents.Mail, Covers.AsText(cover)));
        }

        documents.Add(history.Keep(Documents.Workbook, workbook.GetAwaiter().GetResult()));
        var record = new EditionRecord(revision.Number, edition.Anchor, documents, review.Breaks, review.Exceptions)
        {
            Cover = history.Keep(cover),
            Transcript = letter is null ? null : history.Keep(LedgerJson.WriteBytes(Transcripts.Of(letter.Blocks))),
        };
        string?[] blobs = [.. documents.Select(document => document.Hash), record.Cover, record.Transcript];
        history.Append(EntryKinds.Edition, revision.Month, record, blobs);
        return (edition, record);
    }

    /// <summary>
    /// Writes the documents again if what is said of the breaks has changed. What was released stays as it was.
    /// </summary>
    public void Refresh(RevisionRecord revision, Findings findings)
    {
        if (history.IsReleased(revision))
        {
            return;
        }

        var review = Track(revision, findings, newNotes: []);
        var asWritten = history.LatestEdition(revision.Month) is { } edition ? ReviewIn(edition) : ReviewState.None;
        if (!review.IsSameAs(asWritten))
        {
            Write(revision, findings, review, waits: true);
        }
    }

    public ReviewState Track(RevisionRecord revision, Findings findings, IReadOnlyList<ReviewNote> newNotes)
    {
        var lastMonth = history.ReviewOf(revision.Month.PlusMonths(-1));
        var before = history.Breaks(revision.Month, revision.Number - 1);
        List<ReviewNote> notes = [.. history.Notes(revision.Month), .. newNotes];
        var breaks = new BreakTracker(findings, lastMonth.Breaks, before, notes, workspace.Settings.Standing).Track();
        return new ExceptionTracker(findings, lastMonth.Exceptions, notes, workspace.Settings.Standing).Track(breaks);
    }

    /// <summary>
    /// None if no mail goes. An edition of a version that stored no cover has it worded now, from the stored settings.
    /// </summary>
    public CoverRecord? CoverOf(RevisionRecord revision, EditionRecord record) =>
        record.Cover is { } stored
            ? history.Read<CoverRecord>(stored)
            : CoverOf(revision, () => Edition(revision, history.FindingsOf(revision), ReviewIn(record), record.Anchor));

    /// <summary>A revision of a version that stored no templates has them read from the folder that it names.</summary>
    public Letters LettersOf(RevisionRecord revision)
    {
        var wording =
            string.Concat(revision.Templates?.Select(file => file.Hash) ?? ["on disk"]) + revision.FundFile.Hash;
        if (last?.Wording != wording)
        {
            var settings = history.Settings.Of(revision);
            var templates = revision.Templates?.ToDictionary(
                file => file.Path,
                file => UserFiles.Text(history.Ledger.ReadBlob(file.Hash))
            )
                ?? workspace.TemplatesIn(settings.TemplateFolder);
            last = (wording, new Letters(settings.Letter, templates));
        }

        return last.Value.Letters;
    }

    private static ReviewState ReviewIn(EditionRecord edition) => new(edition.Breaks, edition.Exceptions ?? []);

    // The edition is made only if a mail goes, since that may mean reading all of a month's findings.
    private CoverRecord? CoverOf(RevisionRecord revision, Func<Edition> edition) =>
        revision.TellsMinistry && history.Settings.Of(revision).Mail is { } mail
            ? Covers.Of(mail, LettersOf(revision).ToMinistry(edition()))
            : null;

    private Edition Edition(RevisionRecord revision, Findings findings, ReviewState review, string anchor)
    {
        var providers = history.Settings.Of(revision).Mail?.Providers.Where(provider => provider.Value.Count > 0);
        return new(findings, revision.Number, workspace.Now, RunEnvironment.Version, anchor)
        {
            Breaks = review.Breaks,
            Reviewed = review.Exceptions,
            Addressed = [.. providers?.Select(provider => provider.Key) ?? []],
            Restatement = revision.Restatement,
            NowAgrees = revision.NowAgrees,
            StandingNotes = history.StandingNotes(workspace.Today),
        };
    }
}
