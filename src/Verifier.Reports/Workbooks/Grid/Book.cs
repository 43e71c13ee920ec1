using ClosedXML.Excel;
using Verifier.Core.Controls;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>A workbook being written. Its sheets are added as their formulas need them, and shown in the order of <see cref="Tabs"/>.</summary>
internal sealed class Book(string subject) : IDisposable
{
    private readonly XLWorkbook workbook = new();
    private readonly List<Sheet> sheets = [];
    private readonly Dictionary<Look, IXLStyle> styles = [];
    private readonly List<(IXLCell Cell, XLCellValue Value)> vouched = [];
    private readonly Dictionary<string, (string Sheet, int Row)> workings = [];
    private readonly Dictionary<string, string> tests = [];

    /// <summary>What the workbook is about, for the top of each sheet.</summary>
    public string Subject => subject;

    /// <summary>The library's first workbook takes a third of a second longer than its second, which a spare core can spend beforehand.</summary>
    public static void WarmUp() =>
        Task.Run(() =>
        {
            using var book = new Book("");
            book.Add("Warm-up", "Warm-up", 1, 1)
                .List(
                    ["Figure", "Test"],
                    [
                        [Entry.Live("ROUND(SUM(1,2)-ABS(1),2)", 0), Entry.Id("Warm-up")],
                    ],
                    1,
                    "",
                    ""
                );
            return book.Save();
        });

    public Sheet Add(string name, params double[] widths)
    {
        var position =
            sheets.Count(sheet =>
                Tabs.Order.IndexOf(sheet.Cells.Name) < Tabs.Order.IndexOf(name) || !Tabs.Order.Contains(name)
            ) + 1;
        var cells = workbook.AddWorksheet(name, position);
        cells.ShowGridLines = false;
        cells
            .PageSetup.SetPageOrientation(XLPageOrientation.Landscape)
            .SetPaperSize(XLPaperSize.A4Paper)
            .FitToPages(1, 0);
        cells.PageSetup.Margins.SetLeft(0.4).SetRight(0.4).SetTop(0.5).SetBottom(0.7).SetFooter(0.35);
        cells.PageSetup.Footer.Left.AddText(XLHFPredefinedText.SheetName, XLHFOccurrence.OddPages);
        cells.PageSetup.Footer.Right.AddText("Page &P of &N", XLHFOccurrence.OddPages);
        sheets.Add(new Sheet(this, cells, widths));
        return sheets[^1];
    }

    /// <summary>A sheet that starts with its name and a line on how to read it.</summary>
    public Sheet Add(string name, string guide, params double[] widths)
    {
        var sheet = Add(name, widths);
        sheet.Line($"{name}  ·  {subject}", Look.Title);
        sheet.Cells.SheetView.FreezeRows(1);
        sheet.Line(guide, Look.Aside);
        return sheet;
    }

    public void Fill(IXLCell cell, Entry entry)
    {
        if (styles.TryGetValue(entry.Look, out var style))
        {
            cell.Style = style;
        }
        else
        {
            // A style stays tied to its cell, so the one that is kept belongs to no cell.
            entry.Look.ApplyTo(style = XLWorkbook.DefaultStyle);
            cell.Style = styles[entry.Look] = style;
        }

        if (entry.Formula is null)
        {
            cell.Value = entry.Value;
            return;
        }

        cell.FormulaA1 = entry.Formula;
        if (entry.IsVouched)
        {
            vouched.Add((cell, entry.Value));
        }
    }

    /// <summary>Records the row on which a check is worked out. The last one given is where its links lead.</summary>
    public void WorkedAt(Check check, Sheet sheet, int row) => workings[check.Id] = (sheet.Cells.Name, row);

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
        foreach (var (cell, value) in vouched.Where(entry => !IsSame(entry.Cell.Value, entry.Value)))
        {
            cell.Value = value;
        }

        sheets.ForEach(sheet => sheet.Finish());
        workbook.Worksheet(1).SetTabActive().SetTabSelected();
        workbook.Properties.Author = "Verifier";
        using var stream = new MemoryStream();
        workbook.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return stream.ToArray();
    }

    public void Dispose() => workbook.Dispose();

    private static bool IsSame(XLCellValue computed, XLCellValue found) =>
        computed.IsNumber && found.IsNumber
            ? Math.Abs(computed.GetNumber() - found.GetNumber()) <= 1e-7 + (1e-12 * Math.Abs(found.GetNumber()))
            : computed.Equals(found);
}
