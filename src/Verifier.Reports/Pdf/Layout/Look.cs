using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>How a kind of text is set. Lengths are in points.</summary>
internal sealed record TextStyle(
    double Size,
    XColor Colour,
    bool IsBold = false,
    double Before = 0,
    double After = 0,
    double Indent = 0
)
{
    public double LineHeight => Size * 1.42;
}

/// <summary>
/// The page, the colours and the type of every PDF. The colours differ in lightness, so they survive a grey print.
/// </summary>
internal static class Look
{
    public const double PageWidth = 595.28,
        PageHeight = 841.89,
        Left = 62,
        Top = 54,
        Bottom = PageHeight - 62;
    public const double Width = PageWidth - (2 * Left);

    public static readonly XColor Ink = XColor.FromArgb(0x1F, 0x25, 0x2D),
        Muted = XColor.FromArgb(0x5A, 0x64, 0x70),
        Navy = XColor.FromArgb(0x16, 0x39, 0x5C),
        Sky = XColor.FromArgb(0xA5, 0xC1, 0xDB),
        Rule = XColor.FromArgb(0xD3, 0xD9, 0xE0),
        Wash = XColor.FromArgb(0xF0, 0xF3, 0xF7),
        Mark = XColor.FromArgb(0xFB, 0xE5, 0xDC),
        Rust = XColor.FromArgb(0x9A, 0x2E, 0x14);

    static Look() => GlobalFontSettings.FontResolver = new BundledFonts();

    public static TextStyle Of(Role role) =>
        role switch
        {
            Role.Title => new(15, Navy, IsBold: true, Before: 6, After: 8),
            Role.Heading => new(11, Navy, IsBold: true, Before: 11, After: 3),
            Role.Caption => new(9, Ink, IsBold: true, Before: 8, After: 1),
            Role.Bullet => new(9.5, Ink, After: 4, Indent: 14),
            Role.Quote or Role.Command => new(9, Ink, Before: 4, After: 7, Indent: 12),
            Role.Small => new(7.5, Muted, Before: 2, After: 3),
            Role.Address => new(9.5, Ink, After: 12),
            Role.Signature => new(9.5, Ink, Before: 10, After: 12),
            _ => new(9.5, Ink, After: 6),
        };

    public static XFont Font(double size, bool isBold) =>
        new(
            BundledFonts.Family,
            size,
            isBold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
            new XPdfFontOptions(PdfFontEncoding.Unicode)
        );

    /// <summary>The machine's fonts are never used, so a page is the same everywhere.</summary>
    private sealed class BundledFonts : IFontResolver
    {
        public const string Family = "Open Sans";

        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
            new(bold ? "OpenSans-Semibold" : "OpenSans-Regular");

        public byte[] GetFont(string faceName)
        {
            using var stream = typeof(Look).Assembly.GetManifestResourceStream($"fonts/{faceName}.ttf")!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }
}
