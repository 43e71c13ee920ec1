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

/// <summary><paramref name="Lacks"/> are the year's months that are not verified, or not released.</summary>
internal sealed record AnnualOutcome(
    AnnualRecord Report,
    bool IsNew,
    bool IsReleased,
    IReadOnlyList<string> Outputs,
    IReadOnlyList<YearMonth> Lacks
);

/// <summary>Writes a year's report into the ledger, and releases it as a letter is released.</summary>
internal static class WriteAnnualReport
{
    public const string Name = "annual-report";

    public static (AnnualOutcome Outcome, Dispatch Mail) Run(FundSite site, int year)
    {
        using var history = site.OpenHistory(LedgerAccess.Write);
        return (Store(site, history, year), Dispatcher.Deliver(site, history));
    }

    /// <summary>A year that is not whole always waits for a person.</summary>
    public static AnnualOutcome Store(FundSite site, FundHistory history, int year)
    {
        var (loader, stored) = (new YearLoader(site, history, year), Latest(history, year)?.Body);
        var report =
            stored?.Basis == loader.Basis ? stored : Write(site, history, loader, year, (stored?.Number ?? 0) + 1);
        history.Ledger.Commit();
        return new AnnualOutcome(
            report,
            report != stored,
            IsReleased(history, report),
            [.. report.Documents.Select(document => Place(site, history, year, document))],
            report.Lacks
        );
    }

    public static (AnnualRecord Report, bool WasReleasedBefore, Dispatch Mail) Approve(
        FundSite site,
        int year,
        int? number
    )
    {
        using var history = site.OpenHistory(LedgerAccess.Write);
        var (entry, report) = Latest(history, year)
            ?? throw new RefusalException(
                "",
                $"There is no annual report for {year}.",
                "Write it first, with verifier report annual."
            );
        var wasReleased = IsReleased(history, report);
        if (!wasReleased)
        {
            Approvers.RefuseUnlessAllowed(site, [entry.Actor]);
            var loader = new YearLoader(site, history, year);
            if (loader.Basis != report.Basis || (number ?? report.Number) != report.Number)
            {
                throw new RefusalException(
                    "",
                    $"The report's current revision is {report.Number}, and it is not the one named or its months or files have changed.",
                    "Write the report again, and read that one."
                );
            }

            Release(site, history, report, new AnnualReport(loader.Load(), "", site.OwnTemplates()));
            history.Ledger.Commit();
        }

        return (report, wasReleased, Dispatcher.Deliver(site, history));
    }

    public static Recorded<AnnualRecord>? Latest(FundHistory history, int year) =>
        history.All<AnnualRecord>(Kinds.Annual).LastOrDefault(one => one.Body.Year == year);

    public static bool IsReleased(FundHistory history, AnnualRecord report) =>
        history
            .All<AnnualRecord>(Kinds.AnnualRelease)
            .Any(one => (one.Body.Year, one.Body.Number) == (report.Year, report.Number));

    private static AnnualRecord Write(FundSite site, FundHistory history, YearLoader loader, int year, int number)
    {
        var figures = loader.Load();
        site.Surroundings.Progress($"Writing the annual report for {year}");
        var report = new AnnualReport(figures, history.Ledger.Head?.Hash ?? "", site.OwnTemplates());
        var record = new AnnualRecord(
            year,
            number,
            loader.Basis,
            [
                .. loader.Files.Select(file => new StoredFile(file.Key, history.Keep(file.Value))),
                new(Path.GetFileName(site.FundPath), history.Keep(site.Content)),
            ],
            [
                .. report
                    .Publication()
                    .Files(Name, site.Settings.Letter.Letterhead, site.Now)
                    .Select(file => new StoredFile(file.Name, history.Keep(file.Content))),
            ],
            [.. figures.Unverified.Concat(figures.Unreleased).Order()]
        );
        history.Append(Kinds.Annual, null, record, record.Inputs.Concat(record.Documents).Select(file => file.Hash));
        if (site.Settings.Mail is { NeedsApproval: false } && record.Lacks.Count == 0)
        {
            Release(site, history, record, report);
        }
        else
        {
            new MailRoom(site, history).PostOnce(
                MailPurpose.Operations,
                null,
                $"annual-{year}-r{number}",
                site.Settings.Mail?.Operations ?? [],
                report.ToOperations,
                record.Documents
            );
        }

        return record;
    }

    private static void Release(FundSite site, FundHistory history, AnnualRecord record, AnnualReport report)
    {
        history.Append(Kinds.AnnualRelease, null, record with { Inputs = [] });
        new MailRoom(site, history).PostOnce(
            MailPurpose.Ministry,
            null,
            $"annual-{record.Year}-r{record.Number}",
            site.Settings.Mail?.Ministry ?? [],
            report.ToMinistry,
            record.Documents
        );
    }

    /// <summary>A copy that someone has changed is set aside, and never written over.</summary>
    private static string Place(FundSite site, FundHistory history, int year, StoredFile document)
    {
        var path = Path.Combine(site.WorkFolder, "out", $"{year}", document.Path);
        var found = File.Exists(path) ? Blob.HashOf(File.ReadAllBytes(path)) : null;
        if (
            found is not null
            && history
                .All<AnnualRecord>(Kinds.Annual)
                .SelectMany(one => one.Body.Documents)
                .All(known => known.Hash != found)
        )
        {
            File.Move(
                path,
                Path.ChangeExtension(path, $"edited-{found[..8]}{Path.GetExtension(path)}"),
                overwrite: true
            );
        }

        if (found != document.Hash)
        {
            WholeFile.Write(path, history.Ledger.ReadBlob(document.Hash));
        }

        return path;
    }
}
