using Verifier.Core.Arrays;
using Verifier.Core.Books;

namespace Verifier.Core.Proving;

/// <summary>Finds the prices that are last month's, where the market has none to say whether they should be.</summary>
internal sealed class UnmovedPrices
{
    private const int MostKept = 100;

    private readonly Dictionary<Symbols, PackedDecimal[]> lastMonth = [];
    private readonly PriorityQueue<(HoldingTable Table, int Row), (double Size, int Order)> largest = new();

    public UnmovedPrices(Snapshot opening)
    {
        foreach (var group in opening.Groups)
        {
            var symbols = group.Table.Symbols;
            var prices = lastMonth.GetValueOrDefault(symbols)
                ?? (lastMonth[symbols] = new PackedDecimal[symbols.Count]);
            foreach (var row in group.Rows)
            {
                var holding = group.Table[row];
                prices[holding.Security] = holding.Price;
            }
        }
    }

    public int Count { get; private set; }

    /// <summary>The largest first.</summary>
    public IEnumerable<HoldingsRow> Largest =>
        largest
            .UnorderedItems.OrderByDescending(item => item.Priority)
            .Select(item => item.Element.Table.RowAt(item.Element.Row));

    public void Consider(HoldingTable table, int row, in Holding holding)
    {
        var prices = lastMonth.GetValueOrDefault(table.Symbols, []);
        var isUnmoved =
            holding.Security < prices.Length
            && holding.Price.Digits != 0
            && prices[holding.Security].Real == holding.Price.Real;

        // A money-market fund is always at 1.
        if (!isUnmoved || holding.Price.Real == 1 || holding.Value.Digits == 0)
        {
            return;
        }

        largest.Enqueue((table, row), (Math.Abs(holding.Value.Real), -Count++));
        if (largest.Count > MostKept)
        {
            largest.Dequeue();
        }
    }
}
