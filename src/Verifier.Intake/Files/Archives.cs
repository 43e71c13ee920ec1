using System.Buffers.Binary;
using System.IO.Compression;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Intake.Files;

/// <summary>Looks into zip and gzip files. Nothing is unpacked to disk.</summary>
internal static class Archives
{
    public static InputFile Gunzip(InputFile file)
    {
        using var packed = file.Open();
        Span<byte> trailer = stackalloc byte[8];
        packed.Seek(-Math.Min(trailer.Length, file.Length), SeekOrigin.End);
        packed.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false);
        var expected = (
            BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]),
            BinaryPrimitives.ReadUInt32LittleEndian(trailer)
        );
        return file with
        {
            Open = () =>
                new BoundedStream(
                    new GZipStream(file.Open(), CompressionMode.Decompress),
                    file.Name,
                    InputLimits.UnpackedSize
                )
                {
                    Expected = expected,
                },
        };
    }

    /// <summary>The path of the main part, if the zip archive is itself a workbook.</summary>
    public static string? WorkbookPart(InputFile file)
    {
        using var archive = Open(file);
        var entries = Guard(file, () => archive.Entries);
        InputLimits.UnpackedSize.Check(
            (long)Math.Min(entries.Sum(entry => (decimal)entry.Length), long.MaxValue),
            file.Name
        );
        RefusalException NotRead(string what) =>
            new(file.Name, $"This is {what}, which Verifier does not read.", "Save it as xlsx or CSV.");

        if (entries.Any(entry => entry.Name == "workbook.bin"))
        {
            throw NotRead("a binary xlsb workbook");
        }

        if (entries.Any(entry => entry.FullName == "mimetype"))
        {
            throw NotRead("an OpenDocument file");
        }

        return entries.Select(PathOf).FirstOrDefault(path => path.Split('/')[^1] == "workbook.xml");
    }

    /// <summary>The one file in a zip archive.</summary>
    public static InputFile Unzip(InputFile file)
    {
        using var archive = Open(file);
        var members = Guard(file, () => archive.Entries)
            .Where(entry =>
                entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)
            )
            .ToList();
        return members switch
        {
            [{ IsEncrypted: true }] => throw new RefusalException(
                file.Name,
                "The archive is locked with a password.",
                "Unpack it first."
            ),
            [var only] => new InputFile(file.Name, only.Length, () => OpenMember(file, PathOf(only)))
            {
                Member = only.Name,
            },
            _ => throw new RefusalException(
                file.Name,
                $"The archive holds {Display.Count(members.Count, "file")}"
                    + $"{(members.Count > 0 ? ": " : "")}{Display.List(members.Select(PathOf))}.",
                "Unpack it, or pack one file alone."
            ),
        };
    }

    public static bool Has(InputFile file, string path)
    {
        using var archive = Open(file);
        return Find(file, archive, path) is not null;
    }

    public static Stream OpenMember(InputFile file, string path)
    {
        var packed = file.Open();
        var entry = Find(file, Guard(file, () => new ZipArchive(packed)), path)
            ?? throw BoundedStream.Damaged(file.Name);
        return new BoundedStream(Guard(file, entry.Open), file.Name, InputLimits.UnpackedSize)
        {
            Owner = packed,
            Expected = (entry.Length, entry.Crc32),
        };
    }

    // Some programs write a workbook's paths with backslashes, or in another case than they refer to them by.
    private static ZipArchiveEntry? Find(InputFile file, ZipArchive archive, string path) =>
        Guard(file, () => archive.Entries)
            .FirstOrDefault(entry => PathOf(entry).Equals(path, StringComparison.OrdinalIgnoreCase));

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static ZipArchive Open(InputFile file) => Guard(file, () => new ZipArchive(file.Open()));

    private static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is InvalidDataException or ArgumentException or EndOfStreamException or NotSupportedException)
        {
            throw BoundedStream.Damaged(file.Name);
        }
    }
}
