using System.Text;
using System.Text.Unicode;
using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;
using Verifier.Ledger.Chain;

namespace Verifier.Workflow.Machine;

/// <summary>
/// Reads the files that a user names. One that cannot be read is refused input, not a failure of ours.
/// </summary>
internal static class UserFiles
{
    public static byte[] Read(string path, string shownAs) =>
        Guard(path, shownAs, () =>
            new FileInfo(path).Length <= Array.MaxLength
                ? File.ReadAllBytes(path)
                : throw new RefusalException(
                    shownAs,
                    "The file is over the limit of 2 GB.",
                    "Split it into several files."
                )
        );

    /// <summary>Where there is no such file, a rule file may be a built-in one.</summary>
    public static byte[] ReadOrBuiltIn(string path, string shownAs) =>
        (File.Exists(path) ? null : Defaults.Rules(shownAs)) ?? Read(path, shownAs);

    public static T Open<T>(string path, Func<InputFile, T> read) => Open(path, path, read);

    public static T Open<T>(string path, string shownAs, Func<InputFile, T> read) =>
        Guard(path, shownAs, () => InputFile.Use(path, shownAs, read));

    public static string HashOf(InputFile file)
    {
        using var stream = file.Open();
        return Blob.HashOf(stream);
    }

    private static T Guard<T>(string path, string shownAs, Func<T> read)
    {
        if (!File.Exists(path))
        {
            throw new RefusalException(
                shownAs,
                Directory.Exists(path) ? "This is a folder, not a file." : "There is no such file.",
                "Check the path."
            );
        }

        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(
                shownAs,
                $"The file cannot be read: {error.Message}",
                "Close the program that holds it, or mend its permissions."
            );
        }
    }

    /// <summary>A layout named on the command line: a .yaml file, or a built-in one.</summary>
    public static Layout? Layout(string? name)
    {
        if (name is null)
        {
            return null;
        }

        if (Path.HasExtension(name))
        {
            return LayoutReader.Parse(name, Read(name, name));
        }

        return BuiltInLayouts.Named(name)
            ?? throw new RefusalException(
                "",
                $"No built-in layout is called \"{name}\".",
                "Name a built-in layout, or a .yaml file."
            );
    }

    /// <summary>
    /// A small text file as an editor saved it: by its byte-order mark, or else UTF-8, or else Latin-1.
    /// </summary>
    public static string Text(byte[] content)
    {
        using var reader = new StreamReader(
            new MemoryStream(content),
            Utf8.IsValid(content) ? Encoding.UTF8 : Encoding.Latin1
        );
        return reader.ReadToEnd();
    }
}
