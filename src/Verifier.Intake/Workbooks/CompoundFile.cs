using System.Runtime.InteropServices;
using System.Text;
using Verifier.Intake.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Verifier.Intake.Workbooks;

/// <summary>
/// Takes one stream out of the container of [MS-CFB], in which an xls workbook lies. The libraries for it are copyleft.
/// </summary>
internal sealed class CompoundFile
{
    private const int HeaderSize = 512;
    private const int EntrySize = 128;
    private const int SmallSectorSize = 64;

    private readonly Stream stream;
    private readonly byte[] header = new byte[HeaderSize];
    private readonly int sectorSize;
    private readonly int[] nextSectors;

    private CompoundFile(Stream stream)
    {
        this.stream = stream;
        stream.ReadExactly(header);
        sectorSize = header[30] == 12 ? 4096 : 512;
        List<int> tableSectors = [.. Numbers(header[76..])];
        for (
            var more = Field(68);
            more >= 0 && tableSectors.Count < Field(44) && tableSectors.Count < stream.Length / sectorSize;

        )
        {
            var listed = Numbers(Sector(more));
            tableSectors.AddRange(listed[..^1]);
            more = listed[^1];
        }

        nextSectors =
        [
            .. tableSectors.Take(Field(44)).Where(sector => sector >= 0).SelectMany(sector => Numbers(Sector(sector))),
        ];
    }

    /// <summary>None where the file is no such container, or has no stream of that name.</summary>
    public static byte[]? Stream(InputFile file, string name)
    {
        using var stream = file.Open();
        var isCompound = stream.ReadByte() == 0xD0;
        stream.Position = 0;
        return isCompound ? new CompoundFile(stream).Read(name) : null;
    }

    private static int[] Numbers(byte[] bytes) => [.. MemoryMarshal.Cast<byte, int>(bytes)];

    // A damaged chain may run in a circle, so none is followed for more steps than there are sectors.
    private static byte[] Chain(int first, int[] next, Func<int, byte[]> sectorAt)
    {
        using var content = new MemoryStream();
        var seen = new HashSet<int>();
        for (var sector = first; sector >= 0 && sector < next.Length && seen.Add(sector); sector = next[sector])
        {
            content.Write(sectorAt(sector));
        }

        return content.ToArray();
    }

    private byte[]? Read(string name)
    {
        var entries = Chain(Field(48), nextSectors, Sector).Chunk(EntrySize).ToList();
        var wanted = Encoding.Unicode.GetBytes(name + '\0');
        if (entries.Find(entry => entry.AsSpan().StartsWith(wanted)) is not { } found)
        {
            return null;
        }

        var first = ReadInt32LittleEndian(found.AsSpan(116));
        var size = ReadInt32LittleEndian(found.AsSpan(120));
        if (size >= Field(56))
        {
            return Chain(first, nextSectors, Sector);
        }

        // Small streams lie in a stream of their own, which belongs to the first entry.
        var small = Chain(ReadInt32LittleEndian(entries[0].AsSpan(116)), nextSectors, Sector);
        var nextSmall = Numbers(Chain(Field(60), nextSectors, Sector));
        return Chain(first, nextSmall, sector => small.AsSpan(sector * SmallSectorSize, SmallSectorSize).ToArray());
    }

    private int Field(int offset) => ReadInt32LittleEndian(header.AsSpan(offset));

    // Some writers leave out the padding of the last sector.
    private byte[] Sector(int number)
    {
        var sector = new byte[sectorSize];
        stream.Position = (number + 1L) * sectorSize;
        return stream.ReadAtLeast(sector, sector.Length, throwOnEndOfStream: false) > 0
            ? sector
            : throw new EndOfStreamException();
    }
}
