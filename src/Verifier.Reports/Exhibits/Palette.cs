namespace Verifier.Reports.Exhibits;

/// <summary>
/// The colours of a chart's series. Neighbours differ in lightness, and lines in their dashes too, so a grey print can
/// be read.
/// </summary>
internal static class Palette
{
    private static readonly string[] Fills = ["16395C", "A5C1DB", "B5562F", "E9D8A6", "5A6470", "FFFFFF"];
    private static readonly string[] Strokes = ["16395C", "B5562F", "5B8DB8", "1F252D", "8A7A3A", "5A6470"];

    public static string Fill(int series) => Fills[series % Fills.Length];

    public static string Stroke(int series) => Strokes[series % Strokes.Length];
}
