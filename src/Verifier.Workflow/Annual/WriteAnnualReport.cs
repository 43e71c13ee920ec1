using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Reports.Annual;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Annual;

/// <summary><paramref name="MissingMonths"/> are the year's months that are not verified, or not released.</summary>
internal sealed record AnnualOutcome(
    AnnualRecord Report,
    bool IsNew,
    bool IsReleased,
    IReadOnlyList<string> Outputs,
    IReadOnlyList<YearMonth> MissingMonths
);

/// <summary>Writes a year's report into the ledger, and releases it as a letter is released.</summary>
internal static class WriteAnnualReport
{
    public const string Name = "annual-report";

    public static (AnnualOutcome Outcome, Dispatch Mail) Run(
        FundWorkspace workspace,
        int year,
        bool takesNewTerms = false
    )
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        return (Store(workspace, history, year, takesNewTerms), Dispatcher.Deliver(workspace, history));
    }

    /// <summary>
    /// With <paramref name="takesNewTerms"/>, a report that waits under other terms is written again.
    /// </summary>
    public static AnnualOutcome Store(
        FundWorkspace workspace,
        FundHistory history,
        int year,
        bool takesNewTerms = false
    )
    {
        var loader = new YearLoader(workspace, history, year);
        SignOffTerms.TellOfChange(workspace, history);
        var stored = AnnualReports.Latest(history, year);
        var report =
            stored is not null && stored.Basis == loader.Basis && !(takesNewTerms && WaitsUnderOtherTerms(stored))
                ? stored
                : Write(workspace, history, loader, year, number: (stored?.Number ?? 0) + 1);
        history.Ledger.Commit();

        var folder = Path.Combine(workspace.WorkFolder, "out", $"{year}");
        var earlier = AnnualReports.Of(history, year).Where(one => one.Number < report.Number);
        foreach (var sent in earlier.Where(one => AnnualReports.IsReleased(history, one)))
        {
            SentCopies.Keep(history, folder, sent.Number, sent.Documents);
        }

        var outputs = report.Documents.Select(document => Place(history, folder, document)).ToList();
        var isReleased = AnnualReports.IsReleased(history, report);
        if (!isReleased && report.Cover is { } cover)
        {
            outputs.Add(Path.Combine(folder, Documents.Mail));
            WholeFile.Write(outputs[^1], Covers.AsText(history.Read<CoverRecord>(cover)));
        }

        return new AnnualOutcome(report, IsNew: report != stored, isReleased, outputs, report.MissingMonths);

        bool WaitsUnderOtherTerms(AnnualRecord one) =>
            !AnnualReports.IsReleased(history, one)
            && SignOffTerms.Between(history.Settings.Of(one), workspace.Settings).Count > 0;
    }

    private static AnnualRecord Write(
        FundWorkspace workspace,
        FundHistory history,
        YearLoader loader,
        int year,
        int number
    )
    {
        var figures = loader.Load();
        workspace.Environment.Progress($"Writing the annual report for {year}");
        var report = new AnnualReport(figures, history.Ledger.Head?.Hash ?? "", workspace.OwnTemplates());
        StoredFile[] inputs =
        [
            .. loader.Files.Select(file => history.Keep(file.Key, file.Value)),
            history.Keep(Path.GetFileName(workspace.FundPath), workspace.Content),
        ];
        var files = report.Publication().Files(Name, workspace.Settings.Letter.Letterhead, workspace.Now);
        var documents = files.Select(file => history.Keep(file.Name, file.Content)).ToList();
        var missingMonths = figures.Unverified.Concat(figures.Unreleased).Order().ToList();
        var record = new AnnualRecord(year, number, loader.Basis, inputs, documents, missingMonths)
        {
            Cover = workspace.Settings.Mail is { } mail ? history.Keep(Covers.Of(mail, report.ToMinistry())) : null,
        };
        string?[] blobs = [.. inputs.Concat(documents).Select(file => file.Hash), record.Cover];
        history.Append(EntryKinds.Annual, month: null, record, blobs);

        if (!new ReleaseGate(workspace, history).Submit(record))
        {
            new MailPoster(workspace, history).PostOnce(
                MailPurpose.Operations,
                month: null,
                MailPoster.MatterOf(record),
                workspace.Settings.Mail?.Operations ?? [],
                report.ToOperations,
                record.Documents
            );
        }

        return record;
    }

    /// <summary>A copy that someone has changed is set aside, and never written over.</summary>
    private static string Place(FundHistory history, string folder, StoredFile document)
    {
        var path = Path.Combine(folder, document.Path);
        var found = File.Exists(path) ? Blob.HashOf(File.ReadAllBytes(path)) : null;
        var ours = history.All<AnnualRecord>(EntryKinds.Annual).SelectMany(one => one.Body.Documents);
        if (found is not null && ours.All(known => known.Hash != found))
        {
            File.Move(path, Path.Combine(folder, Documents.NameWhenEdited(document, found)), overwrite: true);
        }

        if (found != document.Hash)
        {
            WholeFile.Write(path, history.Ledger.ReadBlob(document.Hash));
        }

        return path;
    }
}
