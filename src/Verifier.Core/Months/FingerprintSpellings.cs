using System.Globalization;
using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Values;

namespace Verifier.Core.Months;

/// <summary>
/// How a limit's need is spelt inside a month's fingerprint. Nobody is shown this text. Users' ledgers hold its hashes,
/// so it never changes, however Reports comes to word the need.
/// </summary>
internal static class FingerprintSpellings
{
    private const int MostAccounts = 5;

    public static string? Of(Finding? need) =>
        need switch
        {
            null => null,
            NeedsColumn it => it.Column,
            NeedsBenchmarkColumn it => $"{it.Column} in the benchmark's holdings",
            NeedsHoldingsOf it => $"the holdings of {Of([.. it.Accounts.Select(account => account.Code)])}",
            NeedsABase => "holdings of its base, which is nothing",
            NeedsHoldingsOfItsKind => "holdings of its kind",
            NeedsBenchmarkHoldings => "the benchmark's holdings",
            NeedsRiskData => "the benchmark's holdings and the securities' past returns",
            NeedsMoreReturns it =>
                $"return_pct on {it.Dates} dates that all holdings share ({it.ShortestHistory} has the fewest)",
            _ => need.GetType().GetCustomAttributes(inherit: false).OfType<StoredAsAttribute>().Single().Kind,
        };

    private static string Of(List<string> accounts)
    {
        if (accounts.Count > MostAccounts)
        {
            var more = (accounts.Count - MostAccounts).ToString("#,0", CultureInfo.InvariantCulture);
            return $"{string.Join(", ", accounts[..MostAccounts])} and {more} more";
        }

        return accounts.Count == 1 ? accounts[0] : $"{string.Join(", ", accounts[..^1])} and {accounts[^1]}";
    }
}
