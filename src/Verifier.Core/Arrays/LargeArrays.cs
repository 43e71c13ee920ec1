using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Verifier.Core.Arrays;

/// <summary>Makes arrays that are filled once and then kept.</summary>
internal static class LargeArrays
{
    private const int LargeFromBytes = 4 << 20;

    /// <summary>
    /// Told the address and length of each large array before it is touched, so that the host can prepare its memory.
    /// </summary>
    public static Action<nint, long>? Prepare { get; set; }

    public static T[] Uncleared<T>(int length)
        where T : unmanaged
    {
        var bytes = (long)length * Unsafe.SizeOf<T>();
        var prepare = bytes >= LargeFromBytes ? Prepare : null;
        var array = GC.AllocateUninitializedArray<T>(length, pinned: prepare is not null);
        prepare?.Invoke(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), bytes);
        return array;
    }
}
