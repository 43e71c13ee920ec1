using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>A trade, its cancellation and its rebooking are one order, and so are the fills of one day.</summary>
internal static class NettedTrades
{
    /// <summary>One security's trades as orders. Each has the place of its first row.</summary>
    public static List<Transaction> OrdersIn(IEnumerable<Transaction> transactions) =>
        [.. ByOrder(transactions).Select(Net).Where(order => order.Quantity != 0)];

    public static IEnumerable<Alignment> Of(AccountId account, PartyHoldings side, Party party)
    {
        var orders = (side.Transactions?.AsEnumerable() ?? []).SelectMany(ByOrder).Where(rows => rows.Count > 1);
        foreach (var rows in orders)
        {
            var netted = new AlignedSide(
                [rows[0].Security.Code],
                Net(rows).Quantity,
                null,
                [.. rows.Select(row => row.Origin)]
            );
            var none = AlignedSide.Of([]);
            yield return party == Party.Custodian
                ? new Alignment(account, AlignmentKind.Trades, "", netted, none)
                : new Alignment(account, AlignmentKind.Trades, "", none, netted);
        }
    }

    private static IEnumerable<List<Transaction>> ByOrder(IEnumerable<Transaction> transactions) =>
        transactions
            .Where(trade => trade.IsTrade)
            .GroupBy(
                trade => (trade.TradeDate, trade.Currency, IsPurchase: (trade.Quantity > 0) != trade.IsCancellation),
                (_, rows) => rows.ToList()
            );

    private static Transaction Net(List<Transaction> rows) =>
        rows[0] with
        {
            Quantity = rows.Sum(row => row.Quantity),
            Cash = rows.Skip(1).Aggregate(rows[0].Cash, (sum, row) => sum + row.Cash),
        };
}
