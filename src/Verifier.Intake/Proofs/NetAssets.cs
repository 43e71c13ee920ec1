using Verifier.Core.Books;
using Verifier.Formatting;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Holds the lines of a report against the net assets that it states. Those may take in more, so a difference is no
/// fault.
/// </summary>
internal static class NetAssets
{
    /// <summary>A table states them by date and account.</summary>
    public static void Check(
        Dictionary<(LocalDate Date, int Account), decimal> stated,
        HoldingTable holdings,
        TableLog log
    )
    {
        // The same figure on every account's rows may be the net assets of all the accounts together.
        if (
            stated.Values.Distinct().ToList() is [var common]
            && stated.Count > 1
            && Remark(common, holdings.Groups.Sum(group => group.Value), holdings.Count, "") is null
        )
        {
            return;
        }

        foreach (var ((date, account), netAssets) in stated)
        {
            var group = holdings.Groups.First(one => one.Date == date && one.Account.Code == holdings.Symbols[account]);
            if (Remark(netAssets, group.Value, group.Rows.Count, group.Account.Code) is { } remark)
            {
                log.Remark(remark);
            }
        }
    }

    /// <summary>None where the two agree.</summary>
    public static string? Remark(decimal stated, decimal? sum, int lines, string account) =>
        sum is { } known && Math.Abs(stated - known) > 1 + (0.005m * lines)
            ? $"The lines{(account.Length > 0 ? $" of {account}" : "")} add up to {Display.Amount(known)}, "
                + $"and the file states net assets of {Display.Amount(stated)}. "
                + $"The other {Display.Amount(stated - known)} is in no line, and is not read."
            : null;
}
