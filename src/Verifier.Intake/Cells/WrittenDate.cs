using System.Globalization;
using System.Text.RegularExpressions;

namespace Verifier.Intake.Cells;

internal enum DateStyle
{
    DayFirst,
    MonthFirst,
    YearFirst,
    Excel1900,
    Excel1904,
}

/// <summary>
/// A date as written, under both orders of day and month. A spelling that allows no doubt has the same date in both.
/// </summary>
internal readonly partial record struct WrittenDate(LocalDate? DayFirst, LocalDate? MonthFirst)
{
    private const int FirstYear = 1800;
    private const int LastYear = 2199;
    private const int Longest = 60;

    private static readonly string[] MonthNames =
    [
        "january januar janner",
        "february februar",
        "march mars marz maerz mrz",
        "april",
        "may mai",
        "june juni",
        "july juli",
        "august",
        "september",
        "october oktober",
        "november",
        "december desember dezember",
    ];

    public bool IsDoubtful => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>The order that this date proves, as 13/04/2024 does.</summary>
    public DateStyle? Proves =>
        DayFirst is null ? DateStyle.MonthFirst
        : MonthFirst is null ? DateStyle.DayFirst
        : null;

    public static WrittenDate? Parse(string text, DateStyle? style = null)
    {
        var date = Parts(text) switch
        {
            [{ Length: 8 or 14 } all] when IsDigits(all) => style switch
            {
                DateStyle.DayFirst or DateStyle.MonthFirst when Day(all[..4], all[4..6], all[6..8]) is null => Both(
                    all[4..],
                    all[..2],
                    all[2..4]
                ),
                _ => Sure(Day(all[..4], all[4..6], all[6..8])),
            },
            [{ Length: 6 } all] when style == DateStyle.YearFirst => Sure(Day(all[..2], all[2..4], all[4..])),
            [var year, var month, var day] when IsDigits(year) && (year.Length == 4 || style == DateStyle.YearFirst) =>
                Sure(Day(year, month, day)),
            [var month, var day, var year] when !IsDigits(month) => Sure(Day(year, month, day)),
            [var day, var month, var year] when !IsDigits(month) => Sure(Day(year, month, day)),
            // No country puts the month first between points.
            [var day, var month, var year]
                when text.Contains(day + ".", StringComparison.Ordinal) && style != DateStyle.MonthFirst => Sure(
                Day(year, month, day)
            ),
            // 24-01-31 may as well start with its year.
            [_, _, { Length: 2 }] when style is null && text.Contains('-', StringComparison.Ordinal) => default,
            [var first, var second, var year] => Both(year, first, second),
            _ => default,
        };
        return date == default ? null : date;
    }

    /// <summary>A month with no day: 2024-01, 202401, 01/2024, 2024M01, Jan-24.</summary>
    public static YearMonth? ParseMonth(string text) =>
        (
            Parts(text) switch
            {
                [{ Length: 6 } all] => Day(all[..4], all[4..], "1"),
                [var year, "M" or "m", var month] => Day(year, month, "1"),
                [{ Length: 4 } year, var month] when IsDigits(year) => Day(year, month, "1"),
                [var month, var year] when year.Length == 4 || !IsDigits(month) => Day(year, month, "1"),
                _ => null,
            }
        )?.ToYearMonth();

    /// <summary>A count of days as a spreadsheet keeps it. Only those from 1954 to 2119 are taken for dates.</summary>
    public static LocalDate? FromSerial(string text, bool from1904) =>
        Serial().IsMatch(text) ? DayZero(from1904).PlusDays(Number(text[..5])) : null;

    public static LocalDate DayZero(bool from1904) =>
        from1904 ? new LocalDate(1904, 1, 1) : new LocalDate(1899, 12, 30);

    /// <summary>The dates that stand anywhere in a title or a file's name.</summary>
    public static IEnumerable<(string Text, WrittenDate Date)> Find(string text, DateStyle? style) =>
        from match in DateInText().Matches(text)
        let date = Parse(match.Value, style)
        where date is not null
        select (match.Value, date.Value);

    public LocalDate? In(DateStyle? style) =>
        style switch
        {
            DateStyle.DayFirst => DayFirst,
            DateStyle.MonthFirst => MonthFirst,
            _ => IsDoubtful ? null : DayFirst ?? MonthFirst,
        };

    private static string[] Parts(string text) =>
        text.Length > Longest ? [] : [.. Part().Matches(Decoration().Replace(text, " ")).Select(match => match.Value)];

    private static WrittenDate Sure(LocalDate? date) => new(date, date);

    private static WrittenDate Both(string year, string first, string second) =>
        new(Day(year, second, first), Day(year, first, second));

    private static LocalDate? Day(string yearText, string monthText, string dayText)
    {
        const int Pivot = 70;
        var year = Number(yearText);
        var month = IsDigits(monthText) ? Number(monthText) : MonthNamed(monthText);
        var day = Number(dayText);
        if (yearText.Length == 2 && year >= 0)
        {
            year += year < Pivot ? 2000 : 1900;
        }

        return
            year is >= FirstYear and <= LastYear
            && month is >= 1 and <= 12
            && day >= 1
            && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;
    }

    private static int MonthNamed(string text) =>
        Words.Key(text) is { Length: >= 3 } key
            ? Array.FindIndex(MonthNames, names =>
                names.Split(' ').Any(name => name.StartsWith(key, StringComparison.Ordinal))
            ) + 1
            : 0;

    private static bool IsDigits(string text) => char.IsAsciiDigit(text[0]);

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}]+|[^\s,./_-]")]
    private static partial Regex Part();

    // A time of day, a weekday, and the ending of "1st". The day is the sender's own, whatever the zone.
    [GeneratedRegex(
        @"(T|\s+(kl\.?\s*)?)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([AP]M)?\s*(Z|UTC|GMT|CES?T|[+-]\d\d(:?\d\d)?)?$"
            + @"|(?<=\d)(st|nd|rd|th)\b( of\b)?"
            + @"|^(\p{L}+(day|dag|tag)|mittwoch|mon|tue|wed|thu|fri|sat|sun)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^[2-7][0-9]{4}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"(?<!\d)(\d{4}([-./_])\d\d?\2\d\d?|\d\d?([-./_])\d\d?\3(\d{4}|\d\d)|(19|20)\d{6}"
            + @"|\d\d?(st|nd|rd|th)?[-./ ]{0,2}\p{L}{3,9}[-./, ]{0,2}\d{4}|\d\d?-\p{L}{3}-\d\d"
            + @"|\p{L}{3,9}[./ ]{1,2}\d\d?(st|nd|rd|th)?[,/ ]{1,2}\d{4})(?!\d)"
    )]
    private static partial Regex DateInText();
}
