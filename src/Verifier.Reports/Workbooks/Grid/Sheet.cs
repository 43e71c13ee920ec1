using ClosedXML.Excel;
using Verifier.Core.Controls;
using Verifier.Formatting;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>A worksheet that is written from the top down.</summary>
internal sealed class Sheet
{
    /// <summary>A list keeps its largest rows up to this many, so that the workbook stays quick.</summary>
    public const int MostRows = 1_000;

    private const double LineHeight = 13.5,
        Padding = 4.5,
        TallestRow = 400,
        WidestNumber = 40;

    private readonly Book book;
    private readonly double[] widths;
    private readonly List<(IXLCell Cell, int Decimals)> numbers = [];
    private readonly List<(int Row, Entry Entry, int Column)> texts = [];
    private readonly HashSet<int> testColumns = [],
        alignedHeaders = [];
    private int headerRow;

    public Sheet(Book book, IXLWorksheet cells, double[] widths) =>
        (this.book, Cells, this.widths) = (book, cells, widths);

    public IXLWorksheet Cells { get; }

    /// <summary>The number of the row that is written next.</summary>
    public int Next { get; private set; } = 1;

    /// <summary>A reference that another sheet can use, and that a sort there leaves alone.</summary>
    public string At(char column, int row) => $"'{Cells.Name}'!${column}${row}";

    public string At(char column, int first, int last) => $"{At(column, first)}:${column}${last}";

    public int Add(params IEnumerable<Entry> entries)
    {
        var column = 1;
        foreach (var entry in entries)
        {
            Put(Next, column, entry);
            column += entry.Span;
        }

        return Next++;
    }

    public int AddTotal(params IEnumerable<Entry> entries) => Add(entries.Select(entry => entry.AsTotal()));

    public void Put(int row, int column, Entry entry)
    {
        var cell = Cells.Cell(row, column);
        book.Fill(cell, entry);
        if (entry.Span > 1)
        {
            Cells.Range(row, column, row, column + entry.Span - 1).Merge(checkIntersect: false).Style = cell.Style;
        }

        if (entry.Look.Decimals is { } decimals)
        {
            numbers.Add((cell, decimals));
            if (headerRow > 0 && alignedHeaders.Add(column))
            {
                Cells.Cell(headerRow, column).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
            }
        }
        else if (entry.Value.IsText)
        {
            texts.Add((row, entry, column));
            if (entry.Formula is not null)
            {
                testColumns.Add(column);
            }
        }
    }

    /// <summary>Text across the sheet, or as much of it as a screen shows.</summary>
    public int Line(string text, Look look)
    {
        const double Screen = 175;
        var span = 1;
        while (span < widths.Length && widths.Take(span + 1).Sum() <= Screen)
        {
            span++;
        }

        // One cell over all of those columns lets the text wrap.
        return Add(Entry.Text(text, look).Across(span));
    }

    public void Skip(int rows) => Next += rows;

    public void Gap() => Cells.Row(Next++).Height = 8;

    public void Heading(string text)
    {
        Gap();
        Line(text, Look.Heading);
    }

    public int Header(params IEnumerable<Entry> titles)
    {
        alignedHeaders.Clear();
        headerRow = Add(titles.Select(AsHeader));
        return headerRow;

        static Entry AsHeader(Entry title) =>
            title with
            {
                Look = Look.Header with { Fill = title.Look.Fill ?? Look.Navy },
            };
    }

    /// <summary>The header of a sheet's only table: it stays in view, and is printed on each page.</summary>
    public void FixedHeader(IEnumerable<Column> columns)
    {
        var row = Header(columns.Select(column => column.Title));
        Cells.SheetView.FreezeRows(row);
        Cells.PageSetup.SetRowsToRepeatAtTop(row, row);
    }

    /// <summary>
    /// A table that may be sorted and filtered. Its formulas must read their own row or another sheet.
    /// </summary>
    public void List(
        Column[] columns,
        IEnumerable<Entry[]> rows,
        int count,
        string whereTheRestIs,
        string ifEmpty,
        int most = MostRows
    )
    {
        if (count > most)
        {
            Line(
                $"Only the first {Display.Number(most)} of {Display.Number(count)} rows are here. {whereTheRestIs}",
                Look.Of(CheckStatus.Noted)
            );
        }

        if (count == 0)
        {
            Line(ifEmpty, Look.Body with { IsBold = true });
        }

        FixedHeader(columns);
        foreach (var row in rows.Take(most))
        {
            Add(row);
        }

        Cells.Range(headerRow, 1, Next - 1, columns.Length).SetAutoFilter();

        // Room beneath the titles for the filter's buttons, which would cover their ends.
        Cells.Range(headerRow, 1, headerRow, columns.Length).Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        Cells.Row(headerRow).Height = (3 * LineHeight) + Padding;
    }

    /// <summary>Sizes columns and rows, once the formulas have their values.</summary>
    public void Finish()
    {
        foreach (var (cell, decimals) in numbers.Where(number => number.Cell.CachedValue.IsNumber))
        {
            var digits = (int)Math.Log10(Math.Max(Math.Abs(cell.CachedValue.GetNumber()), 1)) + 1;
            var column = cell.Address.ColumnNumber - 1;
            var separators = digits / 6.0;
            var needed = Math.Min(digits + separators + decimals + 4, WidestNumber);
            widths[column] = Math.Max(widths[column], needed);
        }

        foreach (var (index, width) in widths.Index())
        {
            Cells.Column(index + 1).Width = width;
        }

        // No program fits a row to a merged cell, and a preview fits none at all.
        foreach (var row in texts.GroupBy(text => text.Row, text => HeightOf(text.Entry, text.Column)))
        {
            Cells.Row(row.Key).Height = Math.Clamp(row.Max() + Padding, Cells.Row(row.Key).Height, TallestRow);
        }

        foreach (var column in testColumns)
        {
            ColourByStatus(Cells.Range(1, column, Next - 1, column));
        }
    }

    private double HeightOf(Entry entry, int column)
    {
        // A width counts digits of 11 points, and running text of 10 points is narrower.
        const double LettersPerDigit = 1.14;
        var width = widths.Skip(column - 1).Take(entry.Span).Sum();
        var room = (width - 2) * LettersPerDigit * 10 / entry.Look.Size;
        var lines = entry.Look.Wraps ? entry.Value.GetText().Split('\n').Sum(line => LinesOf(line, room)) : 1;
        return lines * LineHeight * entry.Look.Size / 10;
    }

    private static int LinesOf(string text, double room)
    {
        const double ExtraForWideLetter = 0.15;
        const double Space = 0.7;
        var lines = 1;
        var used = 0.0;
        foreach (var word in text.Split(' '))
        {
            var wideLetters = word.Count(letter => char.IsUpper(letter) || char.IsDigit(letter));
            var length = word.Length + (wideLetters * ExtraForWideLetter);
            if (used > 0 && used + length > room)
            {
                lines++;
                used = 0;
            }

            // A word that is longer than a line runs over several.
            used += length;
            lines += (int)(used / room);
            used = (used % room) + Space;
        }

        return lines;
    }

    private static void ColourByStatus(IXLRange range)
    {
        foreach (var status in ShownOrder.Statuses)
        {
            var look = Look.Of(status);
            range
                .AddConditionalFormat()
                .WhenEquals(SheetWords.Of(status))
                .Font.SetFontColor(XLColor.FromHtml(look.Ink))
                .Fill.SetBackgroundColor(XLColor.FromHtml(look.Fill ?? Look.White));
        }
    }
}
