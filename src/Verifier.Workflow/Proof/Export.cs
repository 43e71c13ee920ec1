using Verifier.Ledger;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Proof;

/// <summary>Takes evidence out of the ledger: one month for an auditor, or all of it as a backup.</summary>
internal static class Export
{
    /// <summary>Gives the zip's path.</summary>
    public static string Month(FundWorkspace workspace, YearMonth month, string? path)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        history.Verified(month);
        path ??= Path.Combine(workspace.OutFolder(month), "evidence.zip");
        EvidencePackage.Write(
            path,
            history.Ledger,
            history.Ledger.Entries(month: month),
            ReadableCopies(history, month)
        );
        return path;
    }

    /// <summary>Gives the hash at the head of the chain.</summary>
    public static string? Backup(FundWorkspace workspace, string path)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var head = history.Ledger.Head?.Hash;
        history.Ledger.BackUp(path);
        return head;
    }

    private static IEnumerable<(string Name, string Hash)> ReadableCopies(FundHistory history, YearMonth month)
    {
        var editions = history
            .All<EditionRecord>(EntryKinds.Edition, month)
            .Select(one => one.Body)
            .GroupBy(edition => edition.Revision)
            .Select(same => same.Last());
        return history
            .Revisions(month)
            .SelectMany(revision =>
                InputsOf(revision).Select(file => ($"revision-{revision.Number}/inputs/{file.Path}", file.Hash))
            )
            .Concat(
                editions.SelectMany(edition =>
                    edition.Documents.Select(file => ($"revision-{edition.Revision}/{file.Path}", file.Hash))
                )
            )
            .Concat(
                history
                    .All<ReviewRecord>(EntryKinds.Review, month)
                    .Select(one =>
                        ($"revision-{one.Body.Revision}/reviews/{one.Body.Workbook.Path}", one.Body.Workbook.Hash)
                    )
            )
            .Concat(
                history
                    .All<MailRecord>(EntryKinds.Mail, month)
                    .Select(one => ($"mail/{one.Body.Name}.eml", one.Body.Content))
            );
    }

    private static IEnumerable<StoredFile> InputsOf(RevisionRecord revision) =>
        revision
            .Inputs.Concat(revision.OpeningInputs)
            .SelectMany(input =>
                new[]
                {
                    new StoredFile(input.Path, input.Hash),
                    input is { Layout: { } layout, LayoutHash: { } hash } ? new StoredFile(layout, hash) : null,
                }
            )
            .Concat([revision.FundFile, .. revision.SideFiles])
            .OfType<StoredFile>();
}
