namespace Verifier.Intake.Files;

/// <summary>A file to read, under the name that messages give it. It may be opened more than once.</summary>
internal sealed record InputFile(string Name, long Length, Func<Stream> Open)
{
    /// <summary>The name inside the archive that the file was packed in.</summary>
    public string? Member { get; init; }

    public static InputFile FromBytes(string name, byte[] content) =>
        new(name, content.Length, () => new MemoryStream(content, writable: false));

    /// <summary>The file can be opened only until <paramref name="read"/> returns.</summary>
    public static T Use<T>(string path, string name, Func<InputFile, T> read)
    {
        // Excel keeps a file that it shows open for writing.
        using var stream = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        if (stream.CanSeek)
        {
            var file = new SteadyFile(stream.SafeFileHandle);
            return read(new InputFile(name, file.Length, file.Open));
        }

        return read(new InputFile(name, 0, () => stream).InMemory());
    }

    /// <summary>The same content, read once, for what cannot be opened again or read out of order.</summary>
    public InputFile InMemory()
    {
        InputLimits.WholeSize.Check(Length, Name);
        using var stream = new BoundedStream(Open(), Name, InputLimits.WholeSize);
        using var whole = new MemoryStream();
        stream.CopyTo(whole);
        var content = whole.GetBuffer();
        var length = (int)whole.Length;
        return this with { Length = length, Open = () => new MemoryStream(content, 0, length, writable: false) };
    }

    public void CopyTo(Stream output)
    {
        using var stream = Open();
        stream.CopyTo(output);
    }
}
