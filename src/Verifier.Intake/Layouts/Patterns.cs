using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Verifier.Intake.Layouts;

/// <summary>
/// Wherever a layout names a heading, a word or a label, it may give a regular expression between slashes instead.
/// </summary>
internal static class Patterns
{
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(5);
    private static readonly ConcurrentDictionary<string, Regex> Known = new();

    public static bool IsPattern(string text) => text is ['/', _, .., '/'];

    /// <exception cref="ArgumentException">It is no regular expression.</exception>
    public static Regex Of(string pattern) =>
        Known.GetOrAdd(pattern, text => new Regex(
            text[1..^1],
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant,
            MatchTimeout
        ));

    /// <summary>Whether the text is this word, whatever its case, or has this pattern in it.</summary>
    public static bool Matches(string wanted, string text) =>
        wanted.Equals(text, StringComparison.OrdinalIgnoreCase) || (IsPattern(wanted) && Of(wanted).IsMatch(text));

    /// <summary>What the pattern's first group takes from the text, or the whole match if it has no group.</summary>
    public static string? Extract(string pattern, string text) =>
        Of(pattern).Match(text) is { Success: true } match
            ? match.Groups[match.Groups.Count > 1 ? 1 : 0].Value.Trim()
            : null;
}
