using System.IO.Hashing;
using Verifier.Core.Values;

namespace Verifier.Intake.Files;

/// <summary>Reads forward, refuses to go past a limit, and remembers how the content ended.</summary>
internal sealed class BoundedStream(Stream inner, string file, Limit limit) : Stream
{
    private readonly Crc32 checksum = new();
    private long count;

    /// <summary>
    /// What an archive says of its content. The library checks neither, and reads a cut file to its end without a word.
    /// </summary>
    public (long Length, uint Checksum)? Expected { get; init; }

    /// <summary>The archive's own stream, to close with this one.</summary>
    public Stream? Owner { get; init; }

    /// <summary>The last byte so far that is not zero, so that a line end shows in UTF-16 too.</summary>
    public byte LastByte { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => count;
        set => throw new NotSupportedException();
    }

    public static RefusalException Damaged(string file) =>
        new(file, "The packed file is damaged or cut short.", "Fetch it again, or ask the sender for a new one.");

    public override int Read(Span<byte> buffer)
    {
        int read;
        try
        {
            read = inner.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Damaged(file);
        }

        count += read;
        LastByte = buffer[..read].TrimEnd((byte)0) is [.., var last] ? last : LastByte;
        if (Expected is (long length, uint sum))
        {
            checksum.Append(buffer[..read]);
            if (read == 0 && buffer.Length > 0 && (count != length || checksum.GetCurrentHashAsUInt32() != sum))
            {
                throw Damaged(file);
            }
        }

        limit.Check(count, file);
        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        Owner?.Dispose();
        base.Dispose(disposing);
    }
}
