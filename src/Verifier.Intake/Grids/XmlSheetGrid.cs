using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using Verifier.Core;

namespace Verifier.Intake.Grids;

/// <summary>A sheet of an Excel 2003 XML workbook, which web sites often serve under the name .xls.</summary>
internal sealed partial class XmlSheetGrid : SheetGrid
{
    public const string Namespace = "urn:schemas-microsoft-com:office:spreadsheet";

    private readonly XmlReader xml;
    private readonly Dictionary<string, string> formats = [];
    private readonly List<string> sheets = [];
    private readonly int wanted;
    private string style = "";

    private XmlSheetGrid(string file, string text, int sheet)
        : base(file)
    {
        wanted = sheet;
        xml = XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
    }

    public static IEnumerable<Sheet> Sheets(string file, string content)
    {
        // Such files are pasted together by scripts that leave "S&P" as it is. Excel opens them all the same.
        var text = BareAmpersand().Replace(content.TrimStart('\uFEFF', ' ', '\r', '\n'), "&amp;");
        using var whole = new XmlSheetGrid(file, text, sheet: int.MaxValue);
        whole.Next();
        return whole.sheets.Select((name, index) => new Sheet(name, $"Excel 2003 XML, sheet \"{name}\"", () => new XmlSheetGrid(file, text, index)));
    }

    public override bool Next()
    {
        try
        {
            return ReadRow();
        }
        catch (XmlException error)
        {
            throw new RefusalException(File, "The XML is damaged or cut short, or has a DOCTYPE.", "Fetch it again, or save it as xlsx.", Math.Max(error.LineNumber, 1));
        }
    }

    public override void Dispose() => xml.Dispose();

    [GeneratedRegex(@"&(?!#?\w{1,8};)")]
    private static partial Regex BareAmpersand();

    private bool ReadRow()
    {
        while (Advance() && sheets.Count - 1 <= wanted)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "Style":
                    style = Attribute("ID") ?? "";
                    break;
                case "NumberFormat":
                    formats[style] = Attribute("Format") switch { "Percent" => "0.00%", var format => format ?? "" };
                    break;
                case "Worksheet":
                    sheets.Add(Attribute("Name") ?? "");
                    break;
                case "Row" when sheets.Count - 1 == wanted:
                    StartRow(Math.Max(Count("Index"), Line + 1));
                    ReadCells();
                    return true;
            }
        }

        return false;
    }

    private void ReadCells()
    {
        var (depth, next) = (xml.Depth, 0);
        for (var isOpen = !xml.IsEmptyElement; isOpen && Advance() && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "Cell" })
            {
                var column = Math.Max(Count("Index") - 1, next);
                next = column + 1 + Count("MergeAcross");
                ReadCell(column, formats.GetValueOrDefault(Attribute("StyleID") ?? ""));
            }
        }
    }

    private void ReadCell(int column, string? format)
    {
        var (depth, type, isData, text) = (xml.Depth, "", false, new System.Text.StringBuilder());
        for (var isOpen = !xml.IsEmptyElement; isOpen && Advance() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                isData = xml.LocalName == "Data";
                type = isData ? Attribute("Type") : type;
            }

            text.Append(isData && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? xml.Value : "");
        }

        if (type == "Number" && double.TryParse(text.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            Put(column, number, format);
        }
        else
        {
            Put(column, text.ToString());
        }
    }

    private bool Advance() =>
        xml.Read() && (xml.Depth <= InputLimits.XmlDepth
            ? true
            : throw new RefusalException(File, $"The XML is nested more than {InputLimits.XmlDepth} deep.", "Check that it is the right file.", ((IXmlLineInfo)xml).LineNumber));

    private string? Attribute(string name) => xml.GetAttribute(name, Namespace) ?? xml.GetAttribute(name);

    private int Count(string attribute) =>
        int.TryParse(Attribute(attribute), NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? Math.Min(count, InputLimits.Rows) : 0;
}
