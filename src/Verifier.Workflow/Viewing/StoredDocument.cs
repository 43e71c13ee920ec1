using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>
/// The ledger's copy of a current document. A name is only ever looked up among the stored ones, and is never a path.
/// </summary>
internal static class StoredDocument
{
    public static Blob? OfMonth(FundWorkspace workspace, YearMonth month, string name) =>
        Among(workspace, name, history => history.LatestEdition(month)?.Documents);

    public static Blob? OfYear(FundWorkspace workspace, int year, string name) =>
        Among(workspace, name, history => AnnualReports.Latest(history, year)?.Documents);

    private static Blob? Among(
        FundWorkspace workspace,
        string name,
        Func<FundHistory, IReadOnlyList<StoredFile>?> documents
    )
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        return documents(history)?.FirstOrDefault(document => document.Path == name) is { } found
            ? history.Ledger.BlobOf(found.Hash)
            : null;
    }
}
