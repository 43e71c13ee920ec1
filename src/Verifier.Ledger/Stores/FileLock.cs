namespace Verifier.Ledger.Stores;

/// <summary>
/// The operating system's lock on a file, which ends with its process. A file left by a killed run locks nothing.
/// </summary>
internal sealed class FileLock : IDisposable
{
    private const int LinuxWouldBlock = 11,
        MacWouldBlock = 35,
        WindowsSharingViolation = unchecked((int)0x80070020);

    private readonly string path;
    private FileStream? held;

    public FileLock(string path) => this.path = path;

    /// <summary>A locked file cannot be read, so its holder's name is beside it.</summary>
    private string HolderPath => path + "-holder";

    public void Take(string fund, LockWait wait)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        wait.Until(fund, TryTake, Holder);
        File.WriteAllText(HolderPath, LockWait.ThisProcess);
    }

    public void Dispose()
    {
        using var releasing = held;
        held = null;
        try
        {
            if (releasing is not null)
            {
                File.Delete(HolderPath);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The next holder writes over it.
        }
    }

    private bool TryTake()
    {
        try
        {
            // With just these options, .NET checks that the file that it locked was not deleted by the holder before.
            held = new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
            return true;
        }
        catch (IOException fault) when (fault.HResult is LinuxWouldBlock or MacWouldBlock or WindowsSharingViolation)
        {
            return false;
        }
    }

    private string? Holder()
    {
        try
        {
            using var reader = new StreamReader(
                new FileStream(HolderPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            );
            return reader.ReadLine();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
