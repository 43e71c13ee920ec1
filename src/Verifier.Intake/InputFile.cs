namespace Verifier.Intake;

/// <summary>A file to read, under the name that messages give it. It may be opened more than once.</summary>
internal sealed record InputFile(string Name, long Length, Func<Stream> Open)
{
    /// <summary>The name inside the archive that the file was packed in.</summary>
    public string? Member { get; init; }

    public static InputFile FromBytes(string name, byte[] content) => new(name, content.Length, () => new MemoryStream(content, writable: false));

    public static InputFile FromPath(string path, string name)
    {
        // Excel keeps a file that it shows open for writing.
        using var stream = OpenShared(path);
        if (stream.CanSeek)
        {
            return new InputFile(name, stream.Length, () => OpenShared(path));
        }

        using var piped = new MemoryStream();
        new Grids.BoundedStream(stream, name, Grids.InputLimits.WholeBytes).CopyTo(piped);
        return FromBytes(name, piped.ToArray());
    }

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
}
