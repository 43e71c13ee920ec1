using System.Runtime.InteropServices;
using Verifier.Core.Arrays;

namespace Verifier.Reports.Data;

/// <summary>
/// Pieces of text that are added in any order and written largest first. Those of one size go by their bytes.
/// </summary>
internal sealed class SortedLines
{
    private const int SmallestBlock = 1 << 17,
        LargestBlock = 1 << 25;

    private readonly Lock gate = new();
    private readonly List<byte[]> blocks =
    [
        [],
    ];
    private readonly List<double> ranks = [];
    private readonly List<(int Block, int Start, int Length)> places = [];
    private int used;

    /// <summary>The pieces lie one after the other in <paramref name="text"/>.</summary>
    public void Add(byte[] text, (double Size, int End)[] pieces)
    {
        var length = pieces[^1].End;
        lock (gate)
        {
            if (used + length > blocks[^1].Length)
            {
                var doubled = Math.Clamp(2 * blocks[^1].Length, SmallestBlock, LargestBlock);
                blocks.Add(LargeArrays.Uncleared<byte>(Math.Max(length, doubled)));
                used = 0;
            }

            text.AsSpan(0, length).CopyTo(blocks[^1].AsSpan(used));
            var start = 0;
            foreach (var (size, end) in pieces)
            {
                ranks.Add(-size);
                places.Add((blocks.Count - 1, used + start, end - start));
                start = end;
            }

            used += length;
        }
    }

    public void WriteTo(Stream output)
    {
        var sizes = CollectionsMarshal.AsSpan(ranks);
        var ordered = CollectionsMarshal.AsSpan(places);
        sizes.Sort(ordered);
        var first = 0;
        while (first < sizes.Length)
        {
            var end = first + 1;
            while (end < sizes.Length && sizes[end] == sizes[first])
            {
                end++;
            }

            if (end - first > 1)
            {
                ordered[first..end].Sort((one, other) => TextAt(one).SequenceCompareTo(TextAt(other)));
            }

            first = end;
        }

        foreach (var place in ordered)
        {
            output.Write(TextAt(place));
        }
    }

    private ReadOnlySpan<byte> TextAt((int Block, int Start, int Length) place) =>
        blocks[place.Block].AsSpan(place.Start, place.Length);
}
