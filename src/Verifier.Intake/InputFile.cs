namespace Verifier.Intake;

/// <summary>A file to read, under the name that messages give it. It may be opened more than once.</summary>
internal sealed record InputFile(string Name, long Length, Func<Stream> Open)
{
    /// <summary>The name inside the archive that the file was packed in.</summary>
    public string? Member { get; init; }

    public static InputFile FromBytes(string name, byte[] content) => new(name, content.Length, () => new MemoryStream(content, writable: false));

    /// <summary>The file can be opened only until <paramref name="read"/> returns.</summary>
    public static T Use<T>(string path, string name, Func<InputFile, T> read)
    {
        // Excel keeps a file that it shows open for writing.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (stream.CanSeek)
        {
            var file = new SteadyFile(stream.SafeFileHandle);
            return read(new InputFile(name, file.Length, file.Open));
        }

        using var piped = new MemoryStream();
        new Grids.BoundedStream(stream, name, Grids.InputLimits.WholeBytes).CopyTo(piped);
        return read(FromBytes(name, piped.ToArray()));
    }

    public void CopyTo(Stream output)
    {
        using var stream = Open();
        stream.CopyTo(output);
    }
}
