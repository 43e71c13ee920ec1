using System.Globalization;
using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Workbooks;

internal sealed class XlsxFormat : ITableFormat
{
    public IReadOnlyList<string> Names => ["xlsx"];

    public bool Recognises(FileContent content) => content.IsZip && Archives.WorkbookPart(content.File) is not null;

    public IEnumerable<Sheet> Sheets(FileContent content, char? separator) =>
        XlsxWorkbook.Sheets(content.File, Archives.WorkbookPart(content.File)!);
}

/// <summary>
/// What the sheets of an xlsx workbook have in common, in the Transitional and the Strict form of ISO 29500. It is read
/// here, and not by a library, since those give an error and an unsaved formula as an empty cell, and hold to no
/// limits.
/// </summary>
internal sealed class XlsxWorkbook
{
    private readonly List<NumberFormat> styles = [];
    private readonly List<Sheet> sheets = [];

    private XlsxWorkbook(InputFile file, string mainPart)
    {
        File = file;
        var parts = Relationships(mainPart);
        var sharedStrings = parts.Values.FirstOrDefault(part => part.Type == "sharedStrings");
        if (sharedStrings.Path is { } shared && Archives.Has(file, shared))
        {
            using var xml = Open(shared);
            Texts.Read(xml, file.Name);
        }

        if (parts.Values.FirstOrDefault(part => part.Type == "styles").Path is { } styled && Archives.Has(file, styled))
        {
            ReadStyles(styled);
        }

        ReadSheets(mainPart, parts);
    }

    public InputFile File { get; }

    public SharedTexts Texts { get; } = new();

    public bool CountsFrom1904 { get; private set; }

    public static IEnumerable<Sheet> Sheets(InputFile file, string mainPart) => new XlsxWorkbook(file, mainPart).sheets;

    public static RefusalException Damaged(string file) =>
        new(file, "The workbook is damaged or cut short.", "Fetch it again, or open it in Excel and save it anew.");

    public static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public NumberFormat FormatOf(string? style) => styles.ElementAtOrDefault(Whole(style) ?? 0) ?? NumberFormat.General;

    public BoundedXml Open(string part) => new(File.Name, new StreamReader(Archives.OpenMember(File, part)));

    private Dictionary<string, (string Type, string Path)> Relationships(string mainPart)
    {
        var folder = mainPart[..(mainPart.LastIndexOf('/') + 1)];
        var parts = new Dictionary<string, (string, string)>();
        using var xml = Open($"{folder}_rels/{mainPart[folder.Length..]}.rels");
        while (xml.Next())
        {
            var type = xml.Start == "Relationship" ? xml.Attribute("Type")?.Split('/')[^1] : null;
            if (type is not ("worksheet" or "styles" or "sharedStrings"))
            {
                continue;
            }

            if (xml.Attribute("Id") is { } id && xml.Attribute("Target") is { } target)
            {
                var path = target.StartsWith('/') ? target[1..] : folder + target;
                parts[id] = (type, path);
                InputLimits.Sheets.Check(parts.Count - 2, File.Name);
            }
        }

        return parts;
    }

    private void ReadStyles(string part)
    {
        var formats = new Dictionary<int, NumberFormat>();
        var section = "";
        using var xml = Open(part);
        while (xml.Next())
        {
            section = xml is { Depth: 1, Start.Length: > 0 } ? xml.Start : section;
            if (section == "numFmts" && xml.Start == "numFmt" && Whole(xml.Attribute("numFmtId")) is { } declared)
            {
                formats[declared] = new NumberFormat(xml.Attribute("formatCode") ?? "");
            }
            else if (section == "cellXfs" && xml.Start == "xf")
            {
                var id = Whole(xml.Attribute("numFmtId")) ?? 0;
                styles.Add(formats.TryGetValue(id, out var known) ? known : formats[id] = NumberFormat.BuiltIn(id));
            }

            InputLimits.CellStyles.Check(Math.Max(styles.Count, formats.Count), File.Name);
        }
    }

    private void ReadSheets(string mainPart, Dictionary<string, (string Type, string Path)> parts)
    {
        using var xml = Open(mainPart);
        while (xml.Next())
        {
            if (xml.Start == "workbookPr")
            {
                CountsFrom1904 |= xml.Attribute("date1904") is "1" or "true";
            }
            else if (xml.Start == "sheet" && parts.TryGetValue(xml.AttributeInAnyNamespace("id") ?? "", out var part))
            {
                var name = xml.Attribute("name") ?? "";
                sheets.Add(
                    new Sheet(name, $"Excel workbook, sheet \"{name}\"", () => new XlsxGrid(this, part.Path))
                    {
                        IsHidden = xml.Attribute("state") is "hidden" or "veryHidden",
                        CountsFrom1904 = CountsFrom1904,
                    }
                );
                InputLimits.Sheets.Check(sheets.Count, File.Name);
            }
        }
    }
}
