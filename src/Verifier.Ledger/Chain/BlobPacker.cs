using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Verifier.Ledger.Chain;

/// <summary>Hashes and compresses what is written to it, a part at a time.</summary>
internal sealed class BlobPacker : Stream
{
    // On holdings files Brotli at its fastest takes two thirds of gzip's least time, and three quarters of the room.
    private const int Quality = 0,
        Window = 18;

    private readonly IncrementalHash whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly List<BlobPart> parts = [];
    private readonly byte[] waiting = ArrayPool<byte>.Shared.Rent(Blob.BytesPerPart);
    private long length;
    private int waitingBytes;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => length;

    public override long Position
    {
        get => length;
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        length += buffer.Length;
        while (waitingBytes + buffer.Length >= Blob.BytesPerPart)
        {
            var head = buffer[..(Blob.BytesPerPart - waitingBytes)];
            if (waitingBytes > 0)
            {
                head.CopyTo(waiting.AsSpan(waitingBytes));
            }

            Pack(waitingBytes > 0 ? waiting.AsSpan(0, Blob.BytesPerPart) : head);
            buffer = buffer[head.Length..];
            waitingBytes = 0;
        }

        buffer.CopyTo(waiting.AsSpan(waitingBytes));
        waitingBytes += buffer.Length;
    }

    public Blob Finish()
    {
        if (waitingBytes > 0 || parts.Count == 0)
        {
            Pack(waiting.AsSpan(0, waitingBytes));
        }

        ArrayPool<byte>.Shared.Return(waiting);
        return new Blob(Convert.ToHexStringLower(whole.GetCurrentHash()), length, parts);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        whole.Dispose();
        base.Dispose(disposing);
    }

    private void Pack(ReadOnlySpan<byte> content)
    {
        whole.AppendData(content);
        var packed = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(content.Length));
        if (!BrotliEncoder.TryCompress(content, packed, out var size, Quality, Window))
        {
            throw new LedgerException("A file could not be compressed. Nothing was stored.");
        }

        parts.Add(new BlobPart(packed[..size], Blob.HashOf(packed.AsSpan(0, size))));
        ArrayPool<byte>.Shared.Return(packed);
    }
}
