using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Pairs the codes under which the two parties list one security's transactions.</summary>
internal static class TradedCodes
{
    /// <summary>Each pair has both codes, though one side may have no transaction under its own.</summary>
    /// <param name="ours">The custodian's transactions, by code.</param>
    /// <param name="theirs">The manager's.</param>
    /// <param name="held">The manager's code for each of ours, where the closing holdings have paired them.</param>
    /// <param name="earlier">The pairs of last month's holdings.</param>
    public static List<(SecurityId Ours, SecurityId Theirs)> Pair(
        ILookup<SecurityId, Transaction> ours,
        ILookup<SecurityId, Transaction> theirs,
        IReadOnlyDictionary<SecurityId, SecurityId> held,
        Lazy<EarlierPairs> earlier
    )
    {
        var pairs = new List<(SecurityId, SecurityId)>();
        var (onlyOurs, onlyTheirs) = (ours.Select(same => same.Key).ToList(), theirs.Select(same => same.Key).ToList());
        void PairBy<TKey>(Func<SecurityId, TKey?> ourKey, Func<SecurityId, TKey?> theirKey)
        {
            if (onlyOurs.Count == 0 || onlyTheirs.Count == 0)
            {
                return;
            }

            var (our, their) = (onlyOurs.ToLookup(ourKey), onlyTheirs.ToLookup(theirKey));
            var found = our.Where(same => same.Key is not null && same.Count() == 1 && their[same.Key].Count() == 1)
                .ToDictionary(same => same.Single(), same => their[same.Key].Single());
            pairs.AddRange(found.Select(pair => (pair.Key, pair.Value)));
            (onlyOurs, onlyTheirs) = ([.. onlyOurs.Except(found.Keys)], [.. onlyTheirs.Except(found.Values)]);
        }

        PairBy(code => held.GetValueOrDefault(code), code => code);
        PairBy(code => code, code => code);
        PairBy(code => earlier.Value.TheirCodeOf(code), code => code);

        PairBy(code => Isins.NationalNumberOf(code.Code), code => Isins.NationalNumberOf(code.Code));

        // What was bought and sold again within the month is in no holdings.
        var ourCodes = held.DistinctBy(pair => pair.Value).ToDictionary(pair => pair.Value, pair => pair.Key);
        PairBy(code => Figures(ours[code]), code => Figures(theirs[code]));
        PairBy(
            code => held.ContainsKey(code) ? null : Days(ours[code]),
            code => ourCodes.ContainsKey(code) ? null : Days(theirs[code])
        );
        return
        [
            .. pairs,
            .. onlyOurs.Select(code => (code, held.GetValueOrDefault(code) ?? earlier.Value.TheirCodeOf(code) ?? code)),
            .. onlyTheirs.Select(code =>
                (ourCodes.GetValueOrDefault(code) ?? earlier.Value.OurCodeOf(code) ?? code, code)
            ),
        ];
    }

    private static (LocalDate, decimal, decimal?)? Figures(IEnumerable<Transaction> trades) =>
        (
            trades.Max(trade => trade.TradeDate),
            trades.Where(trade => trade.IsTrade).Sum(trade => trade.Quantity),
            trades.Sum(trade => trade.Cash?.Amount)
        );

    private static (LocalDate, decimal)? Days(IEnumerable<Transaction> trades) =>
        NettedTrades.OrdersIn(trades).MinBy(order => order.TradeDate) is { } first
            ? (first.TradeDate, first.Quantity)
            : null;
}
