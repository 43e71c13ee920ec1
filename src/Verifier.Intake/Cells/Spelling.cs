namespace Verifier.Intake.Cells;

/// <summary>Finds the word that someone meant.</summary>
internal static class Spelling
{
    private const int LongestShown = 60;
    private const int MostListed = 25;

    /// <summary>The word as messages show it: in quotes, on one line, cut short.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(LongestShown).Select(c => char.IsControl(c) ? ' ' : c))}"
        + $"{(text.Length > LongestShown ? "…" : "")}\"";

    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest
            ? $"Did you mean {nearest}?"
            : "Choose from: "
                + $"{string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? " and more" : "")}.";

    /// <summary>The word within a slip of one letter in three, or else the only one that this is a part of.</summary>
    public static string? Nearest(string word, IReadOnlyCollection<string> known)
    {
        var plain = Plain(word);
        if (plain.Length is 0 or > LongestShown || known.Count == 0)
        {
            return null;
        }

        var (nearest, distance) = known
            .Select(other => (other, Distance(plain, Plain(other))))
            .MinBy(pair => pair.Item2);
        if (distance <= Math.Max(1, plain.Length / 3))
        {
            return nearest;
        }

        return
            plain.Length > 2
            && known.Where(other => Plain(other).Contains(plain, StringComparison.Ordinal)).ToList() is [var only]
            ? only
            : null;
    }

    private static string Plain(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Edits from one word to the other, where two letters swapped are one edit.</summary>
    private static int Distance(string first, string second)
    {
        var edits = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[first.Length, second.Length];
    }
}
