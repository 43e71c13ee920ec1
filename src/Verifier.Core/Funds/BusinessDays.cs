using Verifier.Core.Values;

namespace Verifier.Core.Funds;

/// <summary>Weekdays that are no holiday. Norway's holidays are built in; any others are listed.</summary>
internal sealed record BusinessDays(bool IsNorwegian, IReadOnlyList<LocalDate> Holidays)
{
    // Maundy Thursday, Good Friday, Easter Monday, Ascension Day and Whit Monday.
    private static readonly int[] FromEaster = [-3, -2, 1, 39, 50];

    public bool Contains(LocalDate day) =>
        day.DayOfWeek is not (IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday)
        && !Holidays.Contains(day)
        && !(IsNorwegian && IsNorwegianHoliday(day));

    public LocalDate After(YearMonth month, int count) =>
        Enumerable.Range(1, int.MaxValue).Select(month.LastDay().PlusDays).Where(Contains).ElementAt(count - 1);

    // Christmas Eve is no public holiday, but the banks do not settle on it.
    private static bool IsNorwegianHoliday(LocalDate day) =>
        (day.Month, day.Day) is (1, 1) or (5, 1) or (5, 17) or (12, 24) or (12, 25) or (12, 26)
        || FromEaster.Contains(Period.DaysBetween(Easter(day.Year), day));

    /// <summary>The anonymous Gregorian computus.</summary>
    private static LocalDate Easter(int year)
    {
        var cycle = year % 19;
        var century = year / 100;
        var rest = year % 100;
        var moon = ((19 * cycle) + century - (century / 4) - ((century - ((century + 8) / 25) + 1) / 3) + 15) % 30;
        var sunday = (32 + (2 * (century % 4)) + (2 * (rest / 4)) - moon - (rest % 4)) % 7;
        return new LocalDate(year, 3, 22).PlusDays(moon + sunday - (7 * ((cycle + (11 * moon) + (22 * sunday)) / 451)));
    }
}
