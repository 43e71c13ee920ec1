using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace Verifier.Tests.Support;

/// <summary>
/// A report written as text, with | between its cells. If it starts with "== Name", that and each such line starts a
/// sheet.
/// </summary>
internal static class Sheets
{
    public static byte[] Saved(string text)
    {
        if (!text.StartsWith("== ", StringComparison.Ordinal))
        {
            return Encoding.UTF8.GetBytes(text.Replace('|', '\t'));
        }

        using var workbook = new XLWorkbook();
        foreach (var lines in ("\n" + text).Split("\n== ")[1..].Select(sheet => sheet.Split('\n')))
        {
            var sheet = workbook.AddWorksheet(lines[0]);
            foreach (var (row, line) in lines[1..].Index())
            {
                foreach (var (column, cell) in line.Split('|').Index().Where(one => one.Item.Length > 0))
                {
                    var isNumber =
                        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                        && cell is not ['0', not '.', ..];
                    sheet.Cell(row + 1, column + 1).Value = isNumber ? number : cell;
                }
            }
        }

        return Of(workbook);
    }

    public static byte[] Of(XLWorkbook workbook)
    {
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        return saved.ToArray();
    }
}
