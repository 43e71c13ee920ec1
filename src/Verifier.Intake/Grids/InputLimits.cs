using Verifier.Core;

namespace Verifier.Intake.Grids;

/// <summary>What one file may hold. docs/inputs.md states the same figures.</summary>
internal static class InputLimits
{
    public const long FileBytes = 2L << 30;
    public const long UnpackedBytes = 4L << 30;

    /// <summary>For what must be held in memory at once: a statement, a packed workbook, a workbook's texts, a pipe.</summary>
    public const long WholeBytes = 512L << 20;

    public const int LineBytes = 1 << 20;
    public const int Columns = 2_000;
    public const int Rows = 20_000_000;
    public const int LinesAboveHeader = 200;
    public const int XmlDepth = 64;
    public const int Faults = 50;

    public static RefusalException TooLarge(string file, string what, long bytes) => new(
        file, $"{what} is over the limit of {(bytes >= 1L << 30 ? $"{bytes >> 30} GB" : $"{bytes >> 20} MB")}.",
        "Check that it is the right file, or split it into several.");

    public static RefusalException TooWide(string file, int line) =>
        new(file, $"The line has more than the limit of {Say.Number(Columns)} columns.", "Check that it is the right file.", line);
}
