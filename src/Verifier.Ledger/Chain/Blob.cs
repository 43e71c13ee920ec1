using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;
using Verifier.Core.Arrays;

namespace Verifier.Ledger.Chain;

/// <summary>A file's bytes, known by their SHA-256 and held only in compressed parts.</summary>
internal sealed class Blob(string hash, long length, IReadOnlyList<BlobPart> parts)
{
    /// <summary>Even bytes that grow under compression stay well below 16 MB a part.</summary>
    public const int BytesPerPart = 8 << 20;

    public string Hash => hash;

    /// <summary>Before compression.</summary>
    public long Length => length;

    public static Blob Of(ReadOnlyMemory<byte> content) => Of(stream => stream.Write(content.Span));

    /// <summary>Of what is written to the stream, which is never held whole.</summary>
    public static Blob Of(Action<Stream> write)
    {
        using var packer = new BlobPacker();
        write(packer);
        return packer.Finish();
    }

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string HashOf(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static bool IsHash(string text) =>
        text.Length == 2 * SHA256.HashSizeInBytes && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Takes the stored rows back, in order. Unpacking then checks what they hold.</summary>
    public static Blob FromRows(string hash, IReadOnlyList<BlobRow> rows)
    {
        if (rows.Count == 0)
        {
            throw LedgerException.Damage($"The stored file {hash} is missing.");
        }

        var length = rows[0].Length;
        var isWhole =
            length >= 0
            && rows.Count == Math.Max(1, ((length - 1) / BytesPerPart) + 1)
            && rows.Index().All(one => one.Item.Part == one.Index && one.Item.Length == length);
        return isWhole && rows.All(row => row.Checksum == HashOf(row.Content))
            ? new Blob(hash, length, [.. rows.Select(row => new BlobPart(row.Content, row.Checksum))])
            : throw Altered(hash);
    }

    public IEnumerable<BlobRow> ToRows() =>
        parts.Select((part, number) => new BlobRow(Hash, number, Length, part.Checksum, part.Content));

    public byte[] Unpack()
    {
        var content = LargeArrays.Uncleared<byte>(checked((int)Length));
        UnpackTo(new MemoryStream(content));
        return content;
    }

    /// <summary>If it throws, what has been written is not to be used.</summary>
    public void UnpackTo(Stream output)
    {
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(Length, BytesPerPart) + 1);
        foreach (var (number, part) in parts.Index())
        {
            var size = (int)Math.Min(Length - ((long)number * BytesPerPart), BytesPerPart);
            using var decoder = default(BrotliDecoder);
            var status = decoder.Decompress(part.Content, buffer, out var read, out var written);
            if (status != OperationStatus.Done || read != part.Content.Length || written != size)
            {
                throw Altered(Hash);
            }

            whole.AppendData(buffer, 0, size);
            output.Write(buffer, 0, size);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        if (Convert.ToHexStringLower(whole.GetCurrentHash()) != Hash)
        {
            throw Altered(Hash);
        }
    }

    private static LedgerException Altered(string hash) =>
        LedgerException.Damage($"The stored file {hash} has been altered.");
}

/// <summary>
/// It has a checksum of its own, since compressed bytes can change with no effect on what they unpack to.
/// </summary>
internal sealed record BlobPart(byte[] Content, string Checksum);

/// <summary>One part of a blob, as it is stored. The length is the whole blob's.</summary>
internal sealed record BlobRow(string Hash, long Part, long Length, string Checksum, byte[] Content);
