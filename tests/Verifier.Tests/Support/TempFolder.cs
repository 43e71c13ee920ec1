namespace Verifier.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("verifier-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    /// <summary>
    /// A file or folder that is copied beside the tests, such as <c>fixtures/...</c> or <c>config/...</c>.
    /// </summary>
    public static string Kept(string relative) => Path.Combine(AppContext.BaseDirectory, relative);

    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative])!);
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
