using System.Globalization;
using System.Text;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Workbooks;

/// <summary>A sheet of an xlsx workbook, read as it is unpacked.</summary>
internal sealed class XlsxGrid(XlsxWorkbook workbook, string part) : SheetGrid(workbook.File.Name)
{
    private const int ColumnsInExcel = 16_384;
    private const int LastSerialDay = 2_958_465;

    private readonly BoundedXml xml = workbook.Open(part);
    private readonly StringBuilder value = new();

    public override bool Next()
    {
        while (xml.Next())
        {
            if (xml is { Start: "row", Depth: 2 })
            {
                ReadRow();
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => xml.Dispose();

    // The letters of a reference such as AB12.
    private static int? ColumnOf(string? reference)
    {
        var column = 0;
        foreach (var letter in reference?.TakeWhile(char.IsAsciiLetter) ?? [])
        {
            column = Math.Min((column * 26) + (char.ToUpperInvariant(letter) - 'A' + 1), ColumnsInExcel + 1);
        }

        return column == 0 ? null : column - 1;
    }

    private void ReadRow()
    {
        var stated = xml.Attribute("r");
        var number = stated is null ? Line + 1L : XlsxWorkbook.Whole(stated) ?? long.MaxValue;
        StartSheetRow(number > Line ? number : throw XlsxWorkbook.Damaged(File));
        var depth = xml.Depth;
        var column = -1;
        while (xml.NextWithin(depth))
        {
            if (xml.Start == "c")
            {
                column = ColumnOf(xml.Attribute("r")) ?? column + 1;
                ReadCell(column <= ColumnsInExcel ? column : throw InputLimits.TooWide(File, Line));
            }
        }
    }

    private void ReadCell(int column)
    {
        var type = xml.Attribute("t");
        var style = xml.Attribute("s");
        var depth = xml.Depth;
        var hasFormula = false;
        var hasValue = false;
        var isInValue = false;
        value.Clear();
        while (xml.NextWithin(depth))
        {
            if (xml.Depth > depth + 1)
            {
                Gather(value, isInValue ? xml.Text : "");
                continue;
            }

            isInValue = xml.Start == "v";
            hasValue |= xml.Start is "v" or "is";
            hasFormula |= xml.Start == "f";
            Gather(value, xml.Start == "is" ? SharedTexts.RichText(xml, File) : "");
        }

        // Only a formula that gives text can have an empty result.
        var isUnsaved = hasFormula && value.Length == 0 && !(hasValue && type is "str" or "inlineStr");
        PutValue(column, isUnsaved ? "e" : type, isUnsaved ? CellErrors.Unsaved : value.ToString(), style);
    }

    private void PutValue(int column, string? type, string text, string? style)
    {
        switch (type)
        {
            case "s" when text.Length > 0:
                Put(column, workbook.Texts[XlsxWorkbook.Whole(text.Trim()) ?? -1] ?? throw XlsxWorkbook.Damaged(File));
                break;
            case "b" when text.Length > 0:
                Put(column, text == "1" ? "True" : "False");
                break;
            case "d":
                Put(column, text.Split('T')[0]);
                break;
            case "e":
                Put(column, CellErrors.IsAnyError(text) ? text : "#ERROR!");
                break;
            case null
            or "n" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number):
                PutNumber(column, number, workbook.FormatOf(style));
                break;
            default:
                Put(column, type == "str" ? SharedTexts.Unescaped(text) : text);
                break;
        }
    }

    private void PutNumber(int column, double number, NumberFormat format)
    {
        if (!format.IsDate || number is not (>= 1 and < LastSerialDay - 1462))
        {
            Put(column, number, format);
            return;
        }

        // A midnight that was computed may be a hair short of its day.
        const double HalfASecond = 0.5 / 86_400;
        Put(column, Display.Date(WrittenDate.DayZero(workbook.CountsFrom1904).PlusDays((int)(number + HalfASecond))));
    }
}
