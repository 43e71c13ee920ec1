using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>The bundled font has Latin, Greek and Cyrillic letters. It would draw any other as an empty box.</summary>
internal static class Glyphs
{
    private static readonly Lazy<XFont> Font = new(() => Look.Font(10, isBold: false));

    public static bool CanDraw(string text) => Ascii.IsValid(text) || text.EnumerateRunes().All(CanDraw);

    /// <summary>What is left of a text without the letters that cannot be drawn.</summary>
    public static string Drawable(string text)
    {
        var kept = string.Concat(text.EnumerateRunes().Select(letter => CanDraw(letter) ? letter.ToString() : " "));
        return string.Join(' ', kept.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Each letter that cannot be drawn as its number in Unicode, by which anyone can look it up.</summary>
    public static string Spelt(string text) =>
        CanDraw(text)
            ? text
            : string.Concat(
                text.EnumerateRunes().Select(letter => CanDraw(letter) ? letter.ToString() : $"[U+{letter.Value:X4}]")
            );

    private static bool CanDraw(Rune letter) =>
        letter.IsAscii
        || letter.Value == '\u00A0'
        || GlyphHelper.GlyphIndexFromCodePoint(letter.Value, Font.Value) != 0;
}
