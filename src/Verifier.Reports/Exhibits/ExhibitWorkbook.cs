using ClosedXML.Excel;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Workbooks.Grid;
using Look = Verifier.Reports.Workbooks.Grid.Look;

namespace Verifier.Reports.Exhibits;

/// <summary>
/// Writes a document that has exhibits as a workbook: a sheet for each chapter, with each chart above its own figures.
/// </summary>
internal static class ExhibitWorkbook
{
    private const int ChartRows = 20,
        LongText = 20;

    private static readonly double[] Widths = [36, .. Enumerable.Repeat(13.0, 9)];

    public static byte[] Write(IEnumerable<Block> blocks, string title)
    {
        using var book = new Book(title);
        var sheet = Start(book, "Summary");
        List<PlacedGraph> graphs = [];
        foreach (var block in blocks)
        {
            switch (block)
            {
                case Chapter { Name: not "Summary" } chapter:
                    sheet = Start(book, chapter.Name);
                    break;
                case Paragraph { Role: not Role.Title, Text: not "Contents" } paragraph:
                    sheet.Line(Typesetter.Printable(paragraph.Text), LookOf(paragraph.Role));
                    break;
                case Figures figures:
                    sheet.Heading(figures.Title);
                    Write(sheet, figures);
                    break;
                case Graph graph:
                    graphs.Add(Place(sheet, graph));
                    break;
            }
        }

        using var saved = new MemoryStream();
        saved.Write(book.Save());
        NativeCharts.Add(saved, graphs);
        return saved.ToArray();
    }

    private static Look LookOf(Role role) =>
        role switch
        {
            Role.Heading => Look.Heading,
            Role.Small => Look.Aside,
            _ => Look.Body,
        };

    /// <summary>Leaves room for the chart, on a printed page of its own, and writes its figures beneath.</summary>
    private static PlacedGraph Place(Sheet sheet, Graph graph)
    {
        sheet.Gap();
        if (sheet.Next > ChartRows)
        {
            sheet.Cells.PageSetup.AddHorizontalPageBreak(sheet.Next - 1);
        }

        var topRow = sheet.Next;
        sheet.Skip(RowsFor(graph));
        var placed = new PlacedGraph(graph, sheet.Cells.Name, HeaderRow: sheet.Next, topRow);
        Write(sheet, graph.AsFigures());
        return placed;
    }

    // Where lying bars lack room, a spreadsheet leaves out some of their names.
    private static int RowsFor(Graph graph) =>
        graph.Kind == GraphKind.Bars
            ? Math.Max(ChartRows, 8 + (graph.Categories.Count * (graph.Series.Count + 3) / 3))
            : ChartRows;

    private static Sheet Start(Book book, string name)
    {
        var sheet = book.Add(name, Widths);
        sheet.Cells.PageSetup.SetPageOrientation(XLPageOrientation.Portrait);
        sheet.Line($"{name}  ·  {Typesetter.Printable(book.Subject)}", Look.Heading);
        return sheet;
    }

    private static void Write(Sheet sheet, Figures figures)
    {
        sheet.Header(figures.Heads.Select(head => (Entry)head.Text));
        foreach (var row in figures.Rows)
        {
            var cells = row.Select((cell, column) => EntryOf(figures, cell, column, isLast: column == row.Count - 1));
            if (figures.IsGroup(row))
            {
                sheet.AddTotal(cells.Select(cell => cell.Across(figures.Heads.Count)));
            }
            else
            {
                sheet.Add(cells);
            }
        }

        if (figures.Note.Length > 0)
        {
            sheet.Line(figures.Note, Look.Aside);
        }

        sheet.Gap();
    }

    // A mark after a number goes in its format, so the cell stays a number.
    private static Entry Suffixed(Entry number, string? suffix)
    {
        if (string.IsNullOrEmpty(suffix))
        {
            return number;
        }

        var format = $"{number.Look.Format.Split(';')[0]}\"{suffix}\"";
        return number with { Look = number.Look with { Format = format } };
    }

    private static Entry EntryOf(Figures figures, object? cell, int column, bool isLast)
    {
        if (Figures.NumberOf(cell) is { } number)
        {
            return Suffixed(Entry.Number(number, figures.DecimalsOf(cell, column)), (cell as FormattedValue)?.Suffix);
        }

        // A sentence at the end of a row takes the columns that are left.
        var text = figures.TextOf(cell, column);
        return isLast && text.Length > LongText ? Entry.Wide(text, Math.Max(1, Widths.Length - column)) : text;
    }
}
