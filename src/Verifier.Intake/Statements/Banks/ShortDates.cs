using System.Globalization;

namespace Verifier.Intake.Statements.Banks;

/// <summary>The banks' dates, with two digits for the year or none.</summary>
internal static class ShortDates
{
    private const int FirstYear = 1980;

    /// <summary>From YYMMDD. None if that is no date.</summary>
    public static LocalDate? Of(string text) =>
        text.Length == 6 && text.All(char.IsAsciiDigit)
            ? In(FirstYear + ((Number(text[..2]) + 100 - (FirstYear % 100)) % 100), text[2..])
            : null;

    /// <summary>From MMDD, in the year that puts it nearest to another day.</summary>
    public static LocalDate? Nearest(string monthAndDay, LocalDate other) =>
        Enumerable
            .Range(other.Year - 1, 3)
            .Select(year => In(year, monthAndDay))
            .MinBy(date => date is { } day ? Math.Abs(Period.DaysBetween(day, other)) : int.MaxValue);

    // Banks that count 30 days in every month give interest the date 30 February.
    private static LocalDate? In(int year, string monthAndDay)
    {
        var month = Number(monthAndDay[..2]);
        var day = Number(monthAndDay[2..]);
        var last = month is >= 1 and <= 12 ? CalendarSystem.Iso.GetDaysInMonth(year, month) : 0;
        return last > 0 && day >= 1 && day <= Math.Max(last, 30)
            ? new LocalDate(year, month, Math.Min(day, last))
            : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
