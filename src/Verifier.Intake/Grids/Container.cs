using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Verifier.Core;

namespace Verifier.Intake.Grids;

internal enum ContentKind
{
    Text,
    Workbook,
    XmlWorkbook,
    Mt535,
    Semt,
}

/// <summary>What a file is, told by its content and never by its name, with any packing taken off.</summary>
internal sealed partial record Container(InputFile File, ContentKind Kind, Encoding? Encoding = null, bool? CountsFrom1904 = null)
{
    private const int HeadBytes = 8192;
    private const int MostPackings = 3;

    public static Container Of(InputFile file, Encoding? encoding)
    {
        if (file.Length > InputLimits.FileBytes)
        {
            throw InputLimits.TooLarge(file.Name, "The file", InputLimits.FileBytes);
        }

        for (var packings = 0; packings <= MostPackings; packings++)
        {
            var head = Head(file);
            if (head is not ([0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3 or 5, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, 0, ..]))
            {
                return OfText(file, head, encoding);
            }

            // These formats are read out of order, which a stream that is being unpacked does not allow.
            file = packings == 0 ? file : InputFile.FromBytes(file.Name, Whole(file)) with { Member = file.Member };
            var from1904 = false;
            if (head[0] switch { 0x1F => Archives.Gunzip(file), (byte)'P' => Archives.Unzip(file, out from1904), _ => null } is not { } inner)
            {
                return new Container(file, ContentKind.Workbook, CountsFrom1904: head[0] == 'P' ? from1904 : null);
            }

            file = inner;
        }

        throw new RefusalException(file.Name, $"The file is packed more than {MostPackings} times over.", "Unpack it first.");
    }

    public IEnumerable<Sheet> Sheets(char? separator) => Kind switch
    {
        ContentKind.Text => TextGrid.Sheets(File, Encoding, separator),
        ContentKind.Workbook => WorkbookGrid.Sheets(File, CountsFrom1904),
        ContentKind.XmlWorkbook => XmlSheetGrid.Sheets(File.Name, Text()),
        _ => throw new RefusalException(File.Name, "This is a SWIFT message or an XML document, not a table.", "Only holdings are read from those."),
    };

    public string Text()
    {
        var content = Whole(File);
        return (Encoding ?? (Utf8.IsValid(content) ? Encoding.UTF8 : Grid.Western)).GetString(content).TrimStart('\uFEFF');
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
        RefusalException Not(string what) => new(file.Name, what, "Ask the sender for the data as CSV or as an Excel workbook.");
        var kind = start switch
        {
            "" when head.Length < HeadBytes =>
                throw new RefusalException(file.Name, "The file is empty.", "Fetch it again. A file with nothing to report still has its header."),
            _ when start.StartsWith("%PDF", StringComparison.Ordinal) => throw Not("This is a PDF document, not a table."),
            _ when start.Contains('\0', StringComparison.Ordinal) => throw Not("The file is neither text nor a workbook."),
            ['<', ..] when start.Contains(XmlSheetGrid.Namespace, StringComparison.Ordinal) && start.Contains("Workbook", StringComparison.Ordinal) => ContentKind.XmlWorkbook,
            ['<', ..] when WebPage().IsMatch(start) => throw Not("This is a web page, as a failed download often is."),
            ['<', '?' or '!', ..] => ContentKind.Semt,
            ['<', ..] when start.Contains("xmlns", StringComparison.Ordinal) || start.StartsWith("<Document", StringComparison.Ordinal) => ContentKind.Semt,
            _ => SwiftStart().IsMatch(start) ? ContentKind.Mt535 : ContentKind.Text,
        };
        return new Container(file, kind, encoding);
    }

    private static byte[] Head(InputFile file)
    {
        using var stream = file.Open();
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static byte[] Whole(InputFile file)
    {
        if (file.Length > InputLimits.WholeBytes)
        {
            throw InputLimits.TooLarge(file.Name, "The content", InputLimits.WholeBytes);
        }

        using var stream = new BoundedStream(file.Open(), file.Name, InputLimits.WholeBytes);
        using var whole = new MemoryStream();
        stream.CopyTo(whole);
        return whole.ToArray();
    }

    [GeneratedRegex(@"<(!doctype\s+html|html|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"^\W?\{1:[A-Z]\d\d|^\s*:16R:GENL", RegexOptions.Multiline)]
    private static partial Regex SwiftStart();
}
