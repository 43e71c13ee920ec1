using System.Text;

namespace Verifier.Core.Aligning;

/// <summary>Securities' names, whatever their case, punctuation and legal form.</summary>
internal static class SecurityNames
{
    private const string Accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";
    private const string Plain = "AAAAAAACEEEEIIIINOOOOOOUUUUY";

    private static readonly HashSet<string> LegalForms =
    [
        "AB",
        "AG",
        "AS",
        "ASA",
        "BV",
        "CO",
        "COMPANY",
        "CORP",
        "CORPORATION",
        "GMBH",
        "INC",
        "INCORPORATED",
        "KGAA",
        "LIMITED",
        "LLC",
        "LP",
        "LTD",
        "NV",
        "OY",
        "OYJ",
        "PLC",
        "PUBL",
        "SA",
        "SE",
        "SPA",
        "THE",
        "AND",
    ];

    private static readonly HashSet<string> WordsForShares =
    [
        "COM",
        "COMMON",
        "NPV",
        "ORD",
        "ORDINARY",
        "REG",
        "REGISTERED",
        "SHARES",
        "SHS",
        "STOCK",
    ];

    /// <summary>The same for "Alder Bank, Inc. 4.50% 2031" and "ALDER BANK 4.5 2031".</summary>
    public static string KeyOf(string name) => string.Concat(WordsOf(name).Select(SetOff));

    /// <summary>The keys of its first words and of its last, two or more at a time.</summary>
    public static IEnumerable<string> KeysOfParts(string name)
    {
        var words = WordsOf(name).ConvertAll(SetOff);
        return Enumerable
            .Range(2, Math.Max(words.Count - 2, 0))
            .SelectMany(count => new[] { string.Concat(words[..count]), string.Concat(words[^count..]) });
    }

    /// <summary>
    /// Whether two names could be one issuer's: they share a word or the start of one, or one is the other's initials.
    /// </summary>
    public static bool MayBeOneIssuer(string one, string other)
    {
        var (first, second) = (WordsOf(one), WordsOf(other));
        if (first.Count == 0 || second.Count == 0)
        {
            return true;
        }

        static bool Starts(string word, string start) =>
            start.Length > 2 && word.StartsWith(start, StringComparison.Ordinal);
        static string Initials(List<string> words) => string.Concat(words.Select(word => word[0]));

        return first[0] == second[0]
            || second.Exists(word => Starts(word, first[0]))
            || first.Exists(word => Starts(word, second[0]))
            || Initials(first) == second[0]
            || Initials(second) == first[0];
    }

    public static bool IsOnLoan(string name) => name.Contains("on loan", StringComparison.OrdinalIgnoreCase);

    // Spaces between letters come and go, but "4 2031" is not "42 031".
    private static string SetOff(string word) => char.IsDigit(word[0]) ? $" {word} " : word;

    private static List<string> WordsOf(string name)
    {
        var words = Letters(name)
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(WithoutTrailingZeros)
            .ToList();
        if (words is [_, .., "ON", "LOAN"])
        {
            words.RemoveRange(words.Count - 2, 2);
        }

        var telling = words.FindAll(word => !LegalForms.Contains(word) && !WordsForShares.Contains(word));
        return telling.Count > 0 ? telling : words;
    }

    private static string Letters(string name)
    {
        var text = new StringBuilder(name.Length);
        for (var at = 0; at < name.Length; at++)
        {
            var letter = char.ToUpperInvariant(name[at]);
            var isBetweenDigits =
                at > 0 && at + 1 < name.Length && char.IsDigit(name[at - 1]) && char.IsDigit(name[at + 1]);
            if (char.IsLetterOrDigit(letter))
            {
                text.Append(Accented.IndexOf(letter) is >= 0 and var place ? Plain[place] : letter);
            }
            else if (isBetweenDigits && letter is '.' or ',')
            {
                text.Append('.');
            }
            else if (isBetweenDigits || letter is not ('.' or '/' or '\''))
            {
                // Those three stand inside a word, as in S.A. and A/S.
                text.Append(' ');
            }
        }

        return text.ToString();
    }

    private static string WithoutTrailingZeros(string word) =>
        word.Contains('.') ? word.TrimEnd('0').TrimEnd('.') : word;
}
