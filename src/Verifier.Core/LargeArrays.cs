using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Verifier.Core;

/// <summary>
/// Makes arrays that are filled once and then kept. On a virtual machine, touching a page for the first time costs more than parsing
/// what goes on it, so Linux is asked for its large pages, which it often gives only to those who ask.
/// </summary>
internal static class LargeArrays
{
    private const int Page = 1 << 12, WorthAsking = 4 << 20, AdviseHugePages = 14;

    public static T[] Uncleared<T>(int length) where T : unmanaged
    {
        var bytes = (long)length * Unsafe.SizeOf<T>();
        var isLarge = bytes >= WorthAsking && OperatingSystem.IsLinux();
        var array = GC.AllocateUninitializedArray<T>(length, pinned: isLarge);
        if (isLarge)
        {
            // It is only advice: where it is refused, the array is an ordinary one.
            _ = Advise((Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) + Page - 1) & -Page, (nuint)(bytes - Page), AdviseHugePages);
        }

        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
