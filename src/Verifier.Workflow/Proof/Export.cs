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

    private static List<(string Name, string Hash)> ReadableCopies(FundHistory history, YearMonth month)
    {
        List<(string Name, string Hash)> copies = [];
        foreach (var revision in history.Revisions(month))
        {
            Add($"revision-{revision.Number}/inputs", InputsOf(revision));
        }

        var editions = history.All<EditionRecord>(EntryKinds.Edition, month).Select(one => one.Body);
        foreach (var ofRevision in editions.GroupBy(edition => edition.Revision))
        {
            Add($"revision-{ofRevision.Key}", ofRevision.Last().Documents);
        }

        foreach (var (_, review) in history.All<ReviewRecord>(EntryKinds.Review, month))
        {
            Add($"revision-{review.Revision}/reviews", review.Workbook);
        }

        foreach (var (_, mail) in history.All<MailRecord>(EntryKinds.Mail, month))
        {
            Add("mail", new StoredFile($"{mail.Name}.eml", mail.Content));
        }

        return copies;

        void Add(string folder, params IEnumerable<StoredFile> files) =>
            copies.AddRange(files.Select(file => ($"{folder}/{file.Path}", file.Hash)));
    }

    private static List<StoredFile> InputsOf(RevisionRecord revision)
    {
        List<StoredFile> files = [];
        foreach (var input in revision.Inputs.Concat(revision.OpeningInputs))
        {
            files.Add(new StoredFile(input.Path, input.Hash));
            if (input is { Layout: { } layout, LayoutHash: { } hash })
            {
                files.Add(new StoredFile(layout, hash));
            }
        }

        return [.. files, revision.FundFile, .. revision.SideFiles, .. revision.Templates ?? []];
    }
}
