using Verifier.Core.Analyses.Performance;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Facts;
using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>Reads monthly returns that stand side by side, a column for each series, into fractions.</summary>
internal static class SeriesReader
{
    // The French library's mark for a month that it lacks.
    private const decimal Missing = -99.99m;

    private static readonly Column Month = FactColumns.ColumnOf(FactReader.Date) with { IsRequired = true };

    /// <summary>With no names, every column is read.</summary>
    public static IReadOnlyDictionary<string, MonthlySeries> Read(
        InputFile file,
        IReadOnlyList<string> names,
        bool inPercent,
        Layout? layout = null
    )
    {
        using var table = TableOpener.Open(
            file,
            new TableRequest("monthly returns", [Month])
            {
                Layout = layout,
                Unheaded = Month,
                StopsAtSecondHeader = true,
            }
        );
        var headings =
            names.Count == 0
                ? table.Unread().Select(heading => (Name: heading.Text, Heading: heading))
                : names
                    .Distinct()
                    .Select(name =>
                        (
                            Name: name,
                            Heading: table.Header.Find(name)
                                ?? throw table.Log.Fatal(
                                    table.Header.Line,
                                    null,
                                    $"There is no column {Spelling.Quote(name)}.",
                                    Spelling.Suggest(name, [.. table.Unread().Select(heading => heading.Text)])
                                )
                        )
                    );
        var series = headings
            .DistinctBy(one => one.Name)
            .ToList()
            .ConvertAll(one =>
                (
                    Field: table.Bind(
                        one.Heading,
                        new Column(one.Name, CellType.Percent) { PercentSignMeansHundredths = !inPercent }
                    ),
                    Figures: new List<(YearMonth, double)>()
                )
            );
        var lines = new Dictionary<YearMonth, int>();
        while (table.Next())
        {
            if (table[Month].Month() is not { } month)
            {
                continue;
            }

            if (!lines.TryAdd(month, table.Line))
            {
                table.Fault(
                    Month.Name,
                    $"{Display.Month(month)} is also on line {lines[month]}.",
                    "Give one row for each month."
                );
            }

            foreach (var (field, figures) in series)
            {
                var fraction = field.Number() is { } value and not Missing
                    ? (double)value / (inPercent ? 100 : 1)
                    : (double?)null;
                figures.AddRange(fraction is { } known ? [(month, known)] : []);
                if (fraction < -1)
                {
                    field.Fault(
                        $"{field.Quoted()} is a loss of more than everything.",
                        "Check whether the returns are fractions or per cent."
                    );
                }
            }
        }

        return series.ToDictionary(one => one.Field.Column.Name, one => new MonthlySeries(one.Figures));
    }

    /// <summary>
    /// A column RF or return_pct has per cent for the month. FRED's one column has per cent a year, of which a month
    /// gets a twelfth.
    /// </summary>
    public static MonthlySeries RiskFree(InputFile file)
    {
        var columns = Read(file, [], inPercent: true);
        if (columns.FirstOrDefault(column => Words.Key(column.Key) is "rf" or "returnpct").Value is { } monthly)
        {
            return monthly;
        }

        var isFredSeries =
            columns.Count == 1
            && columns.Keys.First().All(letter => char.IsAsciiLetterUpper(letter) || char.IsAsciiDigit(letter));
        if (!isFredSeries)
        {
            throw new RefusalException(
                file.Name,
                "No column is known as a risk-free rate.",
                "Head it return_pct, with per cent for each month, or give a file of FRED's or the French library's."
            );
        }

        var yearly = columns.Values.First();
        return yearly.With(yearly, (rate, _) => rate / 12);
    }
}
