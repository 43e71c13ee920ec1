using System.Text.RegularExpressions;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Tables;

/// <summary>Finds the currency or the scale that a title or a note gives to a table's amounts.</summary>
internal static partial class Units
{
    private const string Amounts =
        "amounts?|values?|valued|figures|stated|expressed|reported|beløp|verdier|tall|beträge|werte";
    private const string Labels =
        "(base|reporting|report|valuation|book|reference|portfolio|fund) (currency|"
        + "ccy)|(rapport|basis)valuta|(berichts|basis|referenz)währung";
    private const string Named = @"(?<name>(?-i:[A-Z]{3})\b|[$€£]|[\p{L}.$ ]{4,30})";

    /// <summary>From words such as "Amounts in NOK thousands" or "(000 omitted)".</summary>
    public static decimal? ScaleIn(string text) =>
        ScalePattern()
            .Matches(text)
            .Where(match => !match.Groups["code"].Success || Currencies.IsKnown(match.Groups["code"].Value))
            .Select(match => Scales.Of(match.Groups["scale"].Value))
            .FirstOrDefault(scale => scale is not null);

    /// <summary>
    /// From words such as "All values in US dollars" or "Reporting currency: USD". A bare $ is given as it is.
    /// </summary>
    public static string? CurrencyIn(string text) =>
        CurrencyPattern()
            .Matches(text)
            .Select(match => CodeOf(match.Groups["name"].Value))
            .FirstOrDefault(code => code is not null);

    /// <summary>A name may have other words after it.</summary>
    private static string? CodeOf(string name)
    {
        var words = name.Split([' ', '.'], StringSplitOptions.RemoveEmptyEntries);
        return name switch
        {
            "$" => name,
            "€" => "EUR",
            "£" => "GBP",
            _ when Currencies.IsKnown(name) => name,
            _ => Enumerable
                .Range(1, words.Length)
                .Reverse()
                .Select(count => CurrencyNames.CodeOf(string.Join(' ', words[..count])))
                .FirstOrDefault(code => code is not null),
        };
    }

    [GeneratedRegex(
        @"(\b(?i:in|i|i hele)|\b[A-Z]{3}) (?<scale>(?i:thousands?|millions?|billions|tusen|millioner|tausend"
            + @"|tsd|millionen|mill|mio|lakhs?|lacs|crores?|cents)|1[ ,.]?000|['’]000s?)(?![\w,.]\d)\b"
            + @"|\((?<scale>000)['’]?s?( omitted)?\)|\b(?i:in|i) (?<scale>[TKM])(?<code>[A-Z]{3})\b"
    )]
    private static partial Regex ScalePattern();

    [GeneratedRegex(
        $@"\b({Amounts}) (in|i) (\w+ of |(?-i:[TKM](?=[A-Z]{{3}}\b)))?{Named}"
            + $@"|\b({Amounts}) are (in|i) (\w+ of )?{Named}"
            + $@"|(\b({Labels}) ?:?|^(currency|valuta|währung) ?:) ?{Named}"
            + @"|\b(valuation|holdings|values|total) \((?<name>(?-i:[A-Z]{3}))\)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CurrencyPattern();
}
