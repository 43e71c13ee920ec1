using System.Buffers.Binary;
using System.IO.Compression;
using Verifier.Core;

namespace Verifier.Intake.Grids;

/// <summary>Looks into zip and gzip files. Nothing is unpacked to disk.</summary>
internal static class Archives
{
    public static InputFile Gunzip(InputFile file)
    {
        using var packed = file.Open();
        Span<byte> trailer = stackalloc byte[8];
        packed.Seek(-Math.Min(trailer.Length, file.Length), SeekOrigin.End);
        packed.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false);
        var expected = (BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]), BinaryPrimitives.ReadUInt32LittleEndian(trailer));
        return file with
        {
            Open = () => new BoundedStream(new GZipStream(file.Open(), CompressionMode.Decompress), file.Name, InputLimits.UnpackedBytes) { Expected = expected },
        };
    }

    /// <summary>The one file in a zip archive, or none if the archive is itself a workbook.</summary>
    public static InputFile? Unzip(InputFile file, out bool countsFrom1904)
    {
        using var archive = Open(file);
        var entries = Guard(file, () => archive.Entries);
        if (entries.Sum(entry => (decimal)entry.Length) > InputLimits.UnpackedBytes)
        {
            throw InputLimits.TooLarge(file.Name, "The unpacked content", InputLimits.UnpackedBytes);
        }

        countsFrom1904 = false;
        if (entries.FirstOrDefault(entry => entry.Name is "workbook.xml" or "workbook.bin") is { } workbook)
        {
            if (entries.Any(entry => !entry.FullName.Contains("worksheets", StringComparison.Ordinal) && entry.Length > InputLimits.WholeBytes))
            {
                throw InputLimits.TooLarge(file.Name, "A part of the workbook", InputLimits.WholeBytes);
            }

            using var settings = new StreamReader(new BoundedStream(Guard(file, workbook.Open), file.Name, InputLimits.WholeBytes));
            countsFrom1904 = settings.ReadToEnd() is var xml && (xml.Contains("date1904=\"1", StringComparison.Ordinal) || xml.Contains("date1904=\"t", StringComparison.Ordinal));
            return null;
        }

        var members = entries.Where(entry => entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)).ToList();
        return members switch
        {
            _ when members.Any(entry => entry.FullName == "mimetype") =>
                throw new RefusalException(file.Name, "This is an OpenDocument file, which Verifier does not read.", "Save it as xlsx or CSV."),
            [{ IsEncrypted: true }] => throw new RefusalException(file.Name, "The archive is locked with a password.", "Unpack it first."),
            [var only] => new InputFile(file.Name, only.Length, () => OpenMember(file, only.FullName)) { Member = only.Name },
            _ => throw new RefusalException(
                file.Name, $"The archive holds {Say.Count(members.Count, "file")}{(members.Count > 0 ? ": " : "")}{Say.List(members.Select(entry => entry.FullName))}.",
                "Unpack it, or pack one file alone."),
        };
    }

    private static BoundedStream OpenMember(InputFile file, string name)
    {
        var packed = file.Open();
        var entry = Guard(file, () => new ZipArchive(packed).GetEntry(name)) ?? throw BoundedStream.Damaged(file.Name);
        return new BoundedStream(Guard(file, entry.Open), file.Name, InputLimits.UnpackedBytes) { Owner = packed, Expected = (entry.Length, entry.Crc32) };
    }

    private static ZipArchive Open(InputFile file) => Guard(file, () => new ZipArchive(file.Open()));

    private static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or EndOfStreamException or NotSupportedException)
        {
            throw BoundedStream.Damaged(file.Name);
        }
    }
}
