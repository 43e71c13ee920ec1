using PdfSharp.Drawing;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>A band across the page that no page break may cut: a line of text, a table's row, a chart.</summary>
/// <param name="Height">In points.</param>
/// <param name="Draw">Draws it with its top at the given height. None for white space, which is dropped at a page's
/// top.</param>
/// <param name="KeepsWithNext">Whether it must be on the same page as the strip after it.</param>
internal sealed record Strip(double Height, Action<XGraphics, double>? Draw, bool KeepsWithNext = false)
{
    /// <summary>What to repeat above it if it opens a page.</summary>
    public IReadOnlyList<Strip> Header { get; init; } = [];

    /// <summary>The chapter whose title it is.</summary>
    public string? Opens { get; init; }

    public static Strip Space(double height, bool keepsWithNext = false) => new(height, null, keepsWithNext);
}
