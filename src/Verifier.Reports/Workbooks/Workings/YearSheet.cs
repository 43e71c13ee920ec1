using Verifier.Core.Books;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>Our monthly returns of the year, linked to the quarter and the year to date.</summary>
internal sealed class YearSheet
{
    private const char FirstMonthColumn = 'I';

    private const string Guide =
        "Our returns in per cent, linked over the months to the right. "
        + "A period is empty where one of its months is lacking. Amber figures are provisional. "
        + "Their year links their months, unrounded where a quote is reproduced within the tolerance.";

    private static readonly Column[] Columns =
    [
        new("Portfolio", 20),
        new("Measure", 12),
        new("Basis", 9),
        new("Month", 10),
        new("Quarter to date", 10),
        new("Year to date", 10),
        new("Their year to date", 12),
        new("Difference, bp", 12),
    ];

    private readonly Findings findings;
    private readonly ReturnsSheet returns;
    private readonly Sheet sheet;
    private readonly List<YearMonth> months;
    private readonly Dictionary<Series, int> rows = [];
    private readonly ILookup<(Series, YearMonth), MonthlyReturn> history;

    private YearSheet(Book book, Findings findings, ReturnsSheet returns)
    {
        (this.findings, this.returns) = (findings, returns);
        months = [.. findings.YearSoFar.Select(past => past.Month).Append(findings.Month).Distinct().Order()];
        history = findings.YearSoFar.ToLookup(past =>
            (new Series(past.Portfolio, past.Basis, past.Measure), past.Month)
        );

        Column[] columns = [.. Columns, .. months.Select(month => new Column(Display.Month(month), 10))];
        sheet = book.Add(Tabs.Year, Guide, columns);
        sheet.FixedHeader(columns);
    }

    public static void Add(Book book, Findings findings, ReturnsSheet returns)
    {
        var year = new YearSheet(book, findings, returns);
        foreach (var figures in findings.Returns.GroupBy(figure => (figure.Portfolio, figure.Basis)))
        {
            var measures = figures.Select(figure => figure.Measure).Distinct();
            foreach (var measure in measures.OrderBy(measure => ShownOrder.Measures.PlaceOf(measure)))
            {
                year.AddRow(new Series(figures.Key.Portfolio, figures.Key.Basis, measure));
            }
        }
    }

    private void AddRow(Series series)
    {
        var row = sheet.Next;
        var monthsOfYear = findings.Month.Month;
        var monthsOfQuarter = ((monthsOfYear - 1) % 3) + 1;
        var year = FigureOf(series, ReturnPeriod.Ytd);
        var theirs = year?.Pct.Value is null ? null : year.TheirPct;
        Entry[] cells =
        [
            series.Portfolio.Code,
            SheetWords.Of(series.Measure),
            SheetWords.Of(series.Basis, findings.Currency.Code),
            Linked(series, ReturnPeriod.Month, 'D', monthCount: 1),
            Linked(series, ReturnPeriod.Qtd, 'E', monthsOfQuarter),
            Linked(series, ReturnPeriod.Ytd, 'F', monthsOfYear),
            Number(theirs, Percent),
            theirs is null ? Number(null, BasisPoints) : Live(Formulas.BasisPoints($"F{row}", $"G{row}"), BasisPoints),
            .. months.Select(month => Monthly(series, month)),
        ];
        rows[series] = series.Measure == Measure.Relative ? sheet.AddTotal(cells) : sheet.Add(cells);
    }

    private ReturnFigure? FigureOf(Series series, ReturnPeriod period) =>
        findings.Return(series.Portfolio, series.Measure, series.Basis, period);

    private Entry Linked(Series series, ReturnPeriod period, char column, int monthCount)
    {
        var formula = series.Measure == Measure.Relative ? Relative(series, column) : LinkOfLast(monthCount);
        return Shown(FigureOf(series, period), formula);
    }

    private Entry Monthly(Series series, YearMonth month)
    {
        if (series.Measure == Measure.Relative)
        {
            return Number(null, Percent);
        }

        if (month == findings.Month)
        {
            var formula = returns.FormulaOf(series.Portfolio.Code, series.Measure, series.Basis);
            return Shown(FigureOf(series, ReturnPeriod.Month), formula);
        }

        var past = history[(series, month)].FirstOrDefault();
        return past is null
            ? Number(null, Percent)
            : Number(past.OurPct, Percent).AsInput().AsProvisional(past.IsProvisional);
    }

    private static Entry Shown(ReturnFigure? figure, string? formula) =>
        figure is null
            ? Number(null, Percent)
            : Live(formula, Percent, figure.Pct.Value).AsProvisional(figure.IsProvisional);

    private string? Relative(Series series, char column) =>
        rows.TryGetValue(series with { Measure = Measure.Portfolio }, out var portfolio)
        && rows.TryGetValue(series with { Measure = Measure.Benchmark }, out var benchmark)
            ? $"{column}{portfolio}-{column}{benchmark}"
            : null;

    /// <summary>Links the last months shown, on the row that is being written.</summary>
    private string LinkOfLast(int monthCount)
    {
        var columns = months.Select((_, index) => (char)(FirstMonthColumn + index)).TakeLast(monthCount);
        var growths = columns.Select(column => $"(1+{column}{sheet.Next}/100)");
        return $"({string.Join('*', growths)}-1)*100";
    }

    private sealed record Series(PortfolioId Portfolio, ReturnBasis Basis, Measure Measure);
}
