using System.Text;
using Verifier.Core.Values;

namespace Verifier.Intake.Files;

/// <summary>A file with a look at its start, by which its format is recognised.</summary>
internal sealed record FileContent
{
    private const int HeadBytes = 32 * 1024;

    private readonly string decodedStart;

    public FileContent(InputFile file, Encoding? namedEncoding)
    {
        File = file;
        FirstBytes = ReadFirstBytes(file);
        Encoding = EncodingOf(FirstBytes, namedEncoding);
        decodedStart = (Encoding ?? Encoding.UTF8).GetString(FirstBytes).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
        IsText = !IsArchive && !IsEmpty && !IsPdf && !decodedStart.Contains('\0', StringComparison.Ordinal);
    }

    public InputFile File { get; private init; }

    public byte[] FirstBytes { get; }

    /// <summary>None for UTF-8, and for Windows-1252, which is told from it as the text is read.</summary>
    public Encoding? Encoding { get; }

    public bool IsText { get; }

    /// <summary>The start of the text, after any white space. Empty if the file is no text.</summary>
    public string Head => IsText ? decodedStart : "";

    public bool StartsWithTag => Head.StartsWith('<');

    public bool IsZip => FirstBytes is [(byte)'P', (byte)'K', 3 or 5, ..];

    public bool IsArchive => IsZip || FirstBytes is [0x1F, 0x8B, ..];

    private bool IsEmpty => decodedStart.Length == 0 && FirstBytes.Length < HeadBytes;

    private bool IsPdf => decodedStart.StartsWith("%PDF", StringComparison.Ordinal);

    public FileContent InMemory() => this with { File = File.InMemory() };

    /// <summary>The text, which is refused once it passes the limit.</summary>
    public TextReader OpenText(Limit limit)
    {
        limit.Check(File.Length, File.Name);
        var stream = new BoundedStream(File.Open(), File.Name, limit);
        return new StreamReader(stream, Encoding ?? WesternFallback.Utf8OrWestern);
    }

    /// <summary>For content that is no archive, and that no format recognises.</summary>
    public RefusalException Unreadable()
    {
        if (IsEmpty)
        {
            return new RefusalException(
                File.Name,
                "The file is empty.",
                "Fetch it again. A file with nothing to report still has its header."
            );
        }

        var what = IsPdf ? "This is a PDF document, not a table." : "The file is neither text nor a workbook.";
        return new RefusalException(File.Name, what, "Ask the sender for the data as CSV or as an Excel workbook.");
    }

    private static byte[] ReadFirstBytes(InputFile file)
    {
        using var stream = file.Open();
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    // A byte order mark, or the zeros beside a first letter, outweighs the encoding that a layout names.
    private static Encoding? EncodingOf(byte[] firstBytes, Encoding? named) =>
        firstBytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => named,
        };
}
