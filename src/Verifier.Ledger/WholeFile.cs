namespace Verifier.Ledger;

/// <summary>Makes a file appear whole or not at all.</summary>
internal static class WholeFile
{
    public static void Write(string path, byte[] content) => Write(path, draft => File.WriteAllBytes(draft, content));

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
