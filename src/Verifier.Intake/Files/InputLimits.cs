using Verifier.Core;

namespace Verifier.Intake.Files;

/// <summary>What one file may hold. docs/inputs.md states the same figures.</summary>
internal static class InputLimits
{
    public const int Lines = 20_000_000;
    public const int LineBytes = 1 << 20;
    public const int Columns = 2_000;
    public const int LinesAboveHeader = 200;
    public const int XmlDepth = 64;
    public const int Faults = 50;

    private const long Megabyte = 1L << 20,
        Gigabyte = 1L << 30;

    public static readonly Limit FileSize = Limit.OfBytes("for a file", 2 * Gigabyte),
        UnpackedSize = Limit.OfBytes("for unpacked content", 4 * Gigabyte),
        LineCount = Limit.Of("lines or rows, blank ones included", Lines),
        LineSize = Limit.OfBytes("for a line, a row or a cell", LineBytes),
        Notes = Limit.Of("lines of notes", 500_000),
        Sheets = Limit.Of("sheets", 1_000),
        CellStyles = Limit.Of("cell styles", 1_000_000),
        XmlNodeSize = Limit.OfBytes("for one XML text or tag", LineBytes),
        XmlNames = Limit.Of("different XML names", 10_000),
        XmlElementsHeld = Limit.Of("XML elements in one record, or outside all records", 200_000),
        XmlTextHeld = Limit.OfBytes("for the XML text in one record, or outside all records", 32 * Megabyte),
        FieldsHeld = Limit.Of("SWIFT fields in one record, or outside all records", 200_000),
        WebPageSize = Limit.OfBytes("for an HTML table", 64 * Megabyte);

    // These bound what is kept in memory, so they grow with the memory that the process may use.
    public static readonly Limit Holdings = Limit.Of("rows of holdings", Lines).ForEachGigabyte(5_000_000),
        Records = Limit.Of("records", Lines).ForEachGigabyte(1_000_000),
        StatementRecords = Limit.Of("records in a statement", 5_000_000).ForEachGigabyte(500_000),
        Groups = Limit.Of("pairs of date and account", Lines).ForEachGigabyte(500_000),
        Texts = Limit.Of("different texts", 2 * Lines).ForEachGigabyte(3_000_000),
        TextSize = Limit.OfBytes("for all different texts", Gigabyte).ForEachGigabyte(100 * Megabyte),
        WholeSize = Limit
            .OfBytes("for a statement, an xls workbook, a packed workbook or a pipe", 512 * Megabyte)
            .ForEachGigabyte(128 * Megabyte);

    public static RefusalException TooWide(string file, int line) =>
        new(
            file,
            $"The line has more than the limit of {Say.Number(Columns)} columns.",
            "Check that it is the right file.",
            line
        );
}
