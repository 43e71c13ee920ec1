using System.Text.RegularExpressions;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Tables;

/// <summary>A cell of the header. "Market Value (NOK m)" has the stem "marketvalue", a currency and a scale.</summary>
internal sealed partial record Heading(int Index, string Text, string Key, string Stem, string? Currency, decimal Scale)
{
    public bool SaysPercent => Says("pct", "percent", "prosent", "prozent");

    /// <summary>The key without a translation in another script, such as Chinese.</summary>
    public string LatinKey => string.Concat(Key.Where(letter => letter < '\u0370'));

    public bool Says(params string[] words) => words.Any(word => Key.Contains(word, StringComparison.Ordinal));

    public static Heading Of(string text, int index)
    {
        var stem = new List<string>();
        string? currency = null;
        var scale = 1m;
        foreach (var word in Word().Matches(text).Select(match => match.Value))
        {
            var code = word.ToUpperInvariant();
            if (Currencies.IsKnown(code) || code is "€" or "$" or "£" or "₹" || word == "Rs")
            {
                currency = code switch
                {
                    "€" => "EUR",
                    "£" => "GBP",
                    "₹" or "RS" => "INR",
                    "$" => currency,
                    _ => code,
                };
            }
            else if (code.Length == 4 && Scales.Of(code[..1]) is { } prefix && Currencies.IsKnown(code[1..]))
            {
                currency = code[1..];
                scale = prefix;
            }
            else if (code.Length == 4 && Scales.Of(code[3..]) is { } suffix && Currencies.IsKnown(code[..3]))
            {
                currency = code[..3];
                scale = suffix;
            }
            else if (stem.Count > 0 && code != "T" && Scales.Of(code) is { } named)
            {
                scale = named;
            }
            else if (code is not ("IN" or "I"))
            {
                stem.Add(word);
            }
        }

        return new Heading(index, text, Words.Key(text), Words.Key(string.Concat(stem)), currency, scale);
    }

    [GeneratedRegex(@"1[ ,.]000|[\p{L}\p{M}]+|[0-9]+s?|[%€$£₹]")]
    private static partial Regex Word();
}
