using System.Globalization;
using System.Text.Json;
using NodaTime.Text;

namespace Verifier.Core;

/// <summary>How figures, dates and codes are written in messages and files, the same on every machine.</summary>
internal static class Say
{
    public static string Date(LocalDate date) => LocalDatePattern.Iso.Format(date);

    public static string Month(YearMonth month) => YearMonthPattern.Iso.Format(month);

    public static string Time(Instant instant) => InstantPattern.General.Format(instant);

    /// <summary>For people: thousands marks, and the decimals that matter.</summary>
    public static string Number(decimal value) => value.ToString("#,0.##########", CultureInfo.InvariantCulture);

    public static string Amount(decimal value) => Fixed(value, 2);

    public static string Fixed(decimal value, int decimals) =>
        Round(value, decimals).ToString("N" + decimals, CultureInfo.InvariantCulture);

    /// <summary>For programs: no marks, no exponent.</summary>
    public static string Plain(decimal? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    public static decimal Round(decimal value, int decimals) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    /// <summary>The fewest decimals, from <paramref name="least"/> up, at which two different figures do not print alike.</summary>
    public static int DecimalsToTellApart(decimal first, decimal second, int least)
    {
        const int Most = 10;
        for (var decimals = least; decimals <= Most; decimals++)
        {
            if (Round(first, decimals) != Round(second, decimals))
            {
                return decimals;
            }
        }

        return least;
    }

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", cut short after a few.</summary>
    public static string List(IEnumerable<string> items, int most = 5)
    {
        var all = items.ToList();
        if (all.Count > most)
        {
            return $"{string.Join(", ", all.Take(most))} and {Number(all.Count - most)} more";
        }

        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    public static string List(IEnumerable<IIdentifier> names, int most = 5) =>
        List(names.Select(name => name.Code), most);

    /// <summary>The name that files and the manual use: <c>StalePrice</c> is <c>stale-price</c>.</summary>
    public static string Code<T>(this T value)
        where T : struct, Enum => Codes<T>.Names[value];

    public static T? FromCode<T>(string code)
        where T : struct, Enum => Codes<T>.Values.TryGetValue(code, out var value) ? value : null;

    public static IEnumerable<string> AllCodes<T>()
        where T : struct, Enum => Codes<T>.Names.Values;

    private static class Codes<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values = Names.ToDictionary(
            pair => pair.Value,
            pair => pair.Key,
            StringComparer.OrdinalIgnoreCase
        );
    }
}
