using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Reports.Annual;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.SignOff;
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

    public static (AnnualOutcome Outcome, Dispatch Mail) Run(FundWorkspace workspace, int year)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        return (Store(workspace, history, year), Dispatcher.Deliver(workspace, history));
    }

    /// <summary>A year that is not whole always waits for a person.</summary>
    public static AnnualOutcome Store(FundWorkspace workspace, FundHistory history, int year)
    {
        var loader = new YearLoader(workspace, history, year);
        var stored = Latest(history, year)?.Body;
        var nextNumber = (stored?.Number ?? 0) + 1;
        var report = stored?.Basis == loader.Basis ? stored : Write(workspace, history, loader, year, nextNumber);
        history.Ledger.Commit();

        var outputs = report.Documents.Select(document => Place(workspace, history, year, document)).ToList();
        return new AnnualOutcome(
            report,
            IsNew: report != stored,
            IsReleased(history, report),
            outputs,
            report.MissingMonths
        );
    }

    public static (AnnualRecord Report, bool WasReleasedBefore, Dispatch Mail) Approve(
        FundWorkspace workspace,
        int year,
        int? number
    )
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var (entry, report) = Latest(history, year)
            ?? throw new RefusalException(
                "",
                $"There is no annual report for {year}.",
                "Write it first, with verifier report annual."
            );
        var wasReleased = IsReleased(history, report);
        if (!wasReleased)
        {
            Approvers.RefuseUnlessAllowed(workspace, [entry.Actor]);
            var loader = new YearLoader(workspace, history, year);
            var isOutdated = loader.Basis != report.Basis;
            var namesAnother = number is not null && number != report.Number;
            if (isOutdated || namesAnother)
            {
                throw new RefusalException(
                    "",
                    $"The report's current revision is {report.Number}, "
                        + "and it is not the one named or its months or files have changed.",
                    "Write the report again, and read that one."
                );
            }

            Release(workspace, history, report, new AnnualReport(loader.Load(), "", workspace.OwnTemplates()));
            history.Ledger.Commit();
        }

        return (report, wasReleased, Dispatcher.Deliver(workspace, history));
    }

    public static Recorded<AnnualRecord>? Latest(FundHistory history, int year) =>
        history.All<AnnualRecord>(EntryKinds.Annual).LastOrDefault(one => one.Body.Year == year);

    public static bool IsReleased(FundHistory history, AnnualRecord report) =>
        history
            .All<AnnualRecord>(EntryKinds.AnnualRelease)
            .Any(one => (one.Body.Year, one.Body.Number) == (report.Year, report.Number));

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
        var record = new AnnualRecord(year, number, loader.Basis, inputs, documents, missingMonths);
        history.Append(EntryKinds.Annual, month: null, record, inputs.Concat(documents).Select(file => file.Hash));

        if (workspace.Settings.Mail is { NeedsApproval: false } && record.MissingMonths.Count == 0)
        {
            Release(workspace, history, record, report);
        }
        else
        {
            new MailPoster(workspace, history).PostOnce(
                MailPurpose.Operations,
                null,
                $"annual-{year}-r{number}",
                workspace.Settings.Mail?.Operations ?? [],
                report.ToOperations,
                record.Documents
            );
        }

        return record;
    }

    private static void Release(FundWorkspace workspace, FundHistory history, AnnualRecord record, AnnualReport report)
    {
        history.Append(EntryKinds.AnnualRelease, null, record with { Inputs = [] });
        new MailPoster(workspace, history).PostOnce(
            MailPurpose.Ministry,
            null,
            $"annual-{record.Year}-r{record.Number}",
            workspace.Settings.Mail?.Ministry ?? [],
            report.ToMinistry,
            record.Documents
        );
    }

    /// <summary>A copy that someone has changed is set aside, and never written over.</summary>
    private static string Place(FundWorkspace workspace, FundHistory history, int year, StoredFile document)
    {
        var path = Path.Combine(workspace.WorkFolder, "out", $"{year}", document.Path);
        var found = File.Exists(path) ? Blob.HashOf(File.ReadAllBytes(path)) : null;
        var ours = history.All<AnnualRecord>(EntryKinds.Annual).SelectMany(one => one.Body.Documents);
        if (found is not null && ours.All(known => known.Hash != found))
        {
            var aside = Path.ChangeExtension(path, $"edited-{found[..8]}{Path.GetExtension(path)}");
            File.Move(path, aside, overwrite: true);
        }

        if (found != document.Hash)
        {
            WholeFile.Write(path, history.Ledger.ReadBlob(document.Hash));
        }

        return path;
    }
}
