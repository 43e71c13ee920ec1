using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>
/// Copies a fund's SQLite ledger to the PostgreSQL store that its file names, with every hash as it was.
/// </summary>
internal static class MoveLedger
{
    public static (int Copied, string Head) Run(FundWorkspace workspace)
    {
        var database = workspace.ConnectionString()
            ?? throw new RefusalException(
                workspace.FundPath,
                "The fund file names no PostgreSQL store.",
                "Add store: {postgres_env: VERIFIER_DB}, and set that variable."
            );
        using var source = workspace.OpenSqlite(LedgerAccess.Write);
        var head = source.Head
            ?? throw new RefusalException(
                workspace.WorkFolder,
                "There is no ledger here to move.",
                "Check the work folder."
            );
        using var target = workspace.OpenPostgres(database, LedgerAccess.Write);
        var copied = source.CopyTo(target);
        if (head.Kind == EntryKinds.Moved)
        {
            return (copied, head.PreviousHash);
        }

        // The file is closed for good, or a fund file without its store would carry on from there.
        source.Append(EntryKinds.Moved, month: null, workspace.Now, workspace.Environment.User, "{}", []);
        source.Commit();
        return (copied, head.Hash);
    }
}
