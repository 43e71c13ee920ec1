using ClosedXML.Excel;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Workbooks.Grid;
using Look = Verifier.Reports.Workbooks.Grid.Look;

namespace Verifier.Reports.Exhibits;

/// <summary>Writes a document that has exhibits as a workbook: a sheet for each chapter, with each chart above its own figures.</summary>
internal static class ExhibitWorkbook
{
    private const int ChartRows = 20,
        LongText = 20;

    private static readonly double[] Widths = [36, .. Enumerable.Repeat(13.0, 9)];

    public static byte[] Write(IEnumerable<Block> blocks, string title)
    {
        using var book = new Book(title);
        var (sheet, graphs) = (Start(book, "Summary"), new List<PlacedGraph>());
        foreach (var block in blocks)
        {
            switch (block)
            {
                case Chapter { Name: not "Summary" } chapter:
                    sheet = Start(book, chapter.Name);
                    break;
                case Paragraph { Role: not Role.Title, Text: not "Contents" } paragraph:
                    sheet.Line(
                        Typesetter.Printable(paragraph.Text),
                        paragraph.Role switch
                        {
                            Role.Heading => Look.Heading,
                            Role.Small => Look.Aside,
                            _ => Look.Body,
                        }
                    );
                    break;
                case Figures figures:
                    sheet.Heading(figures.Title);
                    Write(sheet, figures);
                    break;
                case Graph graph:
                    sheet.Gap();
                    if (sheet.Next > ChartRows)
                    {
                        sheet.Cells.PageSetup.AddHorizontalPageBreak(sheet.Next - 1);
                    }

                    graphs.Add(new PlacedGraph(graph, sheet.Cells.Name, sheet.Next + RowsFor(graph), sheet.Next));
                    sheet.Skip(RowsFor(graph));
                    Write(sheet, graph.AsFigures());
                    break;
            }
        }

        using var saved = new MemoryStream();
        saved.Write(book.Save());
        NativeCharts.Add(saved, graphs);
        return saved.ToArray();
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
            var cells = row.Select(
                (cell, column) =>
                    Figures.NumberOf(cell) is { } number
                        ? Suffixed(
                            Entry.Number(number, figures.DecimalsOf(cell, column)),
                            (cell as FormattedValue)?.Suffix
                        )
                    : column == row.Count - 1 && figures.TextOf(cell, column) is { Length: > LongText } sentence
                        ? Entry.Wide(sentence, Math.Max(1, Widths.Length - column))
                    : figures.TextOf(cell, column)
            );
            _ =
                row.Count == 1 && figures.Heads.Count > 1
                    ? sheet.AddTotal(cells.Select(cell => cell.Across(figures.Heads.Count)))
                    : sheet.Add(cells);
        }

        if (figures.Note.Length > 0)
        {
            sheet.Line(figures.Note, Look.Aside);
        }

        sheet.Gap();
    }

    // A mark after a number goes in its format, so the cell stays a number.
    private static Entry Suffixed(Entry number, string? suffix) =>
        string.IsNullOrEmpty(suffix)
            ? number
            : number with
            {
                Look = number.Look with { Format = $"{number.Look.Format.Split(';')[0]}\"{suffix}\"" },
            };
}
