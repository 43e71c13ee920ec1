using System.IO.Compression;

namespace Verifier.Benchmarks;

/// <summary>Writes made-up files of any size, piece by piece.</summary>
internal static class HugeFiles
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static IEnumerable<string> Many(int count, Func<int, string> subPeriod) =>
        Enumerable.Range(1, count).Select(subPeriod);

    public static IEnumerable<string> Letters(int megabytes) => Enumerable.Repeat(new string('x', 1 << 20), megabytes);

    public static IEnumerable<string> Between(string start, IEnumerable<string> pieces, string end = "") =>
        pieces.Prepend(start).Append(end);

    public static Action<Stream> Text(string start, IEnumerable<string> pieces, string end = "") =>
        stream => Write(stream, Between(start, pieces, end));

    public static Action<Stream> Gzip(Action<Stream> write) =>
        stream => write(new GZipStream(stream, CompressionLevel.Fastest));

    public static string Row(params string[] cells) =>
        $"<row>{string.Concat(cells.Select(cell => $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"))}</row>";

    /// <summary>A sheet with a header and one holding, and then these rows.</summary>
    public static Action<Stream> Workbook(IEnumerable<string> rows, IEnumerable<string>? sharedStrings = null) =>
        stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
            void Part(string name, params IEnumerable<string> pieces) =>
                Write(zip.CreateEntry(name, CompressionLevel.Fastest).Open(), pieces);
            static string Link(string type, string target) =>
                $"<Relationship Id=\"{type}\" Type=\"{Relations}/{type}\" Target=\"{target}\"/>";
            Part(
                "[Content_Types].xml",
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\"/>"
            );
            Part(
                "_rels/.rels",
                $"<Relationships xmlns=\"{Package}\">{Link("officeDocument", "xl/workbook.xml")}</Relationships>"
            );
            Part(
                "xl/workbook.xml",
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets><sheet name=\"S\" sheetId=\"1\" "
                    + "r:id=\"worksheet\"/></sheets></workbook>"
            );
            Part(
                "xl/_rels/workbook.xml.rels",
                "<Relationships "
                    + $"xmlns=\"{Package}\">{Link("worksheet", "sheet.xml")}{Link("sharedStrings", "sharedStrings.xml")}</Relationships>"
            );
            Part("xl/sharedStrings.xml", Between($"<sst xmlns=\"{Main}\">", sharedStrings ?? [], "</sst>"));
            Part(
                "xl/sheet.xml",
                Between(
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{Row("security", "market_value")}{Row("A", "1")}",
                    rows,
                    "</sheetData></worksheet>"
                )
            );
        };

    private static void Write(Stream stream, IEnumerable<string> pieces)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
        foreach (var subPeriod in pieces)
        {
            writer.Write(subPeriod);
        }
    }
}
