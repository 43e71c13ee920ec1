using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>Returns against benchmark: the year's, and those before it.</summary>
internal static class AnnualReturns
{
    public static string Unit(FundYear year, ReturnBasis basis) => Labels.Unit(basis, year.Fund.BaseCurrency);

    public static ExcessReturns ExcessOf(FundYear year, PortfolioId portfolio) =>
        new(
            year.Record.Returns(portfolio, Measure.Portfolio, year.Bases[0]),
            year.Record.Returns(portfolio, Measure.Benchmark, year.Bases[0]),
            year.Last
        );

    public static Figures Summary(FundYear year, AnnualView view)
    {
        List<object?[]> rows = [];
        foreach (var basis in year.Bases)
        {
            rows.Add([$"In {Unit(year, basis)}"]);
            foreach (var portfolio in year.Fund.Portfolios)
            {
                var returns = view.YearOf(portfolio.Name, basis);
                rows.Add([portfolio.Name.Code, returns.Ours, returns.Benchmark, returns.ExcessBp / 100]);
            }
        }

        var period = $"{Labels.English.MonthName(year.First)} to {Labels.English.Month(year.Last)}";
        return new Figures($"Returns from {period}, per cent", ["", "Portfolio", "Benchmark", "Relative"], rows);
    }

    public static IEnumerable<Block> Monthly(FundYear year)
    {
        foreach (var portfolio in year.Fund.Portfolios.Select(portfolio => portfolio.Name))
        {
            yield return new Paragraph(Role.Heading, Labels.Capital(portfolio.Code));
            yield return MonthlyTable(year, portfolio);
            foreach (var graph in year.Bases.Select(basis => Cumulative(year, portfolio, basis)).OfType<Graph>())
            {
                yield return graph;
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
            return [Omission.Of("The longer view", "a whole quarter of returns with a benchmark")];
        }

        var first = all.Min(one => one.Excess.First);
        var firstWithThreeYears = first.PlusMonths(35);
        Block rolling =
            firstWithThreeYears < year.Last
                ? Lines(
                    "Excess return over three years, rolling",
                    "Percentage points a year",
                    firstWithThreeYears,
                    excess => excess.ThreeYearPct
                )
                : Omission.Of("The rolling three-year excess", "more than 36 months without a gap");
        var cumulative = Lines("Cumulative excess return", "Percentage points", first, excess => excess.CumulativePct);
        return [.. all.Select(one => Quarterly(year, one.Name, one.Excess)), rolling, cumulative];

        Graph Lines(string title, string unit, YearMonth from, Func<ExcessReturns, Func<YearMonth, double?>> figure)
        {
            var months = MonthlySeries.Range(from, year.Last);
            var lines = all.Select(one => new Series(one.Name.Code, [.. months.Select(figure(one.Excess))]));
            return new Graph(title, unit, GraphKind.Lines, [.. months.Select(Labels.MonthAndYear)], [.. lines]);
        }
    }

    private static Figures MonthlyTable(FundYear year, PortfolioId portfolio)
    {
        List<ColumnHeading> heads = [""];
        foreach (var basis in year.Bases)
        {
            var unit = basis == ReturnBasis.Base ? year.Fund.BaseCurrency.Code : "basket";
            heads.AddRange([$"Portfolio, {unit}", "Benchmark", "Relative"]);
        }

        List<object?[]> rows = [];
        foreach (var month in MonthlySeries.Range(year.First, year.Last))
        {
            var caveat = month < year.Record.FirstVerified ? " (not verified)" : "";
            rows.Add(Row(Labels.English.MonthName(month) + caveat, month, month));
        }

        rows.Add(Row("Year to date", year.First, year.Last));
        return new Figures("Monthly returns, per cent", heads, rows);

        object?[] Row(string label, YearMonth first, YearMonth last)
        {
            List<object?> cells = [label];
            foreach (var basis in year.Bases)
            {
                var own = year.Record.Returns(portfolio, Measure.Portfolio, basis).LinkedPct(first, last);
                var benchmark = year.Record.Returns(portfolio, Measure.Benchmark, basis).LinkedPct(first, last);
                cells.AddRange([own, benchmark, own - benchmark]);
            }

            return [.. cells];
        }
    }

    /// <summary>From the first month of the year that has a return. None if no month has one.</summary>
    private static Graph? Cumulative(FundYear year, PortfolioId portfolio, ReturnBasis basis)
    {
        var own = year.Record.Returns(portfolio, Measure.Portfolio, basis);
        var benchmark = year.Record.Returns(portfolio, Measure.Benchmark, basis);
        var months = MonthlySeries.Range(year.First, year.Last);
        if (months.Where(month => own[month] is not null).ToList() is not [var first, ..])
        {
            return null;
        }

        Series[] lines =
        [
            new("Portfolio", [.. months.Select(month => own.LinkedPct(first, month))]),
            new("Benchmark", [.. months.Select(month => benchmark.LinkedPct(first, month))]),
        ];
        var since = first == year.First ? "" : $", from {Labels.English.MonthName(first)}";
        return new Graph(
            $"{Labels.Capital(portfolio.Code)}: cumulative return in {Unit(year, basis)}{since}",
            "Per cent",
            GraphKind.Lines,
            [.. months.Select(Labels.ShortMonth)],
            [.. lines.Where(line => line.Values.Any(value => value is not null))]
        );
    }

    private static Graph Quarterly(FundYear year, PortfolioId portfolio, ExcessReturns excess)
    {
        var rising = excess.Quarters.Select(quarter => quarter.IsRising ? quarter.ExcessPct : (double?)null);
        var falling = excess.Quarters.Select(quarter => quarter.IsRising ? (double?)null : quarter.ExcessPct);
        return new Graph(
            $"{Labels.Capital(portfolio.Code)}: quarterly excess return in {Unit(year, year.Bases[0])}",
            "Percentage points",
            GraphKind.StackedColumns,
            [.. excess.Quarters.Select(quarter => $"Q{quarter.End.Month / 3} {quarter.End.Year}")],
            [new Series("Rising markets", [.. rising]), new Series("Falling markets", [.. falling])]
        );
    }
}
