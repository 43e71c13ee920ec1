using Verifier.Core.Books;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>Our monthly returns of the year, linked to the quarter and the year to date.</summary>
internal static class YearSheet
{
    private const char FirstMonthColumn = 'I';

    public static void Add(Book book, Findings findings, ReturnsSheet returns)
    {
        var months = findings.YearSoFar.Select(past => past.Month).Append(findings.Month).Distinct().Order().ToList();
        var sheet = book.Add(
            Tabs.Year,
            "Our returns in per cent, linked over the months to the right. A period is empty where one of its months is lacking. "
                + "Amber figures are provisional. Their year links their months, unrounded where a quote is reproduced within the tolerance.",
            [20, 12, 9, 10, 10, 10, 12, 12, .. months.Select(_ => 10.0)]
        );
        sheet.FixedHeader([
            "Portfolio",
            "Measure",
            "Basis",
            "Month",
            "Quarter to date",
            "Year to date",
            "Their year to date",
            "Difference, bp",
            .. months.Select(month => (Entry)Display.Month(month)),
        ]);
        var history = findings.YearSoFar.ToLookup(past => (past.Portfolio, past.Measure, past.Basis, past.Month));
        foreach (var series in findings.Returns.GroupBy(figure => (figure.Portfolio, figure.Basis)))
        {
            var (portfolio, basis) = series.Key;
            var rows = new Dictionary<Measure, int>();
            foreach (
                var periods in series
                    .GroupBy(figure => figure.Measure)
                    .OrderBy(periods => ShownOrder.Measures.PlaceOf(periods.Key))
            )
            {
                var (measure, row) = (periods.Key, sheet.Next);
                var theirs = periods
                    .FirstOrDefault(figure => figure is { Period: ReturnPeriod.Ytd, Pct.Value: not null })
                    ?.TheirPct;
                Entry[] cells =
                [
                    portfolio.Code,
                    SheetWords.Of(measure),
                    SheetWords.Of(basis, findings.Currency.Code),
                    Linked('D', ReturnPeriod.Month, 1),
                    Linked('E', ReturnPeriod.Qtd, ((findings.Month.Month - 1) % 3) + 1),
                    Linked('F', ReturnPeriod.Ytd, findings.Month.Month),
                    Number(theirs, Percent),
                    theirs is null
                        ? Number(null, BasisPoints)
                        : Live(Formulas.BasisPoints($"F{row}", $"G{row}"), BasisPoints),
                    .. months.Select(Monthly),
                ];
                rows[measure] = measure == Measure.Relative ? sheet.AddTotal(cells) : sheet.Add(cells);

                Entry Linked(char column, ReturnPeriod period, int count) =>
                    Shown(
                        period,
                        measure == Measure.Relative ? Relative(rows, column) : Link(row, months.Count, count)
                    );

                Entry Shown(ReturnPeriod period, string? formula) =>
                    periods.FirstOrDefault(figure => figure.Period == period) is { } figure
                        ? Live(formula, Percent, figure.Pct.Value).AsProvisional(figure.IsProvisional)
                        : Number(null, Percent);

                Entry Monthly(YearMonth month) =>
                    measure == Measure.Relative ? Number(null, Percent)
                    : month == findings.Month
                        ? Shown(ReturnPeriod.Month, returns.FormulaOf(portfolio.Code, measure, basis))
                    : history[(portfolio, measure, basis, month)].FirstOrDefault() is { } past
                        ? Number(past.OurPct, Percent).AsInput().AsProvisional(past.IsProvisional)
                    : Number(null, Percent);
            }
        }
    }

    private static string? Relative(Dictionary<Measure, int> rows, char column) =>
        rows.TryGetValue(Measure.Portfolio, out var portfolio) && rows.TryGetValue(Measure.Benchmark, out var benchmark)
            ? $"{column}{portfolio}-{column}{benchmark}"
            : null;

    /// <summary>Links the last <paramref name="count"/> of the months shown.</summary>
    private static string Link(int row, int shown, int count) =>
        $"({string.Join('*', Enumerable.Range(0, shown).TakeLast(count).Select(at => $"(1+{(char)(FirstMonthColumn + at)}{row}/100)"))}-1)*100";
}
