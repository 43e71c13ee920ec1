using System.Text;
using Verifier.Core.Differences;
using Verifier.Core.Months;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Reports.Data;
using Verifier.Workflow.History;
using Verifier.Workflow.Inputs;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Months;

/// <summary>A month as computed now. If nothing that it uses has changed, it is the stored revision.</summary>
internal sealed record PlannedMonth(RevisionRecord Revision, Findings Findings, bool IsNew, bool WasAskedFor);

/// <summary>
/// Computes months in order and appends nothing, so that a fault in the last one leaves the ledger as it was.
/// </summary>
internal sealed class MonthPlanner
{
    private readonly FundWorkspace workspace;
    private readonly FundHistory history;
    private readonly Inbox inbox;
    private readonly BookLoader loader;
    private readonly Replay replay;
    private readonly Dictionary<string, byte[]> sideFiles;

    public MonthPlanner(FundWorkspace workspace, FundHistory history)
    {
        (this.workspace, this.history) = (workspace, history);
        inbox = new Inbox(workspace, history);
        replay = new Replay(history.Ledger.ReadBlob);
        sideFiles = workspace.Settings.SideFiles.ToDictionary(path => path, workspace.Read);
        loader = new BookLoader(workspace.Settings, sideFiles);
    }

    public List<string> Notices { get; } = [];

    /// <summary>
    /// Whether a month that waits gets a new revision for any change of its settings, also one that moves no figure.
    /// </summary>
    public bool TakesNewTerms { get; init; }

    /// <summary>The months asked for, and after them each verified month that rests on one that changed.</summary>
    public IReadOnlyList<PlannedMonth> Plan(YearMonth first, YearMonth last)
    {
        var planned = new List<PlannedMonth>();
        var before = history.Latest(first.PlusMonths(-1));
        if (before is not null && inbox.ChangedSince(before) is [_, ..] changed)
        {
            Notices.Add(
                $"{Display.List(changed)} changed after {Display.Month(before.Month)} was verified. "
                    + $"{Display.Month(first)} opens from the verified files: "
                    + $"run {Display.Month(before.Month)} again to take the new ones."
            );
        }

        var month = first;
        while (month <= last || RestsOnAChange(month))
        {
            planned.Add(Plan(month, before, wasAskedFor: month <= last));
            before = planned[^1].Revision;
            month = month.PlusMonths(1);
        }

        return planned;

        bool RestsOnAChange(YearMonth later) => planned[^1].IsNew && history.Latest(later) is not null;
    }

    /// <summary>
    /// Whether running the month again would give a new revision. Files that have left the inbox are taken as they
    /// were.
    /// </summary>
    public bool IsOutdated(YearMonth month) =>
        Plan(month, history.Latest(month.PlusMonths(-1)), wasAskedFor: false).IsNew;

    private PlannedMonth Plan(YearMonth month, RevisionRecord? before, bool wasAskedFor)
    {
        workspace.Environment.Progress($"Verifying {Display.Month(month)}");
        var stored = history.Latest(month);
        var current = inbox.Current(month, wasAskedFor ? [] : stored?.Inputs ?? []);
        var files = new MonthFiles(loader, month, current, inbox.Opening(month, before, stored?.OpeningInputs ?? []));
        inbox.RefuseIfNoOpening(month, files.Delivery.Earlier);
        var differences = new DifferencesCsv();
        var broughtForward = before is null ? null : history.Read<CarryForward>(before.CarriedForward);
        var verification = files.Verify(loader.Fund, broughtForward, differences.Add);
        if (stored is not null && RestsOnTheSame(stored, verification) && !(wasAskedFor && NeedsNewTerms(stored)))
        {
            return new PlannedMonth(stored, history.FindingsOf(stored), IsNew: false, wasAskedFor);
        }

        var revision = Revise(stored, before, files, verification, differences);
        return new PlannedMonth(revision, verification.Findings, IsNew: true, wasAskedFor);
    }

    private bool NeedsNewTerms(RevisionRecord stored) =>
        TakesNewTerms
        && !history.IsReleased(stored)
        && history
            .Settings.Changes(stored, stored with { FundFile = KeepFundFile(), Templates = KeepTemplates() })
            .Count > 0;

    private StoredFile KeepFundFile() => history.Keep(Path.GetFileName(workspace.FundPath), workspace.Content);

    private List<StoredFile> KeepTemplates() =>
        [
            .. workspace
                .OwnTemplates()
                .OrderBy(template => template.Key, StringComparer.Ordinal)
                .Select(template => history.Keep(template.Key, Encoding.UTF8.GetBytes(template.Value))),
        ];

    // Another version may have read or used the same files differently, and an upgrade alone must revise nothing.
    private bool RestsOnTheSame(RevisionRecord stored, Verification now) =>
        now.Fingerprint == stored.Fingerprint
        || (stored.Build != RunEnvironment.Build && now.Fingerprint == replay.FingerprintOf(stored));

    private RevisionRecord Revise(
        RevisionRecord? stored,
        RevisionRecord? before,
        MonthFiles files,
        Verification verification,
        DifferencesCsv differences
    )
    {
        foreach (var blob in files.Current.Concat(files.Opening).SelectMany(file => file.Blobs))
        {
            history.Keep(blob);
        }

        var findings = verification.Findings;
        return new RevisionRecord
        {
            Month = findings.Month,
            Number = (stored?.Number ?? 0) + 1,
            Version = RunEnvironment.Version,
            Build = RunEnvironment.Build,
            Fingerprint = verification.Fingerprint,
            Status = findings.Status,
            FundFile = KeepFundFile(),
            Templates = KeepTemplates(),
            SideFiles = [.. sideFiles.Select(file => history.Keep(file.Key, file.Value))],
            Sources = [.. workspace.Settings.Sources.Select(entry => entry.Source)],
            Inputs = [.. files.Current.Select(file => file.Input)],
            OpeningInputs = [.. files.Opening.Select(file => file.Input)],
            BroughtForward = before?.CarriedForward,
            CarriedForward = history.Keep(LedgerJson.WriteBytes(verification.CarryForward)),
            Findings = history.Keep(LedgerJson.WriteBytes(findings)),
            Outline = history.Keep(LedgerJson.WriteBytes(OutlineRecord.Of(findings))),
            Differences = history.Keep(Blob.Of(differences.WriteTo)),
            Returns = [.. findings.YearSoFar.Where(one => one.Month == findings.Month)],
        };
    }
}
