using Verifier.Core.Values;
using Verifier.Formatting;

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

    private const long Megabyte = 1L << 20;
    private const long Gigabyte = 1L << 30;

    public static readonly Limit FileSize = Limit.OfBytes("for a file", 2 * Gigabyte);
    public static readonly Limit UnpackedSize = Limit.OfBytes("for unpacked content", 4 * Gigabyte);
    public static readonly Limit LineCount = Limit.Of("lines or rows, blank ones included", Lines);
    public static readonly Limit LineSize = Limit.OfBytes("for a line, a row or a cell", LineBytes);
    public static readonly Limit Notes = Limit.Of("lines of notes", 500_000);
    public static readonly Limit Sheets = Limit.Of("sheets", 1_000);
    public static readonly Limit CellStyles = Limit.Of("cell styles", 1_000_000);
    public static readonly Limit XmlNodeSize = Limit.OfBytes("for one XML text or tag", LineBytes);
    public static readonly Limit XmlNames = Limit.Of("different XML names", 10_000);
    public static readonly Limit XmlElementsHeld = Limit.Of(
        "XML elements in one record, or outside all records",
        200_000
    );
    public static readonly Limit XmlTextHeld = Limit.OfBytes(
        "for the XML text in one record, or outside all records",
        32 * Megabyte
    );
    public static readonly Limit FieldsHeld = Limit.Of("SWIFT fields in one record, or outside all records", 200_000);
    public static readonly Limit WebPageSize = Limit.OfBytes("for an HTML table", 64 * Megabyte);

    // These bound what is kept in memory, so they grow with the memory that the process may use.
    public static readonly Limit Holdings = Limit.Of("rows of holdings", Lines).ForEachGigabyte(5_000_000);

    public static readonly Limit Records = Limit.Of("records", Lines).ForEachGigabyte(1_000_000);

    public static readonly Limit StatementRecords = Limit
        .Of("records in a statement", 5_000_000)
        .ForEachGigabyte(500_000);

    public static readonly Limit Groups = Limit.Of("pairs of date and account", Lines).ForEachGigabyte(500_000);

    public static readonly Limit Texts = Limit.Of("different texts", 2 * Lines).ForEachGigabyte(3_000_000);

    public static readonly Limit TextSize = Limit
        .OfBytes("for all different texts", Gigabyte)
        .ForEachGigabyte(100 * Megabyte);

    public static readonly Limit WholeSize = Limit
        .OfBytes("for a statement, an xls workbook, a packed workbook or a pipe", 512 * Megabyte)
        .ForEachGigabyte(128 * Megabyte);

    public static RefusalException TooWide(string file, int line) =>
        new(
            file,
            $"The line has more than the limit of {Display.Number(Columns)} columns.",
            "Check that it is the right file.",
            line
        );
}
