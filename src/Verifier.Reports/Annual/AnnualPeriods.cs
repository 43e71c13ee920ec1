using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>Returns over the standard periods, risk figures, and the composites' tables.</summary>
internal static class AnnualPeriods
{
    private const string Unverified = "*";
    private static readonly int[] Years = [1, 3, 5, 10];

    public static IEnumerable<Block> Returns(FundYear year)
    {
        var (hasInflation, hasCosts) = (year.Inflation().Months.Any(), year.Rows(AnnualFile.Costs).Count > 0);
        var hasInceptions = year.Fund.Portfolios.All(portfolio => year.Settings.Inception.ContainsKey(portfolio.Name));
        IEnumerable<object?[]> Rows(Portfolio portfolio)
        {
            var (gross, index) = (
                year.Record.Returns(portfolio.Name, Measure.Portfolio, year.Bases[0]),
                year.Record.Returns(portfolio.Name, Measure.Benchmark, year.Bases[0])
            );
            List<YearMonth> starts =
            [
                .. Years.Select(years => year.Last.PlusMonths(1 - (12 * years))),
                year.Record.Start(portfolio.Name) ?? year.Last,
            ];
            object?[] Row(string label, Func<YearMonth, double?> figure, int decimals = 2) =>
                [label, .. starts.Select(start => Marked(figure(start), start, year, decimals))];
            object?[] Linked(string label, MonthlySeries series, int decimals = 2) =>
                Row(label, start => series.AnnualisedPct(start, year.Last), decimals);
            object?[][] costs =
            [
                Linked("Management costs", year.Costs(portfolio, "management"), 3),
                Linked("Custody costs", year.Costs(portfolio, "custody"), 3),
                Linked("Net of costs", year.Net(portfolio)),
            ];
            object?[][] real =
            [
                Linked("Inflation", year.Inflation()),
                Linked("Real return", year.Real(gross)),
                .. hasCosts
                    ? [Linked("Real return, net of costs", year.Real(year.Net(portfolio)))]
                    : Array.Empty<object?[]>(),
            ];
            return
            [
                [$"{portfolio.Name}, from {Labels.English.Month(starts[^1])}"],
                Linked("Gross return", gross),
                Linked("Benchmark", index),
                Row("Relative return", start =>
                    gross.AnnualisedPct(start, year.Last) - index.AnnualisedPct(start, year.Last)
                ),
                .. hasCosts ? costs : [],
                .. hasInflation ? real : [],
            ];
        }

        yield return new Figures(
            $"Returns to the end of {Labels.English.Month(year.Last)} in {AnnualReturns.Unit(year, year.Bases[0])}, per cent a year",
            [
                "",
                .. Years.Select(years => new ColumnHeading(Display.Count(years, "year"))),
                hasInceptions ? "Since inception" : "Whole record",
            ],
            [.. year.Fund.Portfolios.SelectMany(Rows)]
        )
        {
            Note =
                $"Twelve months or fewer are not annualised. A dash is a period with a month lacking. {UnverifiedNote(year)}",
        };
        if (
            year
                .Fund.Portfolios.SelectMany(portfolio => Gaps(year, portfolio, hasCosts, hasInflation))
                .Distinct()
                .ToList()
            is [_, ..] gaps
        )
        {
            yield return new Paragraph(Role.Body, $"{string.Join(' ', gaps)} Nothing is linked over a gap.");
        }

        Block?[] lacking =
        [
            hasInceptions
                ? null
                : ProfileReport.Needs(
                    "Return since inception",
                    "annual.inception for each portfolio; the whole record starts with the first return that we have"
                ),
            hasInflation ? null : ProfileReport.Needs("Real return", "annual.inflation in the fund file"),
            hasCosts ? null : ProfileReport.Needs("Return net of costs", "annual.costs in the fund file"),
        ];
        foreach (var line in lacking.OfType<Block>())
        {
            yield return line;
        }
    }

    public static IEnumerable<Block> Risk(FundYear year)
    {
        var all = (
            from portfolio in year.Fund.Portfolios
            let first = AnnualReturns.ExcessOf(year, portfolio.Name).First
            let own = year.Record.Returns(portfolio.Name, Measure.Portfolio, year.Bases[0]).Between(first, year.Last)
            let index = year.Record.Returns(portfolio.Name, Measure.Benchmark, year.Bases[0]).Between(first, year.Last)
            where own is { Count: >= 12 } && index is not null
            select (
                portfolio.Name,
                First: first,
                Risk: RiskFigures.Of(own, index, year.RiskFree.Between(first, year.Last))
            )
        ).ToList();
        object?[] Row(string label, Func<RiskFigures, double?> figure) =>
            [label, .. all.Select(one => Marked(figure(one.Risk), one.First, year))];
        return all.Count == 0
            ? [ProfileReport.Needs("Risk", "twelve months of returns with a benchmark")]
            :
            [
                new Figures(
                    "Risk, from monthly returns",
                    ["", .. all.Select(one => new ColumnHeading($"{one.Name}, from {Labels.MonthAndYear(one.First)}"))],
                    [
                        Row("Volatility, %", one => one.VolatilityPct),
                        Row("Tracking error, %", one => one.TrackingErrorPct),
                        Row("Information ratio", one => one.InformationRatio),
                        Row("Sharpe ratio", one => one.SharpeRatio),
                        Row("Beta", one => one.Beta),
                        Row("Jensen's alpha, %", one => one.AlphaPct),
                        Row("Appraisal ratio", one => one.AppraisalRatio),
                        Row("Largest drawdown, %", one => one.MaxDrawdownPct),
                        Row("Monthly value at risk at 95%, %", one => one.VarPct),
                        Row("Conditional value at risk, %", one => one.CvarPct),
                    ]
                )
                {
                    Note =
                        (
                            all.Any(one => one.Risk.SharpeRatio is null)
                                ? "The Sharpe ratio, beta, alpha and the appraisal ratio need annual.risk_free for every month. "
                                : ""
                        ) + UnverifiedNote(year),
                },
            ];
    }

    public static IEnumerable<Block> Composites(FundYear year) =>
        year.Settings.Composites.Count == 0
            ? [ProfileReport.Needs("This chapter", "annual.composites in the fund file")]
            : year.Settings.Composites.Select(composite =>
            {
                var years = CompositeYears.Of(composite, year);
                var (unit, name) = Labels.UnitFor(
                    years.Select(one => (decimal)(one.FirmAssets ?? 0)),
                    year.Fund.BaseCurrency.Code
                );
                var notes = year
                    .Restatements.Where(note => composite.Members.Any(member => member.Portfolio == note.Portfolio))
                    .Select(Labels.Correction);
                string[] lacks = years.Any(one => one.FirmAssets is null)
                    ?
                    [
                        "A dash among the assets: a portfolio, or one of the firm's other assets, has no value at that year's end.",
                    ]
                    : [];
                return new Figures(
                    $"{composite.Name}{(composite.IsCarveOut ? " (a carve-out)" : "")}: per cent in {AnnualReturns.Unit(year, year.Bases[0])}, and assets in {name}",
                    [
                        "Year",
                        "Return",
                        "Benchmark",
                        "Deviation, 3 years",
                        "Benchmark's deviation",
                        "Portfolios",
                        new("Assets", 0),
                        new("Firm's assets", 0),
                    ],
                    [
                        .. years.Select(one =>
                            new object?[]
                            {
                                one is { First.Month: 1, Last.Month: 12 }
                                    ? $"{one.First.Year}"
                                    : $"{Labels.ShortMonth(one.First)}–{Labels.MonthAndYear(one.Last)}",
                                Marked(one.ReturnPct, one.First, year),
                                Marked(one.BenchmarkPct, one.First, year),
                                one.DeviationPct,
                                one.BenchmarkDeviationPct,
                                one.Portfolios,
                                one.Assets / (double)unit,
                                one.FirmAssets / (double)unit,
                            }
                        ),
                    ]
                )
                {
                    Note = string.Join(
                        ' ',
                        [
                            $"Members: {Display.List(composite.Members.Select(member => member.Portfolio), most: 20)}.",
                            .. lacks,
                            UnverifiedNote(year),
                            .. notes,
                        ]
                    ),
                };
            });

    private static IEnumerable<string> Gaps(FundYear year, Portfolio portfolio, bool hasCosts, bool hasInflation)
    {
        var gross = year.Record.Returns(portfolio.Name, Measure.Portfolio, year.Bases[0]);
        var (index, openings) = (
            year.Record.Returns(portfolio.Name, Measure.Benchmark, year.Bases[0]),
            year.Record.Openings(portfolio.Name)
        );
        var isWeighted =
            hasCosts
            || year.Settings.Composites.Any(composite =>
                composite.Members.Count > 1 && composite.Members.Any(member => member.Portfolio == portfolio.Name)
            );
        (string What, IReadOnlyList<MonthRange> Months)[] all =
        [
            (
                $"The series of {portfolio.Name} lacks",
                MonthlySeries.Gaps([
                    (year.Record.Start(portfolio.Name) ?? year.Last).PlusMonths(-1),
                    .. gross.Months,
                    year.Last.PlusMonths(1),
                ])
            ),
            ($"The benchmark of {portfolio.Name} lacks", index.Months.Any() ? index.LacksOf(gross) : []),
            ($"The opening values of {portfolio.Name} lack", isWeighted ? openings.LacksOf(gross) : []),
            (
                $"The costs of {portfolio.Name} lack",
                hasCosts ? year.Net(portfolio).LacksOf(gross.With(openings, (pct, _) => pct)) : []
            ),
            ("Inflation lacks", hasInflation ? year.Inflation().LacksOf(gross) : []),
        ];
        return all.Where(one => one.Months.Count > 0)
            .Select(one => $"{one.What} {Display.List(one.Months.Select(English.Of))}.");
    }

    private static FormattedValue Marked(double? figure, YearMonth start, FundYear year, int decimals = 2) =>
        new(figure, decimals, start < year.Record.FirstVerified ? Unverified : "");

    private static string UnverifiedNote(FundYear year) =>
        year.Fund.Portfolios.Any(portfolio => year.Record.Start(portfolio.Name) < year.Record.FirstVerified)
            ? $"{Unverified} Rests on returns from before {Labels.English.Month(year.Record.FirstVerified)}, which we have not verified."
            : "";
}
