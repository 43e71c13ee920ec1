using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Verifier.Intake.Cells;

/// <summary>
/// Remembers a number for each distinct cell of a column, so that a cell seen before costs no string, no lock and no
/// parsing. Its time goes on waiting for memory, so it is kept small: a table of offsets into one array of number,
/// length and bytes.
/// </summary>
internal sealed class TextPool
{
    // Past this, cells hardly repeat, and remembering them would only double their memory.
    private const int MostEntries = 1 << 20;
    private const int LongestCell = byte.MaxValue;
    private const int Head = sizeof(int) + 1;

    private static readonly uint Seed = (uint)Random.Shared.Next();

    private int[] slots = new int[64];
    private byte[] bytes = new byte[1024];
    private int count;
    private int used = 1;

    /// <summary>
    /// The cell must not be empty. <paramref name="guess"/> is tried first, and is left at the cell's place: keep one
    /// for each thing that predicts the cell, as a security does its name.
    /// </summary>
    public bool TryGet(ReadOnlySpan<byte> cell, ref int guess, out int number)
    {
        if (guess == 0 || !Holds(guess, cell))
        {
            var slot = Hash(cell) & (slots.Length - 1);
            while ((guess = slots[slot]) != 0 && !Holds(guess, cell))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }
        }

        number = MemoryMarshal.Read<int>(bytes.AsSpan(guess));
        return guess != 0;
    }

    public void Add(ReadOnlySpan<byte> cell, int number)
    {
        if (count == MostEntries || cell.Length > LongestCell)
        {
            return;
        }

        if (used + Head + cell.Length > bytes.Length)
        {
            Array.Resize(ref bytes, bytes.Length * 2);
        }

        if (++count * 3 > slots.Length)
        {
            slots = new int[slots.Length * 2];
            for (var at = 1; at < used; at += Head + bytes[at + Head - 1])
            {
                Place(at);
            }
        }

        MemoryMarshal.Write(bytes.AsSpan(used), number);
        bytes[used + Head - 1] = (byte)cell.Length;
        cell.CopyTo(bytes.AsSpan(used + Head));
        Place(used);
        used += Head + cell.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<byte> cell)
    {
        var hash = Seed;
        for (; cell.Length >= sizeof(ulong); cell = cell[sizeof(ulong)..])
        {
            hash = BitOperations.Crc32C(hash, MemoryMarshal.Read<ulong>(cell));
        }

        foreach (var rest in cell)
        {
            hash = BitOperations.Crc32C(hash, rest);
        }

        return (int)((hash * 0x9E3779B97F4A7C15) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> CellAt(int offset) => bytes.AsSpan(offset + Head, bytes[offset + Head - 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int offset, ReadOnlySpan<byte> cell) => cell.SequenceEqual(CellAt(offset));

    private void Place(int offset)
    {
        var slot = Hash(CellAt(offset)) & (slots.Length - 1);
        while (slots[slot] != 0)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        slots[slot] = offset;
    }
}
