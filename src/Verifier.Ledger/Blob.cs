using System.IO.Compression;
using System.Security.Cryptography;

namespace Verifier.Ledger;

/// <summary>A file's bytes, known by their SHA-256 and held only in compressed form.</summary>
internal sealed class Blob
{
    /// <summary>Even bytes that grow under compression stay well below 16 MB a part.</summary>
    public const int BytesPerPart = 8 << 20;

    private readonly IReadOnlyList<byte[]> parts;

    private Blob(string hash, long length, IReadOnlyList<byte[]> parts) => (Hash, Length, this.parts) = (hash, length, parts);

    public string Hash { get; }

    /// <summary>Before compression.</summary>
    public long Length { get; }

    public static Blob Of(ReadOnlyMemory<byte> content)
    {
        var parts = new byte[PartsFor(content.Length)][];
        for (var part = 0; part < parts.Length; part++)
        {
            var rest = content.Span[(part * BytesPerPart)..];
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            {
                gzip.Write(rest[..Math.Min(rest.Length, BytesPerPart)]);
            }

            parts[part] = packed.ToArray();
        }

        return new Blob(HashOf(content.Span), content.Length, parts);
    }

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static bool IsHash(string text) => text.Length == 2 * SHA256.HashSizeInBytes && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Takes the stored rows back, in order. <see cref="Unpack"/> then checks what they hold.</summary>
    public static Blob FromRows(string hash, IReadOnlyList<BlobRow> rows)
    {
        if (rows.Count == 0)
        {
            throw LedgerException.Damage($"The stored file {hash} is missing.");
        }

        var length = rows[0].Length;
        var isWhole = length >= 0 && length <= Array.MaxLength && rows.Count == PartsFor(length)
            && rows.Index().All(one => one.Item.Part == one.Index && one.Item.Length == length);
        return isWhole && rows.All(row => row.Checksum == HashOf(row.Content))
            ? new Blob(hash, length, [.. rows.Select(row => row.Content)])
            : throw Altered(hash);
    }

    /// <summary>Each part has a checksum of its own, since gzip has bytes that can change with no effect on what it unpacks to.</summary>
    public IEnumerable<BlobRow> ToRows() => parts.Select((content, part) => new BlobRow(Hash, part, Length, HashOf(content), content));

    public byte[] Unpack()
    {
        var content = new byte[Length];
        try
        {
            for (var part = 0; part < parts.Count; part++)
            {
                var rest = content.AsSpan(part * BytesPerPart);
                using var gzip = new GZipStream(new MemoryStream(parts[part]), CompressionMode.Decompress);
                gzip.ReadExactly(rest[..Math.Min(rest.Length, BytesPerPart)]);
                if (gzip.ReadByte() >= 0)
                {
                    throw Altered(Hash);
                }
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Altered(Hash);
        }

        return HashOf(content) == Hash ? content : throw Altered(Hash);
    }

    private static long PartsFor(long length) => Math.Max(1, (length + BytesPerPart - 1) / BytesPerPart);

    private static LedgerException Altered(string hash) => LedgerException.Damage($"The stored file {hash} has been altered.");
}

/// <summary>One gzip part of a blob, as it is stored. The length is the whole blob's.</summary>
internal sealed record BlobRow(string Hash, long Part, long Length, string Checksum, byte[] Content);
