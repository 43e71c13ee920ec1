using System.Runtime.InteropServices;
using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>What one party holds in one account at one close, from however many files.</summary>
internal sealed class AccountHoldings(IReadOnlyList<HoldingGroup> groups)
{
    public IReadOnlyList<HoldingGroup> Groups { get; } = groups;

    public decimal? Value { get; } = groups.Aggregate((decimal?)0, (sum, group) => sum + group.Value);

    public Source Source => Groups[0].Table.Source;

    public Symbols Symbols => Groups[0].Table.Symbols;

    public Origin Origin => new(Groups[0].Table.File, Groups[0].Table[Groups[0].Rows[0]].Line);
}

/// <summary>An account's rows by security. It is built for one pass over one account and then dropped, which keeps memory flat.</summary>
internal sealed class PositionIndex
{
    private const int End = -1;

    private readonly Dictionary<int, int> latest;
    private readonly (HoldingTable Table, int Row, int Earlier)[] rows;

    public PositionIndex(AccountHoldings? holdings)
    {
        var groups = holdings?.Groups ?? [];
        rows = new (HoldingTable, int, int)[groups.Sum(group => group.Rows.Count)];
        latest = new Dictionary<int, int>(rows.Length);
        var next = 0;
        foreach (var group in groups)
        {
            foreach (var row in group.Rows)
            {
                ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(latest, group.Table[row].Security, out var seen);
                rows[next] = (group.Table, row, seen ? last : End);
                last = next++;
            }
        }
    }

    public Dictionary<int, int>.KeyCollection Securities => latest.Keys;

    public bool Holds(int security) => latest.ContainsKey(security);

    /// <summary>Zero for a security that is not held; none where a row lacks the figure.</summary>
    public decimal? ValueOf(int security) => Total(security, static (in holding) => holding.Value);

    public decimal? QuantityOf(int security) => Total(security, static (in holding) => holding.Quantity);

    public Position? Find(int security)
    {
        var lots = new List<Lot>(1);
        for (var at = latest.GetValueOrDefault(security, End); at != End; at = rows[at].Earlier)
        {
            lots.Add(rows[at].Table.Lot(rows[at].Row));
        }

        lots.Reverse();
        return lots.Count == 0 ? null : new Position(lots);
    }

    private decimal? Total(int security, Field field)
    {
        decimal? total = 0;
        for (var at = latest.GetValueOrDefault(security, End); at != End; at = rows[at].Earlier)
        {
            total += field(in rows[at].Table[rows[at].Row]).Value;
        }

        return total;
    }

    private delegate PackedDecimal Field(in Holding holding);
}
