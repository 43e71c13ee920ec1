namespace Verifier.Ledger.Chain;

/// <summary>Makes a file appear whole or not at all.</summary>
internal static class WholeFile
{
    public static void Write(string path, byte[] content) => Write(path, draft => File.WriteAllBytes(draft, content));

    public static void Fill(string path, Action<Stream> write) => Write(path, draft =>
        {
            const int BufferBytes = 1 << 18;
            using var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, BufferBytes);
            write(stream);
        });

    /// <summary><paramref name="fill"/> is given the path of a draft beside the file.</summary>
    public static void Write(string path, Action<string> fill)
    {
        var draft = Path.GetFullPath(path) + ".partial";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(draft)!);
            File.Delete(draft);
            try
            {
                fill(draft);
                using (var written = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite))
                {
                    written.Flush(flushToDisk: true);
                }

                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new LedgerException($"{path} could not be written. {fault.Message}", fault);
        }
    }
}
