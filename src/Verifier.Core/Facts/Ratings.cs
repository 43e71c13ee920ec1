namespace Verifier.Core.Facts;

/// <summary>Long-term credit ratings on the scales of S&amp;P, Fitch and Moody's.</summary>
internal static class Ratings
{
    private static readonly string[][] Scale =
    [
        ["AAA"],
        ["AA+", "AA1"],
        ["AA", "AA2"],
        ["AA-", "AA3"],
        ["A+", "A1"],
        ["A", "A2"],
        ["A-", "A3"],
        ["BBB+", "BAA1"],
        ["BBB", "BAA2"],
        ["BBB-", "BAA3"],
        ["BB+", "BA1"],
        ["BB", "BA2"],
        ["BB-", "BA3"],
        ["B+", "B1"],
        ["B", "B2"],
        ["B-", "B3"],
        ["CCC+", "CAA1"],
        ["CCC", "CAA2"],
        ["CCC-", "CAA3"],
        ["CC", "CA"],
        ["C"],
        ["D", "SD", "RD"],
        ["NR", "WR", "UNRATED"],
    ];

    /// <summary>From 0 for the best. Unrated is below every rating, and what is no rating at all has no rank.</summary>
    public static int? Rank(string rating)
    {
        var text = rating.Replace('−', '-').Replace('–', '-').ToUpperInvariant();
        var rank = Array.FindIndex(Scale, step => step.Contains(text));
        return rank >= 0 ? rank : null;
    }
}
