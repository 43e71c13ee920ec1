using NodaTime.TimeZones;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Facts;

/// <summary>
/// Countries by their two-letter codes. The names are the time zone database's, and the others that the trade uses.
/// </summary>
internal static class Countries
{
    private const string Others =
        "NO nor norge noreg norwegen;US usa unitedstatesofamerica vereinigtestaaten;"
        + "GB uk gbr unitedkingdom greatbritain storbritannia vereinigteskonigreich;"
        + "DE deu tyskland deutschland;FR fra frankrike frankreich;JP jpn;CA can kanada;"
        + "CH che sveits schweiz;SE swe sverige schweden;DK dnk danmark danemark;FI fin finnland;"
        + "NL nld nederland niederlande thenetherlands;IT ita italia italien;ES esp spania spanien;"
        + "BE bel belgia belgien;AT aut osterrike osterreich;IE irl irland;PT prt;AU aus australien;"
        + "NZ nzl;SG sgp;HK hkg;IL isr;KR kor korea southkorea republicofkorea;KP northkorea koreanorth;"
        + "CN chn kina peoplesrepublicofchina;TW twn republicofchina;IN ind;BR bra brasil;MX mex;"
        + "ZA zaf;TR tur turkiye;RU rus russianfederation;SA sau;CZ cze czechia;PL pol;LU lux;GR grc";

    private static readonly Lazy<Dictionary<string, string>> Codes = new(CodesByName);

    /// <summary>
    /// Another name stays as it is. What names nothing, such as a number, is empty, so that it cannot pass for "not
    /// Norway".
    /// </summary>
    public static string Code(string text)
    {
        var key = Words.Key(text);
        var plain = Words
            .Key(text.Split('(')[0])
            .Replace("kingdomof", "", StringComparison.Ordinal)
            .Replace("republicof", "", StringComparison.Ordinal);
        if (Codes.Value.TryGetValue(key, out var code) || Codes.Value.TryGetValue(plain, out code))
        {
            return code;
        }

        if (!key.Any(char.IsLetter) || key is "unknown" or "ukjent" or "unbekannt")
        {
            return "";
        }

        return key.Length == 2 ? key.ToUpperInvariant() : text;
    }

    private static Dictionary<string, string> CodesByName()
    {
        var entries = Others.Split(';').Select(entry => entry.Split(' '));
        var ofTheTrade = entries.SelectMany(words => words[1..].Select(name => (Name: name, Code: words[0])));
        var official = TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place =>
            (Name: Words.Key(place.CountryName), Code: place.CountryCode)
        );
        return ofTheTrade.Concat(official).DistinctBy(country => country.Name).ToDictionary();
    }
}
