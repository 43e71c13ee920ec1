using Verifier.Core.Aligning;
using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>One table of a report: a header, and where it stands. A report has one for each section or page.</summary>
internal sealed class PageTable
{
    private readonly int lineWidth;
    private readonly int[] figures;
    private readonly Dictionary<string, Heading?> named = [];

    private PageTable(Header header, List<PageLine> lines, int lineWidth, TableRequest request)
    {
        Header = header;
        Lines = lines;
        this.lineWidth = lineWidth;
        figures =
        [
            .. request
                .Columns.Where(column => column.IsNumeric && !column.IsLayoutOnly)
                .SelectMany(column => header[column])
                .Select(heading => heading.Index),
        ];
        var isFirstLine = (Heading heading) => heading.Index < lineWidth;
        Identifiers =
        [
            .. request
                .Columns.Where(column => column.TakesFirstFilled)
                .SelectMany(column => header[column])
                .Where(isFirstLine),
        ];
    }

    public Header Header { get; }

    /// <summary>The lines of the header, from the one that it was found at.</summary>
    public List<PageLine> Lines { get; }

    public Layout Layout => Header.Layout;

    private IReadOnlyList<Heading> Identifiers { get; }

    /// <summary>
    /// The table of this shape whose header is at the line, if there is one. <paramref name="above"/> are the notes
    /// right above it.
    /// </summary>
    public static PageTable? At(
        PageLine line,
        IReadOnlyList<PageLine> above,
        PageLines lines,
        Layout shape,
        TableRequest request
    )
    {
        var isKnown = shape.RecognisedBy.Count > 0;
        var fewestCells = isKnown ? shape.RecognisedBy.Min(names => names.Count) : 1;
        if (line.Filled < fewestCells || (isKnown && !Headings.Of(line.Texts).AreOf(shape)))
        {
            return null;
        }

        var block = lines.Block(line, shape.RecordLines, next => !next.Cells.Any(cell => cell.IsFigure));
        var width = block.Max(one => one.Cells.Length);
        var texts =
            shape.RecordLines > 1
                ? SideBySide(block, width).Select(cell => cell.Text)
                : Stacked([.. above.TakeLast(shape.HeaderLines - 1), line]);
        var header = new Header(line.Number, Headings.Of([.. texts]), request with { Layout = shape });
        var isHeader = isKnown || IsWholeHeader(header, line, request);
        return isHeader ? new PageTable(header, block, width, request) : null;
    }

    /// <summary>The headings that are written down these lines.</summary>
    public static IEnumerable<string> Stacked(IReadOnlyList<PageLine> lines) =>
        Enumerable
            .Range(0, lines.Max(line => line.Cells.Length))
            .Select(column => Words.Joined(lines.Select(line => line[column].Text)));

    public Heading? Find(string name) =>
        named.TryGetValue(name, out var known) ? known : named[name] = Header.Find(name);

    /// <summary>
    /// Whether a record starts on the line: it has a figure where the table has them, or an ISIN and more.
    /// </summary>
    public bool HasRecordAt(PageLine line) =>
        figures.Any(column => line[column].IsFigure)
        || (line.Filled > 1 && Identifiers.Any(heading => Isins.IsShaped(line[heading.Index].Text)));

    /// <summary>Whether the line has words where the table has figures, as the header of another table would.</summary>
    public bool IsInterruptedBy(PageLine line) => line.Filled > 2 && figures.Any(column => line[column].IsFilled);

    /// <summary>Whether a figure's cell has digits and still is no number, as 12O.00 has.</summary>
    public bool HasGarbledFigureAt(PageLine line) =>
        line.Filled > 1 && figures.Any(column => IsGarbledFigure(line[column].Text));

    /// <summary>Whether a later line of a record has a figure where only the first line should.</summary>
    public bool HasUnheadedFigureAt(PageLine line, int place) =>
        figures.Any(column => line[column].IsFigure && (Lines.ElementAtOrDefault(place)?[column].Text ?? "") == "");

    /// <summary>
    /// Whether a line that would be a later one of a record has a record's figures, and other words where its ISIN
    /// should be.
    /// </summary>
    public bool StartsAnotherRecord(PageLine line, int place)
    {
        var headings = Lines.ElementAtOrDefault(place)?.Texts ?? [];
        var isinColumn = Array.FindIndex(headings, text => Words.Key(text) == "isin");
        return isinColumn >= 0 && line[isinColumn].Text.Contains(' ', StringComparison.Ordinal) && HasRecordAt(line);
    }

    /// <summary>
    /// Whether a line that would start a record looks like a later line of one: it has that line's ISIN, or its gaps.
    /// </summary>
    public bool LooksLikeLine(PageLine line, int place)
    {
        if (Layout.RecordLines == 1 || Lines.ElementAtOrDefault(place) is not { } later)
        {
            return false;
        }

        var columns = Enumerable.Range(0, lineWidth).ToList();
        bool HasIsinUnder(PageLine header) =>
            columns.Exists(column => Words.Key(header[column].Text) == "isin" && Isins.IsShaped(line[column].Text));
        var gaps = columns.FindAll(column => Lines[0][column].IsFilled && !later[column].IsFilled);
        return !HasIsinUnder(Lines[0])
            && (gaps.Count > 0 ? !gaps.Exists(column => line[column].IsFilled) : HasIsinUnder(later));
    }

    /// <summary>A record's cells, each at the place of its heading.</summary>
    public Cell[] CellsOf(List<PageLine> record) =>
        Layout.RecordLines > 1 ? [.. SideBySide(record, lineWidth)] : record[0].Cells;

    /// <summary>For a layout that names no headings to know its header by.</summary>
    private static bool IsWholeHeader(Header header, PageLine line, TableRequest request)
    {
        bool HasOneOf(IReadOnlyList<string> names) =>
            names.Count == 0 || names.Any(name => header.Find(name) is not null);

        if (header.Missing.Count > 0 || !header.Layout.Columns.Values.All(HasOneOf))
        {
            return false;
        }

        var headingsOnLine = request.Columns.Sum(column =>
            header[column].Count(heading => line[heading.Index].Text.Length > 0)
        );
        return headingsOnLine >= Math.Clamp(header.Score, 1, 2);
    }

    private static bool IsGarbledFigure(string text) =>
        text.Count(char.IsAsciiDigit) * 2 > text.Length && WrittenDate.Parse(text) is null;

    private static IEnumerable<Cell> SideBySide(List<PageLine> lines, int width) =>
        lines.SelectMany(line => Enumerable.Range(0, width).Select(column => line[column]));
}
