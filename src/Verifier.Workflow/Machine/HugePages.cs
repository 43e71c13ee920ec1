using System.Runtime.InteropServices;
using Verifier.Core.Arrays;

namespace Verifier.Workflow.Machine;

/// <summary>
/// On a virtual machine, touching a page for the first time costs more than parsing what goes on it. So Linux is asked
/// for its large pages, which it often gives only to those who ask.
/// </summary>
internal static class HugePages
{
    private const int PageBytes = 1 << 12;
    private const int AdviseHugePages = 14;

    public static void UseWhereOffered()
    {
        if (OperatingSystem.IsLinux())
        {
            LargeArrays.Prepare = AskFor;
        }
    }

    // It is only advice: where it is refused, the array is an ordinary one.
    private static void AskFor(nint address, long bytes)
    {
        var firstWholePage = (address + PageBytes - 1) & -PageBytes;
        _ = Advise(firstWholePage, (nuint)(bytes - PageBytes), AdviseHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
