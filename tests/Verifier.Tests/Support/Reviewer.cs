using ClosedXML.Excel;
using Verifier.Core.Review;

namespace Verifier.Tests.Support;

internal static class Reviewer
{
    /// <summary>Types into the exceptions sheet beside one break, and gives the path that it was saved to.</summary>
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
        foreach (var (column, value) in cells)
        {
            sheet.Cell(Find(check).Address.RowNumber, Find(column).Address.ColumnNumber).Value = value;
        }

        workbook.SaveAs(saveAs ?? path, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return saveAs ?? path;
    }
}
