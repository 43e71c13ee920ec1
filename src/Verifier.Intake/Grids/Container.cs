using System.Text;
using System.Text.RegularExpressions;
using Verifier.Core;
using Verifier.Intake.Workbooks;

namespace Verifier.Intake.Grids;

internal enum ContentKind
{
    Text,
    Xlsx,
    Xls,
    XmlWorkbook,
    WebPage,
    Swift,
    Xml,
    Ofx,
    Bai2,
}

/// <summary>What a file is, told by its content and never by its name, with any packing taken off.</summary>
internal sealed partial class Container
{
    private const int HeadBytes = 32 * 1024;
    private const int MostPackings = 3;

    private List<Sheet>? workbookSheets;

    private Container(InputFile file, ContentKind kind) => (File, Kind) = (file, kind);

    public InputFile File { get; }

    public ContentKind Kind { get; }

    /// <summary>The start of a text file, by which its format is known.</summary>
    public string Head { get; private init; } = "";

    public bool IsStatement => Kind >= ContentKind.Swift;

    private Encoding? Encoding { get; init; }

    private string MainPart { get; init; } = "";

    public static Container Of(InputFile file, Encoding? encoding)
    {
        InputLimits.FileSize.Check(file.Length, file.Name);
        for (var packings = 0; packings <= MostPackings; packings++)
        {
            var head = FirstBytes(file);
            var isGzip = head is [0x1F, 0x8B, ..];
            var isZip = head is [(byte)'P', (byte)'K', 3 or 5, ..];
            var isXls = head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, 0, ..];
            if (!isGzip && !isZip && !isXls)
            {
                return OfText(file, head, encoding);
            }

            // These formats are read out of order, which a stream that is being unpacked does not allow.
            file = packings == 0 ? file : file.InMemory();
            if (isXls)
            {
                return new Container(file, ContentKind.Xls);
            }

            if (isZip && Archives.WorkbookPart(file) is { } part)
            {
                return new Container(file, ContentKind.Xlsx) { MainPart = part };
            }

            file = isZip ? Archives.Unzip(file) : Archives.Gunzip(file);
        }

        throw new RefusalException(
            file.Name,
            $"The file is packed more than the limit of {MostPackings} times over.",
            "Unpack it first."
        );
    }

    public IReadOnlyList<Sheet> Sheets(char? separator) =>
        Kind == ContentKind.Text
            ? [.. TextGrid.Sheets(File, Encoding, separator)]
            : workbookSheets ??= [.. WorkbookSheets()];

    /// <summary>The text, which is refused once it passes the limit.</summary>
    public TextReader OpenText(Limit limit)
    {
        limit.Check(File.Length, File.Name);
        return new StreamReader(
            new BoundedStream(File.Open(), File.Name, limit),
            Encoding ?? WesternFallback.Utf8OrWestern
        );
    }

    private static Container OfText(InputFile file, byte[] head, Encoding? named)
    {
        var encoding = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => named,
        };
        var start = (encoding ?? Encoding.UTF8).GetString(head).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
        if (start.Length == 0 && head.Length < HeadBytes)
        {
            throw new RefusalException(
                file.Name,
                "The file is empty.",
                "Fetch it again. A file with nothing to report still has its header."
            );
        }

        return new Container(file, KindOf(file.Name, start)) { Encoding = encoding, Head = start };
    }

    private static ContentKind KindOf(string file, string start)
    {
        bool Has(string text) => start.Contains(text, StringComparison.Ordinal);
        RefusalException Not(string what) =>
            new(file, what, "Ask the sender for the data as CSV or as an Excel workbook.");
        return start switch
        {
            ['%', 'P', 'D', 'F', ..] => throw Not("This is a PDF document, not a table."),
            _ when Has("\0") => throw Not("The file is neither text nor a workbook."),
            ['O', 'F', 'X', 'H', 'E', 'A', 'D', 'E', 'R', ..] => ContentKind.Ofx,
            ['<', ..] when Has("<OFX>") => ContentKind.Ofx,
            ['<', ..] when Has(XmlSheetGrid.Namespace) && Has("Workbook") && !Has("<html") => ContentKind.XmlWorkbook,
            ['<', ..] when WebPage().IsMatch(start) => ContentKind.WebPage,
            ['<', '?' or '!', ..] => ContentKind.Xml,
            ['<', ..] when XmlStart().IsMatch(start) => ContentKind.Xml,
            ['0', '1', ',', ..] when Bai2Start().IsMatch(start) => ContentKind.Bai2,
            _ => Has(":") && SwiftStart().IsMatch(start) ? ContentKind.Swift : ContentKind.Text,
        };
    }

    private static byte[] FirstBytes(InputFile file)
    {
        using var stream = file.Open();
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private IEnumerable<Sheet> WorkbookSheets() =>
        Kind switch
        {
            ContentKind.Xlsx => XlsxWorkbook.Sheets(File, MainPart),
            ContentKind.Xls => XlsGrid.Sheets(File),
            ContentKind.XmlWorkbook => XmlSheetGrid.Sheets(File.Name, () => OpenText(InputLimits.UnpackedSize)),
            ContentKind.WebPage => HtmlGrid.Sheets(File.Name, PageWithTable()),
            _ => throw new RefusalException(
                File.Name,
                "This is a statement in a standard format, not a table.",
                "Only holdings, transactions and cash are read from those."
            ),
        };

    private string PageWithTable()
    {
        using var text = OpenText(InputLimits.WebPageSize);
        var page = text.ReadToEnd();
        return page.Contains("<tr", StringComparison.OrdinalIgnoreCase)
            ? page
            : throw new RefusalException(
                File.Name,
                "This is a web page with no table, as a failed download often is.",
                "Fetch it again."
            );
    }

    [GeneratedRegex(@"<(!doctype\s+html|html|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex("xmlns|^<(Document|FlexQueryResponse|FundsXML4|informationTable|edgarSubmission)")]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"^01,[^\r\n]*,\d{6},[^\r\n/]*[/\s]+(88,[^\r\n/]*[/\s]+)*(02|99),")]
    private static partial Regex Bai2Start();

    [GeneratedRegex(
        @"^\W?\{1:[A-Z]\d\d|^\s*:16R:GENL|^:20:.*\s+(:21:.*\s+)?:25P?:|^(@@)?:20:.{1,60}@@:25:",
        RegexOptions.Multiline
    )]
    private static partial Regex SwiftStart();
}
