namespace Verifier.Intake.Cells;

/// <summary>Remembers a number for each distinct cell of a column, so that a cell seen before costs no string, no lock and no parsing.</summary>
internal sealed class TextPool
{
    // Past this, cells hardly repeat, and remembering them would only double their memory.
    private const int MostEntries = 1 << 18, LongestCell = 256;

    private Entry[] entries = new Entry[64];
    private byte[] bytes = new byte[1024];
    private int count, used;
    private Entry last;

    /// <summary>The cell must not be empty.</summary>
    public bool TryGet(ReadOnlySpan<byte> cell, out int number)
    {
        if (!Holds(last, cell))
        {
            var hash = Hash(cell);
            var slot = hash & (entries.Length - 1);
            while (entries[slot].Length > 0 && !(entries[slot].Hash == hash && Holds(entries[slot], cell)))
            {
                slot = (slot + 1) & (entries.Length - 1);
            }

            last = entries[slot];
        }

        number = last.Number;
        return last.Length > 0;
    }

    public void Add(ReadOnlySpan<byte> cell, int number)
    {
        if (count == MostEntries || cell.Length > LongestCell)
        {
            return;
        }

        if (used + cell.Length > bytes.Length)
        {
            Array.Resize(ref bytes, bytes.Length * 2);
        }

        if (++count * 2 > entries.Length)
        {
            var old = entries;
            entries = new Entry[old.Length * 2];
            Array.ForEach(old, Place);
        }

        cell.CopyTo(bytes.AsSpan(used));
        Place(new Entry(Hash(cell), used, cell.Length, number));
        used += cell.Length;
    }

    private static int Hash(ReadOnlySpan<byte> cell)
    {
        var hash = default(HashCode);
        hash.AddBytes(cell);
        return hash.ToHashCode();
    }

    private bool Holds(in Entry entry, ReadOnlySpan<byte> cell) => entry.Length == cell.Length && cell.SequenceEqual(bytes.AsSpan(entry.Start, entry.Length));

    private void Place(Entry entry)
    {
        var slot = entry.Hash & (entries.Length - 1);
        while (entry.Length > 0 && entries[slot].Length > 0)
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        entries[slot] = entry.Length > 0 ? entry : entries[slot];
    }

    private readonly record struct Entry(int Hash, int Start, int Length, int Number);
}
