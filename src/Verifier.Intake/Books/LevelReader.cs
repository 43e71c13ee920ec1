using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;
using static Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>Reads index levels.</summary>
internal static class LevelReader
{
    /// <summary>Whether each row is a bar of one series: its first, highest, lowest and last level.</summary>
    public static bool HasBars(Header header) =>
        header.Find("Open") is not null && header.Find("High") is not null && header.Find("Low") is not null;

    public static void ReadInto(Table table, FileBook book)
    {
        var currency = table[StandardColumns.Currency];
        currency.Tidy = Currencies.Tidy;
        List<Observation> levels = [];
        foreach (var (date, name, value) in Series.Read(table, table[StandardColumns.Index], table[Level]))
        {
            var heading = table.Layout.Across ? name : table[Level].Headings.Select(one => one.Text).FirstOrDefault("");
            var code = currency.Text() is { Length: > 0 } given
                ? given
                : Heading.Of(heading, 0).Currency
                    ?? (
                        book.Source.Currency
                        ?? throw table.Log.Fatal(
                            table.Line,
                            StandardColumns.Currency.Name,
                            $"Nothing says which currency {name} is in.",
                            "Add a currency column, or give a layout constants: {currency: USD}"
                        )
                    ).Code;
            levels.Add(
                new Observation(
                    date,
                    name,
                    new Currency(Currencies.MainUnitOf(code) ?? code),
                    value,
                    new Origin(book.File, table.Line)
                )
            );
        }

        book.Observations.AddRange(HasBars(table.Header) ? AtTheirCloses(levels, table.Log) : levels);
        var lacksMark =
            table.Layout.TotalReturn is { } mark && levels.Exists(level => !Patterns.Matches(mark, level.Name));
        if (lacksMark || Words.Key(table.Titles.After(new Label("Index Level")) ?? "") == "price")
        {
            table.Log.Remark(
                "These are the levels of a price index, which leaves out dividends. "
                    + "A benchmark needs total return: fetch the net or gross levels."
            );
        }
    }

    private static LocalDate EndOfMonthBar(LocalDate date) => date.Day == 1 ? date.ToYearMonth().LastDay() : date;

    private static LocalDate EndOfWeekBar(LocalDate date) =>
        date.DayOfWeek == IsoDayOfWeek.Monday ? date.Next(IsoDayOfWeek.Friday) : date;

    // A month's or a week's bar is dated on its first day, and its close is of its last.
    private static List<Observation> AtTheirCloses(List<Observation> levels, TableLog log)
    {
        var dates = levels.Select(level => level.Date).Distinct().Order().ToList();

        // The newest row may be the day of the download, within the last bar.
        var bars = dates.Count > 3 ? dates[..^1] : dates;
        var areMonths = bars.Count > 1 && bars.TrueForAll(date => date.Day == 1);
        var areWeeks = bars.Count > 2 && bars.TrueForAll(date => date.DayOfWeek == IsoDayOfWeek.Monday);
        if (!areMonths && !areWeeks)
        {
            return levels;
        }

        var period = areMonths ? "month" : "week";
        log.Remark(
            $"Each row is a {period}, dated on its first day, so its close is dated on its last. "
                + $"The newest {period} may not be over."
        );
        return levels.ConvertAll(level =>
            level with
            {
                Date = areMonths ? EndOfMonthBar(level.Date) : EndOfWeekBar(level.Date),
            }
        );
    }
}
