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
        var earlier = history.Latest(revision.Month);
        var isNews = earlier is null || BreakSize.HasNewBreak(findings, history.FindingsOf(earlier));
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

            if (isNews)
            {
                PostQueriesAndNotice(revision, findings, mail);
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

        var breaks = Track(revision, findings, newNotes: []);
        var asWritten = history.LatestEdition(revision.Month)?.Breaks ?? [];
        if (!breaks.SequenceEqual(asWritten))
        {
            Write(revision, findings, breaks);
        }
    }

    public void Release(RevisionRecord revision, EditionRecord record) =>
        Release(revision, Edition(revision, history.FindingsOf(revision), record.Breaks, record.Anchor), record);

    public IReadOnlyList<TrackedBreak> Track(
        RevisionRecord revision,
        Findings findings,
        IReadOnlyList<ReviewNote> newNotes
    ) =>
        new BreakTracker(
            findings,
            history.Breaks(revision.Month.PlusMonths(-1)),
            history.Breaks(revision.Month, revision.Number - 1),
            [.. history.Notes(revision.Month), .. newNotes],
            workspace.Settings.Standing
        ).Track();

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

    private void PostQueriesAndNotice(RevisionRecord revision, Findings findings, Intake.FundFiles.MailSettings mail)
    {
        foreach (var (provider, text) in mail.Providers.Count > 0 ? letters.Queries(findings) : [])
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

        // That rebalancing is triggered must reach someone at once, even while the month waits.
        var operationsStandIn = mail.Benchmarks.Count == 0 && findings.Rebalancings.Count > 0;
        var readers = operationsStandIn ? mail.Operations : mail.Benchmarks;
        if (readers.Count > 0 && letters.BenchmarkNotice(findings) is { } notice)
        {
            mailPoster.Post(MailPurpose.Benchmarks, revision, readers, notice, []);
        }
    }

    private (Edition, EditionRecord) Write(
        RevisionRecord revision,
        Findings findings,
        IReadOnlyList<TrackedBreak> breaks
    )
    {
        workspace.Environment.Progress($"Writing the documents of {Display.Month(revision.Month)}");
        var edition = Edition(revision, findings, breaks, history.Ledger.Head?.Hash ?? "");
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
        var record = new EditionRecord(revision.Number, edition.Anchor, documents, breaks);
        history.Append(EntryKinds.Edition, revision.Month, record, documents.Select(document => document.Hash));
        return (edition, record);
    }

    private Edition Edition(
        RevisionRecord revision,
        Findings findings,
        IReadOnlyList<TrackedBreak> breaks,
        string anchor
    ) =>
        new(findings, revision.Number, workspace.Now, RunEnvironment.Version, anchor)
        {
            Breaks = breaks,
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
