using System.Security.Cryptography;
using System.Text;

namespace Verifier.Desk.Showing;

/// <summary>It stands inside each page, and the content policy admits it by its hash and admits no other.</summary>
internal static class StyleSheet
{
    public static string Text { get; } = Read();

    public static string Hash { get; } =
        $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Text)))}";

    private static string Read()
    {
        using var reader = new StreamReader(typeof(StyleSheet).Assembly.GetManifestResourceStream("desk.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
