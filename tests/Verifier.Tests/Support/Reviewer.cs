using ClosedXML.Excel;
using Verifier.Core.Review;

namespace Verifier.Tests.Support;

internal static class Reviewer
{
    /// <summary>
    /// Types into the exceptions sheet beside the first row that names a check or an exception, and gives the path that
    /// it was saved to.
    /// </summary>
    public static string Write(
        string path,
        string check,
        string? saveAs,
        params (string Column, XLCellValue Value)[] cells
    )
    {
        using var workbook = new XLWorkbook(new MemoryStream(File.ReadAllBytes(path)));
        var sheet = workbook.Worksheet(ReviewSheet.Name);
        IXLCell Find(string text) => sheet.CellsUsed().First(cell => !cell.HasFormula && cell.GetString() == text);
        var row = sheet
            .CellsUsed()
            .First(cell => !cell.HasFormula && cell.GetString().Contains(check, StringComparison.Ordinal));
        foreach (var (column, value) in cells)
        {
            sheet.Cell(row.Address.RowNumber, Find(column).Address.ColumnNumber).Value = value;
        }

        workbook.SaveAs(saveAs ?? path, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return saveAs ?? path;
    }
}
