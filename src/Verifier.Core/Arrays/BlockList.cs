using System.Runtime.CompilerServices;

namespace Verifier.Core.Arrays;

/// <summary>
/// A list of structs that is not copied as it grows. Its blocks are cut from arrays that double in size.
/// </summary>
internal sealed class BlockList<T>
    where T : unmanaged
{
    private const int BlockBits = 11;
    private const int BlockSize = 1 << BlockBits;
    private const int LargestArray = 1 << 19;

    private (T[] Array, int Start)[] blocks = new (T[], int)[1];

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (array, start) = blocks[index >> BlockBits];
            return ref array[start + (index & (BlockSize - 1))];
        }
    }

    /// <summary>Gives the new item's place, which is not cleared.</summary>
    public ref T Add()
    {
        if ((Count & (BlockSize - 1)) == 0)
        {
            AddBlock(Count >> BlockBits);
        }

        return ref this[Count++];
    }

    private void AddBlock(int number)
    {
        if (number == blocks.Length)
        {
            Array.Resize(ref blocks, 2 * number);
        }

        var (last, start) = number > 0 ? blocks[number - 1] : ([], 0);
        var hasRoom = start + BlockSize < last.Length;
        blocks[number] = hasRoom
            ? (last, start + BlockSize)
            : (LargeArrays.Uncleared<T>(Math.Clamp(3 * Count, BlockSize, LargestArray)), 0);
    }
}
