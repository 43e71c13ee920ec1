using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Workflow.Workspaces;

/// <summary>
/// Finds a fund's place in a work folder that several funds may share. A fund stays where its ledger is, however many
/// others come and go: starting afresh beside it would send every letter again.
/// </summary>
internal static class WorkFolders
{
    public const string UsualFundFile = "fund.yaml";

    /// <summary>
    /// The folder itself, or the fund's own folder in it, whichever has the fund's ledger. Failing that, its own folder
    /// if that has results, since their ledger is then in PostgreSQL or has been lost. None if it has neither.
    /// </summary>
    public static string? WithLedgerOf(string fundId, string fundPath, string common)
    {
        string[] own =
        [
            Path.Combine(common, Path.GetFileNameWithoutExtension(fundPath)),
            Path.Combine(common, FolderAround(fundPath)),
        ];
        return own.Prepend(common).FirstOrDefault(folder => HasLedgerOf(fundId, folder))
            ?? own.FirstOrDefault(folder => !HasALedger(folder) && LostLedger.OutputsIn(folder).Any());
    }

    /// <summary>The fund file's name, or its folder's where that is the usual fund.yaml or is shared.</summary>
    public static string Among(string fundPath, IReadOnlyList<string> all, string common)
    {
        if (all.Count == 1)
        {
            return common;
        }

        var name = Path.GetFileName(fundPath);
        var isItsOwn = name != UsualFundFile && all.Count(other => Path.GetFileName(other) == name) <= 1;
        return Path.Combine(common, isItsOwn ? Path.GetFileNameWithoutExtension(fundPath) : FolderAround(fundPath));
    }

    private static string FolderAround(string fundPath) =>
        Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(fundPath))) ?? "";

    private static bool HasALedger(string folder) => File.Exists(Path.Combine(folder, FundLedger.FileName));

    private static bool HasLedgerOf(string fundId, string folder)
    {
        if (!HasALedger(folder))
        {
            return false;
        }

        try
        {
            FundLedger.OpenSqlite(folder, fundId, LedgerAccess.Read, _ => { }, TimeSpan.Zero).Dispose();
            return true;
        }
        catch (RefusalException)
        {
            return false;
        }
        catch (LedgerException)
        {
            // It may be this fund's, so the fault must be met and not walked past.
            return true;
        }
    }
}
