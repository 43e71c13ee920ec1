using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Months;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Proof;

/// <summary>What an audit found.</summary>
/// <param name="Entries">How many entries were checked.</param>
/// <param name="Replayed">How many revisions were computed again.</param>
/// <param name="Head">The hash of the newest entry.</param>
/// <param name="Alterations">Signs of tampering.</param>
/// <param name="Notices">What is no tampering, such as a result that another version computes differently.</param>
internal sealed record AuditOutcome(
    int Entries,
    int Replayed,
    string? Head,
    IReadOnlyList<string> Alterations,
    IReadOnlyList<string> Notices
);

/// <summary>Checks the chain and every stored byte, and then computes each revision again.</summary>
internal static class Audit
{
    public static AuditOutcome OfLedger(FundWorkspace workspace, string? anchor)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        if (history.Ledger.Audit(anchor) is [_, ..] signs)
        {
            return new AuditOutcome(0, 0, null, signs, []);
        }

        var outcome = history.Ledger.Entries() is [_, ..] entries
            ? ReplayAll(entries, history.Ledger.ReadBlob, workspace.Environment)
            : throw new RefusalException(
                workspace.FundPath,
                "This fund has no ledger here, so there is nothing to audit.",
                "Check the work folder."
            );
        return outcome with
        {
            Notices =
            [
                .. outcome.Notices,
                .. history.Months.SelectMany(month => ChangedCopies(workspace, history, month)),
            ],
        };
    }

    public static AuditOutcome OfPackage(string path, string? anchor, RunEnvironment environment)
    {
        using var package = EvidencePackage.Open(path);
        return package.Audit(anchor) is [_, ..] signs
            ? new AuditOutcome(0, 0, null, signs, [])
            : ReplayAll(package.Entries, package.ReadBlob, environment);
    }

    private static AuditOutcome ReplayAll(
        IReadOnlyList<Entry> entries,
        Func<string, byte[]> readBlob,
        RunEnvironment environment
    )
    {
        var replay = new Replay(readBlob);
        List<string> alterations = [],
            notices = [];
        List<RevisionRecord> revisions =
        [
            .. entries
                .Where(entry => entry.Kind == EntryKinds.Revision)
                .Select(entry => LedgerJson.Read<RevisionRecord>(entry.Body)),
        ];
        foreach (var revision in revisions)
        {
            var name = $"Revision {revision.Number} of {Display.Month(revision.Month)}";
            environment.Progress($"Replaying {name}");
            if (replay.Differences(revision) is not [_, ..] differences)
            {
                continue;
            }

            if (revision.Build == RunEnvironment.Build)
            {
                alterations.Add(
                    $"{name} does not follow from its stored inputs: {Display.List(differences, most: 3)}."
                );
            }
            else
            {
                notices.Add(
                    $"{name} was computed by version {revision.Version} (build {revision.Build}), and this one, {RunEnvironment.Version} (build {RunEnvironment.Build}), "
                        + $"computes it differently: {Display.List(differences, most: 3)}."
                );
            }
        }

        return new AuditOutcome(
            entries.Count,
            revisions.Count,
            entries is [.., var head] ? head.Hash : null,
            alterations,
            notices
        );
    }

    // The workbook is there to be edited.
    private static IEnumerable<string> ChangedCopies(FundWorkspace workspace, FundHistory history, YearMonth month) =>
        from document in history.LatestEdition(month)?.Documents ?? []
        let path = Path.Combine(workspace.OutFolder(month), document.Path)
        where
            document.Path != Documents.Workbook
            && File.Exists(path)
            && Blob.HashOf(UserFiles.Read(path, path)) != document.Hash
        select $"{path} is not the ledger's copy. Running {Display.Month(month)} again puts that back.";
}
