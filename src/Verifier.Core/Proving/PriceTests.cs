using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// Keeps the rows that a workbook lists of the price test: those at fault, and then the furthest from the market.
/// </summary>
internal sealed class PriceTests
{
    public const int MostListed = 500;

    private readonly PriorityQueue<PriceTest, (bool IsAtFault, decimal Size, int Order)> kept = new();

    /// <summary>The rows that had a market price or a fault.</summary>
    public int Count { get; private set; }

    public IEnumerable<PriceTest> Listed =>
        kept.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);

    public void Consider(HoldingsRow row, RowTerms terms, RowsMarketPrice? market, List<Misvaluation> faults)
    {
        if (market is null && faults.Count == 0)
        {
            return;
        }

        var apart = row.Price is { } price and not 0 ? (1 - (market?.Price / price)) * row.Value?.Amount : null;
        var rank = (
            faults.Count > 0,
            faults.Count > 0 ? faults.Sum(fault => fault.Size) : Math.Abs(apart ?? 0),
            -Count++
        );
        if (kept.Count == MostListed && kept.TryPeek(out _, out var least) && rank.CompareTo(least) < 0)
        {
            return;
        }

        Origin[] source = market is null ? [] : [market.Source.Origin];
        kept.Enqueue(
            new PriceTest(
                terms.Account,
                row,
                market?.Price,
                terms.RightRateOf(row.Currency),
                faults.Sum(fault => fault.Error),
                faults.Exists(fault => fault.Cause == Cause.StatedValue),
                [.. source.Union(faults.SelectMany(fault => fault.Evidence))]
            ),
            rank
        );
        if (kept.Count > MostListed)
        {
            kept.Dequeue();
        }
    }
}
