using Verifier.Core.Values;
using Verifier.Ledger.Stores;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>Copies a fund's SQLite ledger to the PostgreSQL store that its file names, with every hash as it was.</summary>
internal static class MoveLedger
{
    public static (int Copied, string Head) Run(FundSite site)
    {
        var database = site.ConnectionString()
            ?? throw new RefusalException(
                site.FundPath,
                "The fund file names no PostgreSQL store.",
                "Add store: {postgres_env: VERIFIER_DB}, and set that variable."
            );
        using var source = site.OpenSqlite(LedgerAccess.Write);
        var head = source.Head
            ?? throw new RefusalException(
                site.WorkFolder,
                "There is no ledger here to move.",
                "Check the work folder."
            );
        using var target = site.OpenPostgres(database, LedgerAccess.Write);
        return (source.CopyTo(target), head.Hash);
    }
}
