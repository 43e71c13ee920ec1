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
        using var history = workspace.OpenAsItIs(LedgerAccess.Read);
        if (history.Ledger.Audit(anchor) is [_, ..] signs)
        {
            return new AuditOutcome(0, 0, null, signs, []);
        }

        var entries = history.Ledger.Entries();
        if (entries.Count == 0)
        {
            throw new RefusalException(
                workspace.FundPath,
                "This fund has no ledger here, so there is nothing to audit.",
                "Check the work folder, and that its ledger has not been lost or is still to be moved."
            );
        }

        var outcome = ReplayAll(entries, history.Ledger.ReadBlob, workspace.Environment);
        var changedCopies = history.Months.SelectMany(month => ChangedCopies(workspace, history, month));
        return outcome with { Notices = [.. outcome.Notices, .. changedCopies] };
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
            var differences = replay.Differences(revision);
            if (differences.Count == 0)
            {
                continue;
            }

            var listed = Display.List(differences, most: 3);
            if (revision.Build == RunEnvironment.Build)
            {
                alterations.Add($"{name} does not follow from its stored inputs: {listed}.");
            }
            else
            {
                var then = $"{revision.Version} (build {revision.Build})";
                var now = $"{RunEnvironment.Version} (build {RunEnvironment.Build})";
                notices.Add(
                    $"{name} was computed by version {then}, and this one, {now}, computes it differently: {listed}."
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
    private static IEnumerable<string> ChangedCopies(FundWorkspace workspace, FundHistory history, YearMonth month)
    {
        var documents = history.LatestEdition(month)?.Documents ?? [];
        foreach (var document in documents.Where(document => document.Path != Documents.Workbook))
        {
            var path = Path.Combine(workspace.OutFolder(month), document.Path);
            if (File.Exists(path) && Blob.HashOf(UserFiles.Read(path, path)) != document.Hash)
            {
                yield return $"{path} is not the ledger's copy. Running {Display.Month(month)} again puts that back.";
            }
        }
    }
}
