using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Reports.Data;
using Verifier.Reports.Letters;
using Verifier.Reports.Pdf;
using Verifier.Reports.Workbooks;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Months;

/// <summary>
/// Turns a revision into documents and mail. It all goes into the ledger first; folders and servers get copies.
/// </summary>
internal sealed class Publisher(FundWorkspace workspace, FundHistory history)
{
    private readonly Letters letters = workspace.OpenLetters();
    private readonly MailPoster mailPoster = new(workspace, history);

    /// <summary>Appends a new revision with its documents and mail, and releases it unless it must wait.</summary>
    public void Publish(RevisionRecord revision, Findings findings)
    {
        var earlier = history.Latest(revision.Month) is { } latest ? history.FindingsOf(latest) : null;
        var isNews = earlier is null || BreakSize.HasNewBreak(findings, earlier);
        history.Append(EntryKinds.Revision, revision.Month, revision, BlobsOf(revision));
        var isIncident = revision.Restatement?.Month == revision.Month;
        if (isIncident)
        {
            history.Append(EntryKinds.Incident, revision.Month, revision.Restatement);
        }

        var (edition, record) = Write(revision, findings, Track(revision, findings, []));
        var waits = findings.NeedsSignOff && workspace.Settings.Mail?.NeedsApproval != false;
        if (workspace.Settings.Mail is { } mail)
        {
            var needsAttention = findings.NeedsSignOff || findings.NeedsALook;
            if (waits || isIncident || (needsAttention && isNews))
            {
                mailPoster.Post(
                    MailPurpose.Operations,
                    revision,
                    mail.Operations,
                    letters.ToOperations(edition, waits),
                    Attach(record, Documents.Workbook, Documents.Report, Documents.Letter)
                );
            }

            PostQueries(revision, findings, BreakSize.NewExceptions(findings, earlier), isNews, mail);
            if (isNews)
            {
                PostNotice(revision, findings, mail);
            }
        }

        if (!waits)
        {
            Release(revision, edition, record);
        }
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
            Write(revision, findings, review);
        }
    }

    public void Release(RevisionRecord revision, EditionRecord record) =>
        Release(revision, Edition(revision, history.FindingsOf(revision), ReviewIn(record), record.Anchor), record);

    public ReviewState Track(RevisionRecord revision, Findings findings, IReadOnlyList<ReviewNote> newNotes)
    {
        var lastMonth = history.ReviewOf(revision.Month.PlusMonths(-1));
        var before = history.Breaks(revision.Month, revision.Number - 1);
        List<ReviewNote> notes = [.. history.Notes(revision.Month), .. newNotes];
        var breaks = new BreakTracker(findings, lastMonth.Breaks, before, notes, workspace.Settings.Standing).Track();
        return new ExceptionTracker(findings, lastMonth.Exceptions, notes, workspace.Settings.Standing).Track(breaks);
    }

    private static ReviewState ReviewIn(EditionRecord edition) => new(edition.Breaks, edition.Exceptions ?? []);

    private void Release(RevisionRecord revision, Edition edition, EditionRecord record)
    {
        history.Append(EntryKinds.Release, revision.Month, new ActRecord(revision.Number, record.Documents));
        if (revision.TellsMinistry && workspace.Settings.Mail is { } mail)
        {
            mailPoster.Post(
                MailPurpose.Ministry,
                revision,
                mail.Ministry,
                letters.ToMinistry(edition),
                Attach(record, Documents.Letter, Documents.Report)
            );
        }
    }

    private void PostQueries(
        RevisionRecord revision,
        Findings findings,
        List<ExceptionItem> exceptions,
        bool hasNewBreaks,
        MailSettings mail
    )
    {
        foreach (
            var (provider, text) in mail.Providers.Count > 0 ? letters.Queries(findings, exceptions, hasNewBreaks) : []
        )
        {
            mailPoster.Post(
                MailPurpose.Query,
                revision,
                mail.Providers.GetValueOrDefault(provider) ?? [],
                text,
                [],
                provider
            );
        }
    }

    private void PostNotice(RevisionRecord revision, Findings findings, MailSettings mail)
    {
        // That rebalancing is triggered must reach someone at once, even while the month waits.
        var operationsStandIn = mail.Benchmarks.Count == 0 && findings.Rebalancings.Count > 0;
        var readers = operationsStandIn ? mail.Operations : mail.Benchmarks;
        if (readers.Count > 0 && letters.BenchmarkNotice(findings) is { } notice)
        {
            mailPoster.Post(MailPurpose.Benchmarks, revision, readers, notice, []);
        }
    }

    private (Edition, EditionRecord) Write(RevisionRecord revision, Findings findings, ReviewState review)
    {
        workspace.Environment.Progress($"Writing the documents of {Display.Month(revision.Month)}");
        var edition = Edition(revision, findings, review, history.Ledger.Head?.Hash ?? "");
        // The workbook takes as long as all the rest, so it gets a core of its own.
        var workbook = Task.Run(() => MonthWorkbook.Write(edition, workspace.Settings.Id));
        List<StoredFile> documents =
        [
            history.Keep(Documents.Result, ResultJson.Write(edition)),
            new StoredFile(Documents.Differences, revision.Differences),
            history.Keep(Documents.Report, MonthlyReport.Write(edition, workspace.Settings.Letter)),
        ];
        if (edition.NeedsLetter)
        {
            documents.Add(history.Keep(Documents.Letter, letters.LetterPdf(edition)));
        }

        documents.Add(history.Keep(Documents.Workbook, workbook.GetAwaiter().GetResult()));
        var record = new EditionRecord(revision.Number, edition.Anchor, documents, review.Breaks, review.Exceptions);
        history.Append(EntryKinds.Edition, revision.Month, record, documents.Select(document => document.Hash));
        return (edition, record);
    }

    private Edition Edition(RevisionRecord revision, Findings findings, ReviewState review, string anchor) =>
        new(findings, revision.Number, workspace.Now, RunEnvironment.Version, anchor)
        {
            Breaks = review.Breaks,
            Reviewed = review.Exceptions,
            Addressed =
            [
                .. workspace
                    .Settings.Mail?.Providers.Where(provider => provider.Value.Count > 0)
                    .Select(provider => provider.Key)
                    ?? [],
            ],
            Restatement = revision.Restatement,
            StandingNotes = history.StandingNotes(workspace.Today),
        };

    private static string?[] BlobsOf(RevisionRecord revision)
    {
        var inputs = revision.Inputs.Concat(revision.OpeningInputs);
        return
        [
            revision.FundFile.Hash,
            .. revision.SideFiles.Select(file => file.Hash),
            revision.BroughtForward,
            revision.CarriedForward,
            revision.Findings,
            revision.Differences,
            .. inputs.SelectMany(input => new[] { input.Hash, input.LayoutHash }),
        ];
    }

    private static List<StoredFile> Attach(EditionRecord record, params string[] names) =>
        [.. names.SelectMany(name => record.Documents.Where(document => document.Path == name))];
}
