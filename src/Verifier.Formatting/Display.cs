using System.Globalization;
using NodaTime.Text;
using Verifier.Core.Values;

namespace Verifier.Formatting;

/// <summary>
/// How figures, dates and lists are written in English messages and in files, the same on every machine.
/// </summary>
internal static class Display
{
    private const int MostDecimals = 10;

    public static string Date(LocalDate date) => LocalDatePattern.Iso.Format(date);

    public static string Month(YearMonth month) => YearMonthPattern.Iso.Format(month);

    public static string Time(Instant instant) => InstantPattern.General.Format(instant);

    /// <summary>For people: thousands marks, and the decimals that matter.</summary>
    public static string Number(decimal value) => value.ToString("#,0.##########", CultureInfo.InvariantCulture);

    public static string Amount(decimal value) => Fixed(value, 2);

    public static string Fixed(decimal value, int decimals) =>
        Rounding.To(value, decimals).ToString("N" + decimals, CultureInfo.InvariantCulture);

    /// <summary>For programs: no marks, no exponent.</summary>
    public static string Plain(decimal? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// The fewest decimals, from <paramref name="least"/> up, at which two different figures do not print alike.
    /// </summary>
    public static int DecimalsToTellApart(decimal first, decimal second, int least)
    {
        for (var decimals = least; decimals <= MostDecimals; decimals++)
        {
            if (Rounding.To(first, decimals) != Rounding.To(second, decimals))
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
}
