using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Pages;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Drafts;

/// <summary>
/// The top of a sheet, divided by its shape alone into titles, a header of one or more lines, and records.
/// </summary>
internal sealed record SheetSample(
    IReadOnlyList<PageLine> Titles,
    IReadOnlyList<PageLine> HeaderLines,
    IReadOnlyList<PageLine> Records
)
{
    private const int MostLines = 2 * InputLimits.LinesAboveHeader;
    private const int MostHeaderLines = 5;

    public IReadOnlyList<Heading> Headings =>
        Tables.Headings.Of([
            .. HasLongRecords ? HeaderLines.SelectMany(line => line.Texts) : PageTable.Stacked(HeaderLines),
        ]);

    /// <summary>
    /// Whether a record has as many lines as the header: its figures stand in other columns than those of the next
    /// line.
    /// </summary>
    public bool HasLongRecords { get; private init; }

    /// <summary>None where no line of words stands above lines with figures.</summary>
    public static SheetSample? Of(Sheet sheet, TableRequest request)
    {
        using var reader = new PageLines(sheet);
        var lines = Enumerable.Range(0, MostLines).Select(_ => reader.Take()).OfType<PageLine>().ToList();
        var width = lines.Where(HasFigure).Select(line => line.Filled).DefaultIfEmpty().Max();
        bool IsRecord(PageLine line) => HasFigure(line) && line.Filled > Math.Max(1, width / 2);
        bool IsHeading(PageLine line) =>
            !HasFigure(line) && line.Filled >= Math.Max(2, width / 3) && !line.Opening.EndsWith(':');
        var firstHeading = Math.Max(0, lines.FindIndex(IsHeading));
        var firstRecord = Math.Max(0, lines.FindIndex(firstHeading, IsRecord));
        var last = lines[..firstRecord].FindLastIndex(IsHeading);
        if (last < 0)
        {
            return null;
        }

        var first = last;
        while (
            first > 0
            && last - first + 1 < MostHeaderLines
            && IsHeading(lines[first - 1])
            && lines[first - 1].Number == lines[first].Number - 1
        )
        {
            first--;
        }

        var height = last - first + 1;
        var shapes = lines.Skip(last + 1).SkipWhile(line => !IsRecord(line)).Select(ShapeOf).ToList();
        var hasLongRecords =
            height > 1
            && shapes.Count >= 2 * height
            && shapes[0] != shapes[1]
            && shapes[..height].SequenceEqual(shapes[height..(2 * height)]);
        var isOneLine =
            !hasLongRecords
            && new Header(0, Tables.Headings.Of(lines[last].Texts), request) is { Missing: [], Rivals: [] };
        first = isOneLine ? last : first;
        return new SheetSample(lines[..first], lines[first..(last + 1)], [.. lines.Skip(last + 1).Where(IsRecord)])
        {
            HasLongRecords = hasLongRecords,
        };
    }

    /// <summary>Whether it holds for at least half of the records.</summary>
    public bool Mostly(Func<PageLine, bool> holds) => Records.Count > 0 && 2 * Records.Count(holds) >= Records.Count;

    public static decimal? Number(Cell cell) => WrittenNumber.Parse(cell.Text)?.Value.Value;

    private static string ShapeOf(PageLine line) =>
        string.Join(',', line.Cells.Index().Where(cell => cell.Item.IsFigure).Select(cell => cell.Index));

    private static bool HasFigure(PageLine line) => line.Cells.Any(cell => cell.IsFigure);
}
