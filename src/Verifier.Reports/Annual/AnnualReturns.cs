using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>Returns against benchmark: the year's, and those before it.</summary>
internal static class AnnualReturns
{
    public static string Unit(FundYear year, ReturnBasis basis) =>
        basis == ReturnBasis.Base ? year.Fund.BaseCurrency.Code : "the currency basket";

    public static ExcessReturns ExcessOf(FundYear year, PortfolioId portfolio) =>
        new(
            year.Record.Returns(portfolio, Measure.Portfolio, year.Bases[0]),
            year.Record.Returns(portfolio, Measure.Benchmark, year.Bases[0]),
            year.Last
        );

    public static Figures Summary(FundYear year, AnnualView view) =>
        new(
            $"Returns from {Labels.English.MonthName(year.First)} to {Labels.English.Month(year.Last)}, per cent",
            ["", "Portfolio", "Benchmark", "Relative"],
            [
                .. year.Bases.SelectMany(basis =>
                    year.Fund.Portfolios.Select(portfolio => view.YearOf(portfolio.Name, basis))
                        .Select(one => new object?[] { one.Name.Code, one.Ours, one.Benchmark, one.ExcessBp / 100 })
                        .Prepend([$"In {Unit(year, basis)}"])
                ),
            ]
        );

    public static IEnumerable<Block> Monthly(FundYear year)
    {
        var months = MonthlySeries.Range(year.First, year.Last);
        foreach (var portfolio in year.Fund.Portfolios.Select(portfolio => portfolio.Name))
        {
            var series = year
                .Bases.Select(basis =>
                    (
                        Basis: basis,
                        Own: year.Record.Returns(portfolio, Measure.Portfolio, basis),
                        Index: year.Record.Returns(portfolio, Measure.Benchmark, basis)
                    )
                )
                .ToList();
            object?[] Row(string label, YearMonth first, YearMonth last) =>
                [
                    label,
                    .. series
                        .Select(one => (Own: one.Own.LinkedPct(first, last), Index: one.Index.LinkedPct(first, last)))
                        .SelectMany(one => new object?[] { one.Own, one.Index, one.Own - one.Index }),
                ];
            yield return new Paragraph(Role.Heading, Labels.Capital(portfolio.Code));
            yield return new Figures(
                "Monthly returns, per cent",
                [
                    "",
                    .. series.SelectMany(one =>
                        new ColumnHeading[]
                        {
                            $"Portfolio, {(one.Basis == ReturnBasis.Base ? year.Fund.BaseCurrency.Code : "basket")}",
                            "Benchmark",
                            "Relative",
                        }
                    ),
                ],
                [
                    .. months.Select(month =>
                        Row(
                            Labels.English.MonthName(month)
                                + (month < year.Record.FirstVerified ? " (not verified)" : ""),
                            month,
                            month
                        )
                    ),
                    Row("Year to date", year.First, year.Last),
                ]
            );
            foreach (var (basis, own, index) in series.Where(one => months.Any(month => one.Own[month] is not null)))
            {
                var first = months.First(month => own[month] is not null);
                Series[] lines =
                [
                    new("Portfolio", [.. months.Select(month => own.LinkedPct(first, month))]),
                    new("Benchmark", [.. months.Select(month => index.LinkedPct(first, month))]),
                ];
                yield return new Graph(
                    $"{Labels.Capital(portfolio.Code)}: cumulative return in {Unit(year, basis)}{(first == year.First ? "" : $", from {Labels.English.MonthName(first)}")}",
                    "Per cent",
                    GraphKind.Lines,
                    [.. months.Select(Labels.ShortMonth)],
                    [.. lines.Where(line => line.Values.Any(value => value is not null))]
                );
            }
        }
    }

    public static IEnumerable<Block> Longer(FundYear year)
    {
        var all = year
            .Fund.Portfolios.Select(portfolio => (portfolio.Name, Excess: ExcessOf(year, portfolio.Name)))
            .Where(one => one.Excess.Quarters.Count > 0)
            .ToList();
        if (all.Count == 0)
        {
            yield return ProfileReport.Needs("The longer view", "a whole quarter of returns with a benchmark");
            yield break;
        }

        foreach (var (name, excess) in all)
        {
            Series Quarters(string label, bool isRising) =>
                new(
                    label,
                    [
                        .. excess.Quarters.Select(quarter =>
                            quarter.IsRising == isRising ? quarter.ExcessPct : (double?)null
                        ),
                    ]
                );
            yield return new Graph(
                $"{Labels.Capital(name.Code)}: quarterly excess return in {Unit(year, year.Bases[0])}",
                "Percentage points",
                GraphKind.StackedColumns,
                [.. excess.Quarters.Select(quarter => $"Q{quarter.End.Month / 3} {quarter.End.Year}")],
                [Quarters("Rising markets", isRising: true), Quarters("Falling markets", isRising: false)]
            );
        }

        var first = all.Min(one => one.Excess.First);
        Graph Over(string title, string unit, YearMonth from, Func<ExcessReturns, YearMonth, double?> figure) =>
            new(
                title,
                unit,
                GraphKind.Lines,
                [.. MonthlySeries.Range(from, year.Last).Select(Labels.MonthAndYear)],
                [
                    .. all.Select(one => new Series(
                        one.Name.Code,
                        [.. MonthlySeries.Range(from, year.Last).Select(month => figure(one.Excess, month))]
                    )),
                ]
            );
        yield return first.PlusMonths(36) <= year.Last
            ? Over(
                "Excess return over three years, rolling",
                "Percentage points a year",
                first.PlusMonths(35),
                (excess, month) => excess.ThreeYearPct(month)
            )
            : ProfileReport.Needs("The rolling three-year excess", "more than 36 months without a gap");
        yield return Over("Cumulative excess return", "Percentage points", first, (excess, month) =>
            excess.CumulativePct(month)
        );
    }
}
