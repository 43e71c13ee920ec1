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
    public static AuditOutcome OfLedger(FundSite site, string? anchor)
    {
        using var history = site.OpenHistory(LedgerAccess.Read);
        if (history.Ledger.Audit(anchor) is [_, ..] signs)
        {
            return new AuditOutcome(0, 0, null, signs, []);
        }

        var outcome = history.Ledger.Entries() is [_, ..] entries
            ? ReplayAll(entries, history.Ledger.ReadBlob, site.Surroundings)
            : throw new RefusalException(
                site.FundPath,
                "This fund has no ledger here, so there is nothing to audit.",
                "Check the work folder."
            );
        return outcome with
        {
            Notices = [.. outcome.Notices, .. history.Months.SelectMany(month => ChangedCopies(site, history, month))],
        };
    }

    public static AuditOutcome OfPackage(string path, string? anchor, Surroundings surroundings)
    {
        using var package = EvidencePackage.Open(path);
        return package.Audit(anchor) is [_, ..] signs
            ? new AuditOutcome(0, 0, null, signs, [])
            : ReplayAll(package.Entries, package.ReadBlob, surroundings);
    }

    private static AuditOutcome ReplayAll(
        IReadOnlyList<Entry> entries,
        Func<string, byte[]> readBlob,
        Surroundings surroundings
    )
    {
        var replay = new Replay(readBlob);
        List<string> alterations = [],
            notices = [];
        List<RevisionRecord> revisions =
        [
            .. entries
                .Where(entry => entry.Kind == Kinds.Revision)
                .Select(entry => LedgerJson.Read<RevisionRecord>(entry.Body)),
        ];
        foreach (var revision in revisions)
        {
            var name = $"Revision {revision.Number} of {Display.Month(revision.Month)}";
            surroundings.Progress($"Replaying {name}");
            if (replay.Differences(revision) is not [_, ..] differences)
            {
                continue;
            }

            if (revision.Build == Surroundings.Build)
            {
                alterations.Add(
                    $"{name} does not follow from its stored inputs: {Display.List(differences, most: 3)}."
                );
            }
            else
            {
                notices.Add(
                    $"{name} was computed by version {revision.Version} (build {revision.Build}), and this one, {Surroundings.Version} (build {Surroundings.Build}), "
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
    private static IEnumerable<string> ChangedCopies(FundSite site, FundHistory history, YearMonth month) =>
        from document in history.LatestEdition(month)?.Documents ?? []
        let path = Path.Combine(site.OutFolder(month), document.Path)
        where
            document.Path != Documents.Workbook
            && File.Exists(path)
            && Blob.HashOf(UserFiles.Read(path, path)) != document.Hash
        select $"{path} is not the ledger's copy. Running {Display.Month(month)} again puts that back.";
}
