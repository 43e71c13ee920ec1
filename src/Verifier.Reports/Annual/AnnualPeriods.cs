using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>Returns over the standard periods: gross, relative, net of costs and real.</summary>
internal sealed class AnnualPeriods(FundYear year)
{
    private const int CostDecimals = 3;
    private static readonly int[] Years = [1, 3, 5, 10];

    private readonly bool hasInflation = year.Inflation().Months.Any();
    private readonly bool hasCosts = year.Rows(AnnualFile.Costs).Count > 0;
    private readonly bool hasInceptions = year.Fund.Portfolios.All(portfolio =>
        year.Settings.Inception.ContainsKey(portfolio.Name)
    );

    public IEnumerable<Block> Returns()
    {
        yield return Table();

        var gaps = year.Fund.Portfolios.SelectMany(Gaps).Distinct().ToList();
        if (gaps.Count > 0)
        {
            yield return new Paragraph(Role.Body, $"{string.Join(' ', gaps)} Nothing is linked over a gap.");
        }

        if (!hasInceptions)
        {
            yield return Omission.Of(
                "Return since inception",
                "annual.inception for each portfolio; the whole record starts with the first return that we have"
            );
        }

        if (!hasInflation)
        {
            yield return Omission.Of("Real return", "annual.inflation in the fund file");
        }

        if (!hasCosts)
        {
            yield return Omission.Of("Return net of costs", "annual.costs in the fund file");
        }
    }

    private Figures Table()
    {
        const string Note = "Twelve months or fewer are not annualised. A dash is a period with a month lacking.";
        var unit = AnnualReturns.Unit(year, year.Bases[0]);
        var title = $"Returns to the end of {Labels.English.Month(year.Last)} in {unit}, per cent a year";
        var periods = Years.Select(years => Display.Count(years, "year"));
        ColumnHeading[] heads = ["", .. periods, hasInceptions ? "Since inception" : "Whole record"];
        var rows = year.Fund.Portfolios.SelectMany(Rows).ToList();
        return new Figures(title, heads, rows) { Note = $"{Note} {Unverified.Footnote(year)}" };
    }

    private IEnumerable<object?[]> Rows(Portfolio portfolio)
    {
        var gross = ReturnsOf(portfolio, Measure.Portfolio);
        var benchmark = ReturnsOf(portfolio, Measure.Benchmark);
        List<YearMonth> starts = [.. Years.Select(FirstMonthOfLast), StartOf(portfolio)];

        yield return [$"{portfolio.Name}, from {Labels.English.Month(StartOf(portfolio))}"];
        yield return Linked("Gross return", gross);
        yield return Linked("Benchmark", benchmark);
        yield return Row("Relative return", start => Annualised(gross, start) - Annualised(benchmark, start));
        if (hasCosts)
        {
            yield return Linked("Management costs", year.Costs(portfolio, "management"), CostDecimals);
            yield return Linked("Custody costs", year.Costs(portfolio, "custody"), CostDecimals);
            yield return Linked("Net of costs", year.Net(portfolio));
        }

        if (hasInflation)
        {
            yield return Linked("Inflation", year.Inflation());
            yield return Linked("Real return", year.Real(gross));
        }

        if (hasInflation && hasCosts)
        {
            yield return Linked("Real return, net of costs", year.Real(year.Net(portfolio)));
        }

        object?[] Linked(string label, MonthlySeries series, int decimals = 2) =>
            Row(label, start => Annualised(series, start), decimals);

        object?[] Row(string label, Func<YearMonth, double?> figureFrom, int decimals = 2) =>
            [label, .. starts.Select(start => Unverified.MarkIfSo(figureFrom(start), start, year, decimals))];
    }

    /// <summary>A sentence for each series that lacks a month which the portfolio's figures need.</summary>
    private List<string> Gaps(Portfolio portfolio)
    {
        var name = portfolio.Name;
        var gross = ReturnsOf(portfolio, Measure.Portfolio);
        var benchmark = ReturnsOf(portfolio, Measure.Benchmark);
        var openings = year.Record.Openings(name);
        List<string> sentences = [];

        // With a month added on either side, a gap at an end of the record shows like any other.
        YearMonth[] bounded = [StartOf(portfolio).PlusMonths(-1), .. gross.Months, year.Last.PlusMonths(1)];
        Tell($"The series of {name} lacks", MonthlySeries.Gaps(bounded));
        if (benchmark.Months.Any())
        {
            Tell($"The benchmark of {name} lacks", benchmark.LacksOf(gross));
        }

        if (hasCosts || IsWeightedInComposite(name))
        {
            Tell($"The opening values of {name} lack", openings.LacksOf(gross));
        }

        if (hasCosts)
        {
            var grossWithOpenings = gross.With(openings, (pct, _) => pct);
            Tell($"The costs of {name} lack", year.Net(portfolio).LacksOf(grossWithOpenings));
        }

        if (hasInflation)
        {
            Tell("Inflation lacks", year.Inflation().LacksOf(gross));
        }

        return sentences;

        void Tell(string what, IReadOnlyList<MonthRange> gaps)
        {
            if (gaps.Count > 0)
            {
                sentences.Add($"{what} {Display.List(gaps.Select(English.Of))}.");
            }
        }
    }

    private bool IsWeightedInComposite(PortfolioId portfolio)
    {
        var withSeveral = year.Settings.Composites.Where(composite => composite.Members.Count > 1);
        return withSeveral.SelectMany(composite => composite.Members).Any(member => member.Portfolio == portfolio);
    }

    private MonthlySeries ReturnsOf(Portfolio portfolio, Measure measure) =>
        year.Record.Returns(portfolio.Name, measure, year.Bases[0]);

    private YearMonth StartOf(Portfolio portfolio) => year.Record.Start(portfolio.Name) ?? year.Last;

    private YearMonth FirstMonthOfLast(int years) => year.Last.PlusMonths(1 - (12 * years));

    private double? Annualised(MonthlySeries series, YearMonth start) => series.AnnualisedPct(start, year.Last);
}
