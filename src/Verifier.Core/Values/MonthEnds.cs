namespace Verifier.Core.Values;

internal static class MonthEnds
{
    /// <summary>Parties may date one close differently within this many days of the month's end.</summary>
    public const int Window = 5;

    public static LocalDate LastDay(this YearMonth month) => month.ToDateInterval().End;

    public static LocalDate FirstClosingDay(this YearMonth month) => month.LastDay().PlusDays(1 - Window);

    public static bool CanCloseOn(this YearMonth month, LocalDate date) =>
        date >= month.FirstClosingDay() && date <= month.LastDay();

    /// <summary>Whether markets may have moved between the ends of the two days.</summary>
    public static bool BusinessDayBetween(LocalDate one, LocalDate other) => WeekdaysBetween(one, other) > 0;

    /// <summary>Those after the earlier day, up to and with the later one.</summary>
    public static int WeekdaysBetween(LocalDate one, LocalDate other) =>
        new DateInterval(LocalDate.Min(one, other), LocalDate.Max(one, other)).Skip(1).Count(IsWeekday);

    public static LocalDate NextWeekday(this LocalDate day) =>
        day.DayOfWeek >= IsoDayOfWeek.Friday ? day.Next(IsoDayOfWeek.Monday) : day.PlusDays(1);

    private static bool IsWeekday(LocalDate day) => day.DayOfWeek < IsoDayOfWeek.Saturday;
}
