using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Workspaces;

/// <summary>
/// Refuses a ledger that is not the fund's own. Work on it would start again at revision 1, forget what waits for
/// approval, and send every letter again.
/// </summary>
internal static class LostLedger
{
    public static void Refuse(FundLedger ledger, string fundPath, string workFolder, bool isInPostgres)
    {
        if (ledger.Head is { Kind: EntryKinds.Moved } mark)
        {
            throw new RefusalException(
                Path.Combine(workFolder, FundLedger.FileName),
                $"This ledger was moved to PostgreSQL at {Display.Time(mark.At)}, and is no longer the fund's.",
                "Put store.postgres_env back in the fund file. To return to a file, restore a backup of that store."
            );
        }

        if (ledger.Head is not null)
        {
            return;
        }

        if (isInPostgres && File.Exists(Path.Combine(workFolder, FundLedger.FileName)))
        {
            throw new RefusalException(
                fundPath,
                $"The PostgreSQL store has nothing of this fund, and the work folder has a {FundLedger.FileName}.",
                "Run verifier move-ledger first."
            );
        }

        if (OutputsIn(workFolder).FirstOrDefault() is { } output)
        {
            var missing = isInPostgres
                ? "the PostgreSQL store has no ledger of this fund"
                : $"its ledger, {FundLedger.FileName}, is missing or empty";
            throw new RefusalException(
                output,
                $"The work folder has results of earlier runs, but {missing}.",
                "Restore the ledger from a backup. To start afresh, use an empty work folder."
            );
        }
    }

    public static IEnumerable<string> OutputsIn(string workFolder)
    {
        var (results, outbox) = (Path.Combine(workFolder, "out"), Path.Combine(workFolder, "outbox"));
        var months = Directory.Exists(results) ? Directory.EnumerateDirectories(results, "????-??") : [];
        string[] names = [Documents.Result, Documents.Report, Documents.Letter];
        return months
            .SelectMany(month => names.Select(name => Path.Combine(month, name)))
            .Where(File.Exists)
            .Concat(Directory.Exists(outbox) ? Directory.EnumerateFiles(outbox, "*.eml") : []);
    }
}
