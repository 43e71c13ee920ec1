using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Workbooks;

internal sealed class XmlWorkbookFormat : ITableFormat
{
    private const string Namespace = "urn:schemas-microsoft-com:office:spreadsheet";

    public IReadOnlyList<string> Names => ["Excel 2003 XML"];

    public bool Recognises(FileContent content)
    {
        bool Has(string text) => content.Head.Contains(text, StringComparison.Ordinal);

        // A web page that Excel has saved names the same namespace.
        return content.StartsWithTag && Has(Namespace) && Has("Workbook") && !Has("<html");
    }

    public IEnumerable<Sheet> Sheets(FileContent content, char? separator) =>
        XmlSheetGrid.Sheets(content.File.Name, () => content.OpenText(InputLimits.UnpackedSize));
}

/// <summary>A sheet of an Excel 2003 XML workbook, which web sites often serve under the name .xls.</summary>
internal sealed partial class XmlSheetGrid : SheetGrid
{
    private readonly BoundedXml xml;
    private readonly Dictionary<string, NumberFormat> formats = [];
    private readonly List<string> sheets = [];
    private readonly int wanted;
    private string style = "";

    private XmlSheetGrid(string file, TextReader text, int sheet)
        : base(file)
    {
        // Such files are pasted together by scripts that leave "S&P" as it is. Excel opens them all the same.
        xml = new BoundedXml(file, new RepairedText(text, BareAmpersand(), "&amp;"));
        wanted = sheet;
    }

    public static IEnumerable<Sheet> Sheets(string file, Func<TextReader> open)
    {
        using var whole = new XmlSheetGrid(file, Trimmed(open()), sheet: int.MaxValue);
        whole.Next();
        return whole.sheets.Select(
            (name, index) =>
                new Sheet(name, $"Excel 2003 XML, sheet \"{name}\"", () =>
                    new XmlSheetGrid(file, Trimmed(open()), index)
                )
        );
    }

    public override bool Next()
    {
        while (xml.Next() && sheets.Count - 1 <= wanted)
        {
            switch (xml.Start)
            {
                case "Style":
                    style = Attribute("ID") ?? "";
                    break;
                case "NumberFormat":
                    formats[style] = FormatNamed(Attribute("Format") ?? "");
                    InputLimits.CellStyles.Check(formats.Count, File);
                    break;
                case "Worksheet":
                    sheets.Add(Attribute("Name") ?? "");
                    InputLimits.Sheets.Check(sheets.Count, File);
                    break;
                case "Row" when sheets.Count - 1 == wanted:
                    StartSheetRow(Math.Max(Count("Index"), Line + 1));
                    ReadCells();
                    return true;
            }
        }

        return false;
    }

    public override void Dispose() => xml.Dispose();

    // XML allows nothing before its declaration.
    private static TextReader Trimmed(TextReader text)
    {
        while (text.Peek() is '\uFEFF' or ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        return text;
    }

    private static NumberFormat FormatNamed(string format) => new(format == "Percent" ? "0.00%" : format);

    [GeneratedRegex(@"&(?!#?\w{1,8};)")]
    private static partial Regex BareAmpersand();

    private void ReadCells()
    {
        var depth = xml.Depth;
        var next = 0L;
        while (xml.NextWithin(depth))
        {
            if (xml.Start == "Cell")
            {
                var column = Math.Max(Count("Index") - 1, next);
                next = column + 1 + Count("MergeAcross");
                ReadCell(
                    (int)Math.Min(column, InputLimits.Columns),
                    formats.GetValueOrDefault(Attribute("StyleID") ?? "", NumberFormat.General)
                );
            }
        }
    }

    private void ReadCell(int column, NumberFormat format)
    {
        var depth = xml.Depth;
        var hasFormula = Attribute("Formula") is not null;
        var text = new StringBuilder();
        string? type = null;
        var isData = false;
        while (xml.NextWithin(depth))
        {
            if (xml.Depth == depth + 1)
            {
                isData = xml.Start == "Data";
                type = isData ? Attribute("Type") ?? "" : type;
            }
            else if (isData)
            {
                Gather(text, xml.Text);
            }
        }

        if (
            type == "Number"
            && double.TryParse(text.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        )
        {
            Put(column, number, format);
        }
        else
        {
            Put(column, hasFormula && text.Length == 0 && type != "String" ? CellErrors.Unsaved : text.ToString());
        }
    }

    private string? Attribute(string name) => xml.AttributeInAnyNamespace(name);

    private long Count(string attribute) =>
        Attribute(attribute) is { Length: > 0 } text && text.All(char.IsAsciiDigit)
            ? XlsxWorkbook.Whole(text) ?? int.MaxValue
            : 0;
}
