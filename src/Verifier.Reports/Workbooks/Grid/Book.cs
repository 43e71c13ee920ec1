using ClosedXML.Excel;
using Verifier.Core.Controls;
using Verifier.Core.Funds;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>
/// A workbook being written. Its sheets are added as their formulas need them, and shown in the order of
/// <see cref="Tabs"/>.
/// </summary>
internal sealed class Book(string subject) : IDisposable
{
    private readonly XLWorkbook workbook = new();
    private readonly List<Sheet> sheets = [];
    private readonly Dictionary<Look, IXLStyle> styles = [];
    private readonly List<(IXLCell Cell, Entry Entry)> vouched = [];
    private readonly Dictionary<string, (string Sheet, int Row)> workings = [];
    private readonly Dictionary<string, string> tests = [];

    /// <summary>What the workbook is about, for the top of each sheet.</summary>
    public string Subject => subject;

    /// <summary>
    /// The library's first workbook takes a third of a second longer than its second, which a spare core can spend
    /// beforehand.
    /// </summary>
    public static void WarmUp() =>
        Task.Run(() =>
        {
            using var book = new Book("");
            Column[] columns = [new("Figure", 1), new("Test", 1)];
            Entry[] row = [Entry.Live("ROUND(SUM(1,2)-ABS(1),2)", 0), Entry.Id("Warm-up")];
            book.Add("Warm-up", "Warm-up", columns).List(columns, [row], count: 1, whereTheRestIs: "", ifEmpty: "");
            return book.Save();
        });

    public Sheet Add(string name, double[] widths)
    {
        var cells = workbook.AddWorksheet(name, PositionOf(name));
        cells.ShowGridLines = false;
        SetUpPrinting(cells.PageSetup);

        var sheet = new Sheet(this, cells, widths);
        sheets.Add(sheet);
        return sheet;
    }

    /// <summary>A sheet that starts with its name and a line on how to read it.</summary>
    public Sheet Add(string name, string guide, double[] widths)
    {
        var sheet = Add(name, widths);
        sheet.Line($"{name}  ·  {subject}", Look.Title);
        sheet.Cells.SheetView.FreezeRows(1);
        sheet.Line(guide, Look.Aside);
        return sheet;
    }

    public Sheet Add(string name, string guide, IEnumerable<Column> columns) =>
        Add(name, guide, widths: [.. columns.Select(column => column.Width)]);

    public void Fill(IXLCell cell, Entry entry)
    {
        cell.Style = StyleOf(entry.Look);
        if (entry.Formula is null)
        {
            cell.Value = entry.Value;
            return;
        }

        cell.FormulaA1 = entry.Formula;
        if (entry.IsVouched)
        {
            vouched.Add((cell, entry));
        }
    }

    /// <summary>Records the row on which a check is worked out. The last one given is where its links lead.</summary>
    public void WorkedAt(Check check, Sheet sheet, int row) => workings[check.Id] = (sheet.Cells.Name, row);

    /// <summary>Leads all of a control's checks that were run to the top of a sheet.</summary>
    public void WorkedOn(Sheet sheet, IEnumerable<Check> checks, Control control)
    {
        foreach (var check in checks.Where(check => check.Control == control && check.Status != CheckStatus.NotRun))
        {
            WorkedAt(check, sheet, 1);
        }
    }

    public void TestedAt(Check check, Sheet sheet, char column, int row)
    {
        tests[check.Id] = sheet.At(column, row);
        WorkedAt(check, sheet, row);
    }

    public string? TestOf(Check check) => tests.GetValueOrDefault(check.Id);

    public Entry LinkTo(Check check) =>
        workings.TryGetValue(check.Id, out var place)
            ? Entry.Link(place.Sheet, $"{place.Row}", place.Sheet)
            : Entry.Empty;

    public byte[] Save()
    {
        workbook.RecalculateAllFormulas();

        // Fifteen digits cannot settle every case that decimals can, and a formula must never contradict the findings.
        foreach (var (cell, entry) in vouched.Where(one => !IsSame(one.Cell.Value, one.Entry.Value, one.Entry.Slack)))
        {
            cell.Value = entry.Value;
        }

        sheets.ForEach(sheet => sheet.Finish());
        workbook.Worksheet(1).SetTabActive().SetTabSelected();
        workbook.Properties.Author = "Verifier";
        using var stream = new MemoryStream();
        workbook.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return stream.ToArray();
    }

    public void Dispose() => workbook.Dispose();

    private static bool IsSame(XLCellValue computed, XLCellValue found, double slack)
    {
        if (!computed.IsNumber || !found.IsNumber)
        {
            return computed.Equals(found);
        }

        var binaryNoise = 1e-7 + (1e-12 * Math.Abs(found.GetNumber()));
        return Math.Abs(computed.GetNumber() - found.GetNumber()) <= binaryNoise + slack;
    }

    private static void SetUpPrinting(IXLPageSetup page)
    {
        page.SetPageOrientation(XLPageOrientation.Landscape).SetPaperSize(XLPaperSize.A4Paper).FitToPages(1, 0);
        page.Margins.SetLeft(0.4).SetRight(0.4).SetTop(0.5).SetBottom(0.7).SetFooter(0.35);
        page.Footer.Left.AddText(XLHFPredefinedText.SheetName, XLHFOccurrence.OddPages);
        page.Footer.Right.AddText("Page &P of &N", XLHFOccurrence.OddPages);
    }

    /// <summary>Counted from 1. A sheet that has no place in <see cref="Tabs"/> goes last.</summary>
    private int PositionOf(string name)
    {
        var place = Tabs.Order.IndexOf(name);
        var before = place < 0 ? sheets.Count : sheets.Count(sheet => Tabs.Order.IndexOf(sheet.Cells.Name) < place);
        return before + 1;
    }

    private IXLStyle StyleOf(Look look)
    {
        if (!styles.TryGetValue(look, out var style))
        {
            // A style stays tied to its cell, so the one that is kept belongs to no cell.
            style = XLWorkbook.DefaultStyle;
            look.ApplyTo(style);
            styles[look] = style;
        }

        return style;
    }
}
