namespace Verifier.Core.Facts;

/// <summary>
/// The words that a column may have, each with its other spellings. What is none of them is not known, and so is no
/// "no".
/// </summary>
internal sealed class Vocabulary(IEnumerable<(string Word, IEnumerable<string> Spellings)> entries)
{
    private readonly Dictionary<string, string> words = entries
        .SelectMany(entry => entry.Spellings.Prepend(entry.Word).Select(spelling => (Key: Plain(spelling), entry.Word)))
        .DistinctBy(one => one.Key)
        .ToDictionary();

    public static Vocabulary YesOrNo { get; } =
        new([("yes", ["y", "true", "1", "1.0", "ja", "j", "x"]), ("no", ["n", "false", "0", "0.0", "nei", "nein"])]);

    /// <summary>"Real Estate" is real-estate.</summary>
    public static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public string? WordFor(string text) => words.GetValueOrDefault(Plain(text));

    public IEnumerable<string> Words => words.Values.Distinct();
}
