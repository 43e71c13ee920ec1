using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;

namespace Verifier.Intake.Files;

/// <summary>
/// An open file that gives every reader the same bytes, or fails. So what is parsed is what is hashed and kept, though
/// the file is never in memory whole and its sender may still be writing to it.
/// </summary>
internal sealed class SteadyFile(SafeFileHandle handle)
{
    private const int BlockBytes = 1 << 16;

    private readonly ConcurrentDictionary<long, ulong> checksums = new();

    public long Length { get; } = RandomAccess.GetLength(handle);

    public Stream Open() => new Reader(this);

    private int ReadBlock(long block, Span<byte> into)
    {
        var start = block * BlockBytes;
        var content = into[..(int)Math.Min(BlockBytes, Length - start)];
        var filled = 0;
        while (filled < content.Length)
        {
            var read = RandomAccess.Read(handle, content[filled..], start + filled);
            if (read == 0)
            {
                break;
            }

            filled += read;
        }

        var checksum = XxHash3.HashToUInt64(content);
        var isSteady =
            filled == content.Length
            && checksums.GetOrAdd(block, checksum) == checksum
            && (start + filled < Length || RandomAccess.GetLength(handle) == Length);
        return isSteady ? filled : throw new IOException("It changed while it was being read.");
    }

    private sealed class Reader(SteadyFile file) : Stream
    {
        private byte[]? buffer;
        private long block = -1;
        private int filled;

        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => file.Length;

        public override long Position
        {
            get;
            set
            {
                ArgumentOutOfRangeException.ThrowIfNegative(value);
                field = value;
            }
        }

        public override int Read(Span<byte> into)
        {
            if (Position >= Length)
            {
                return 0;
            }

            buffer ??= ArrayPool<byte>.Shared.Rent(BlockBytes);
            var (wanted, offset) = Math.DivRem(Position, BlockBytes);
            if (wanted != block)
            {
                block = -1;
                filled = file.ReadBlock(wanted, buffer);
                block = wanted;
            }

            var count = Math.Min(into.Length, filled - (int)offset);
            buffer.AsSpan((int)offset, count).CopyTo(into);
            Position += count;
            return count;
        }

        public override int Read(byte[] into, int offset, int count) => Read(into.AsSpan(offset, count));

        public override long Seek(long offset, SeekOrigin origin)
        {
            var from = origin switch
            {
                SeekOrigin.Current => Position,
                SeekOrigin.End => Length,
                _ => 0,
            };
            if (from + offset < 0)
            {
                throw new IOException("It refers to a place before its start.");
            }

            Position = from + offset;
            return Position;
        }

        public override void Flush() { }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] from, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (Interlocked.Exchange(ref buffer, null) is { } rented)
            {
                ArrayPool<byte>.Shared.Return(rented);
            }

            block = -1;
            base.Dispose(disposing);
        }
    }
}
