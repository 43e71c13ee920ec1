using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Verifier.Core.Arrays;

namespace Verifier.Core.Books;

/// <summary>
/// An account's rows by security. It is built for one pass over one account, and the next account takes over its
/// memory.
/// </summary>
internal sealed class PositionIndex : IDisposable
{
    private readonly IReadOnlyList<HoldingGroup> groups;

    // Rows are counted from 1 through the groups, so that 0 is none. A slot has a security's latest row, and a row the
    // one before it.
    private readonly int[] slots;
    private readonly int[] securities;
    private readonly int[] earlier;
    private readonly PackedDecimal[] values;
    private readonly PackedDecimal[] quantities;
    private readonly int count;
    private readonly int mask;

    public PositionIndex(AccountHoldings? holdings)
    {
        groups = holdings?.Groups ?? [];
        count = groups.Sum(group => group.Rows.Count);
        mask = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * count) + 2) - 1;
        var numbers = ArrayPool<int>.Shared;
        slots = numbers.Rent(mask + 1);
        securities = numbers.Rent(count + 1);
        earlier = numbers.Rent(count + 1);
        values = ArrayPool<PackedDecimal>.Shared.Rent(count + 1);
        quantities = ArrayPool<PackedDecimal>.Shared.Rent(count + 1);
        Array.Clear(slots, 0, mask + 1);

        // The rows may lie all over the file. A loop that only copies lets the processor fetch many at once.
        var next = 1;
        foreach (var group in groups)
        {
            foreach (var row in group.Rows)
            {
                (securities[next], values[next], quantities[next]) = group.Table.Brief(row);
                next++;
            }
        }

        for (var at = 1; at <= count; at++)
        {
            ref var slot = ref SlotOf(securities[at]);
            (earlier[at], slot) = (slot, at);
        }
    }

    /// <summary>In the order of their first rows.</summary>
    public IEnumerable<int> Securities =>
        Enumerable.Range(1, count).Where(at => earlier[at] == 0).Select(at => securities[at]);

    public bool Holds(int security) => SlotOf(security) != 0;

    /// <summary>
    /// All but those that are one row on both sides with the very same value and quantity, as nearly all are.
    /// </summary>
    public List<int> SecuritiesUnlike(PositionIndex other)
    {
        var unlike = new List<int>();
        for (var at = 1; at <= count; at++)
        {
            if (earlier[at] == 0 && !IsOneRowAndTheSame(at, other))
            {
                unlike.Add(securities[at]);
            }
        }

        return unlike;
    }

    /// <summary>Zero for a security that is not held; none where a row lacks the figure.</summary>
    public decimal? ValueOf(int security) => Total(security, static (index, at) => index.values[at]);

    public decimal? QuantityOf(int security) => Total(security, static (index, at) => index.quantities[at]);

    /// <summary>That of its last row. Empty for a security that is not held.</summary>
    public string AssetClassOf(int security)
    {
        var at = SlotOf(security);
        if (at == 0)
        {
            return "";
        }

        var (table, row) = RowAt(at);
        return table.AssetClassAt(row);
    }

    /// <summary>Whether it has any quantity at all, where it has more than cash.</summary>
    public bool CountsItsSecurities()
    {
        for (var at = 1; at <= count; at++)
        {
            if (quantities[at].HasValue && !IsMoney(at))
            {
                return true;
            }
        }

        return Enumerable.Range(1, count).All(IsMoney);
    }

    public IEnumerable<Position> PositionsNotIn(PositionIndex other) =>
        Securities.Where(security => !other.Holds(security)).Select(Find).OfType<Position>();

    public Position? Find(int security)
    {
        var latest = SlotOf(security);
        var found = 0;
        for (var at = latest; at != 0; at = earlier[at])
        {
            found++;
        }

        var rows = new HoldingsRow[found];
        for (var at = latest; at != 0; at = earlier[at])
        {
            var (table, row) = RowAt(at);
            rows[--found] = table.RowAt(row);
        }

        return latest == 0 ? null : new Position(rows);
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(slots);
        ArrayPool<int>.Shared.Return(securities);
        ArrayPool<int>.Shared.Return(earlier);
        ArrayPool<PackedDecimal>.Shared.Return(values);
        ArrayPool<PackedDecimal>.Shared.Return(quantities);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOneRowAndTheSame(int at, PositionIndex other)
    {
        var theirs = other.SlotOf(securities[at]);
        var isOneRowThere = theirs > 0 && other.earlier[theirs] == 0;
        return isOneRowThere
            && values[at].HasValue
            && values[at] == other.values[theirs]
            && quantities[at] == other.quantities[theirs]
            && SlotOf(securities[at]) == at;
    }

    private bool IsMoney(int at)
    {
        var (table, row) = RowAt(at);
        return AssetClasses.IsMoney(table.AssetClassAt(row), table.Symbols[securities[at]]);
    }

    private ref int SlotOf(int security)
    {
        var slot = (int)(((uint)security * 0x9E3779B97F4A7C15) >> 33) & mask;
        while (slots[slot] != 0 && securities[slots[slot]] != security)
        {
            slot = (slot + 1) & mask;
        }

        return ref slots[slot];
    }

    private (HoldingTable Table, int Row) RowAt(int at)
    {
        var group = 0;
        for (; at > groups[group].Rows.Count; group++)
        {
            at -= groups[group].Rows.Count;
        }

        return (groups[group].Table, groups[group].Rows[at - 1]);
    }

    private decimal? Total(int security, Func<PositionIndex, int, PackedDecimal> figure)
    {
        decimal? total = 0;
        for (var at = SlotOf(security); at != 0; at = earlier[at])
        {
            total += figure(this, at).Value;
        }

        return total;
    }
}
