using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Study;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Analysis;

/// <summary>The index study's tables and charts, with a column for each alternative.</summary>
internal static class StudyReport
{
    private const int MostCountries = 15;

    public static Publication Of(IndexStudy study, string name, decimal? fundValue) =>
        new(
            $"{name}: the index with fewer companies",
            [
                new Paragraph(
                    Role.Body,
                    (
                        study.HasRegions
                            ? "Within each region,"
                            : "The file names no regions, so the whole index is cut as one:"
                    )
                        + " companies are taken from the largest down until they hold the cut-off's share of the parent index. The rules' factors come after."
                        + (
                            study.Date is { } date
                                ? $" The composition is that of the end of {Labels.English.Month(date)}."
                                : ""
                        )
                ),
                Composition(study.Compositions, "Composition"),
                Differences(study.Compositions, "market"),
                Differences(study.Compositions, "country"),
                Differences(study.Compositions, "sector"),
                new Chapter("Return and risk"),
                .. study.Histories.Count == 0
                    ?
                    [
                        ProfileReport.Needs(
                            "The back-test",
                            $"constituents for several months, with {Universe.ReturnColumn}"
                        ),
                    ]
                    : Past(study),
                new Chapter("Transition"),
                Transition(study.Compositions, "From the benchmark to each alternative", fundValue),
                new Graph(
                    "Trade needed for the transition",
                    "Per cent of the fund",
                    GraphKind.Columns,
                    [.. study.Compositions.Skip(1).Select(one => one.Name)],
                    [
                        new Series(
                            "Buying and selling",
                            [.. study.Compositions.Skip(1).Select(one => (double?)one.Transition.TradePct)]
                        ),
                    ]
                ),
                .. study.OtherProvider.Count == 0
                    ? [ProfileReport.Needs("A transition to another provider", "that provider's constituents")]
                    : new Block[]
                    {
                        Composition(study.OtherProvider, "Composition of the other provider's index"),
                        Transition(study.OtherProvider, "From the benchmark to the other provider's index", fundValue),
                    },
            ]
        );

    public static Figures Composition(IReadOnlyList<Composition> all, string title)
    {
        object?[] Row(string label, Func<Composition, object?> figure) => [label, .. all.Select(figure)];
        return new Figures(
            title,
            ["", .. all.Select(one => new ColumnHeading(one.Name, 1))],
            [
                Row("Number of stocks", one => one.Concentration.Stocks),
                Row("Effective number", one => one.Concentration.EffectiveNumber),
                Row("Ten largest, %", one => one.Concentration.TopTenPct),
                .. (all[0].Weights.GetValueOrDefault("size") ?? [])
                    .Keys.Order(StringComparer.OrdinalIgnoreCase)
                    .Select(size =>
                        Row($"{Labels.Capital(size)} caps, %", one => one.Weights["size"].GetValueOrDefault(size))
                    ),
                Row("Countries", one => one.CountriesByMarket.Count == 0 ? null : one.CountriesByMarket.Values.Sum()),
                .. all[0]
                    .CountriesByMarket.Keys.Where(market => market.Length > 0)
                    .Order(StringComparer.Ordinal)
                    .Select(market =>
                        Row($"of which {market}", one => one.CountriesByMarket.GetValueOrDefault(market))
                    ),
            ]
        );
    }

    private static Block Differences(IReadOnlyList<Composition> all, string grouping)
    {
        if (all[0].Weights.GetValueOrDefault(grouping) is not { } parent)
        {
            return ProfileReport.Needs($"The table by {grouping}", $"a column {grouping}");
        }

        var groups = parent
            .OrderByDescending(group => group.Value)
            .Select((group, rank) => (group.Key, Label: rank < MostCountries ? group.Key : "Others"))
            .GroupBy(one => one.Label, one => one.Key);
        return new Figures(
            $"By {grouping}: the difference from the benchmark, in basis points",
            ["", new("Benchmark, %", 1), .. all.Skip(1).Select(one => new ColumnHeading(one.Name, 0))],
            [
                .. groups.Select(
                    IReadOnlyList<object?> (names) =>
                        [
                            Labels.Capital(names.Key),
                            names.Sum(name => parent[name]),
                            .. all.Skip(1)
                                .Select(one =>
                                    100
                                    * names.Sum(name => one.Weights[grouping].GetValueOrDefault(name) - parent[name])
                                ),
                        ]
                ),
            ]
        );
    }

    private static Block[] Past(IndexStudy study)
    {
        var all = study.Histories;
        object?[] Row(string label, Func<AlternativeRecord, object?> figure) => [label, .. all.Select(figure)];
        Graph ByBuffer(string title, string unit, Func<BackTest, double?> figure) =>
            new(
                title,
                unit,
                GraphKind.Columns,
                [.. all.Select(one => one.Name)],
                [
                    .. IndexStudy.Buffers.Select(
                        (points, at) =>
                            new Series(
                                at == 0 ? "No buffer" : $"Buffer of {points}",
                                [
                                    .. all.Select(one =>
                                        one.Tests.ElementAtOrDefault(at) is { } test ? figure(test) : null
                                    ),
                                ]
                            )
                    ),
                ]
            );
        var growth = all.Select(one => Growth(one.Tests[0].Returns)).ToList();
        return
        [
            new Figures(
                $"{Labels.English.Month(study.Months[0])} to {Labels.English.Month(study.Months[^1])}",
                ["", .. all.Select(one => new ColumnHeading(one.Name))],
                [
                    Row("Return a year, %", one => one.Risk.AnnualReturnPct),
                    Row("Risk a year, %", one => one.Risk.VolatilityPct),
                    Row("Return over risk", one => one.Risk.AnnualReturnPct / one.Risk.VolatilityPct),
                    Row("Largest drawdown, %", one => one.Risk.MaxDrawdownPct),
                    Row("Value at risk, %", one => one.Risk.VarPct),
                    Row("Conditional value at risk, %", one => one.Risk.CvarPct),
                    Row("Tracking error, bp", one => new FormattedValue(one.Risk.TrackingErrorPct * 100, 0)),
                ]
            )
            {
                Note =
                    "Members are chosen on the review dates from what was known on each. Value at risk is the monthly 5% quantile. Twelve months or fewer are not annualised.",
            },
            new Graph(
                "Cumulative return relative to the benchmark",
                "Per cent",
                GraphKind.Lines,
                [.. study.Months.Select(Labels.MonthAndYear)],
                [
                    .. all.Skip(1)
                        .Select(
                            (one, at) =>
                                new Series(
                                    one.Name,
                                    [
                                        .. growth[at + 1]
                                            .Zip(growth[0], (own, parent) => (double?)(100 * ((own / parent) - 1))),
                                    ]
                                )
                        ),
                ]
            ),
            Exposures(study),
            new Chapter("Upkeep"),
            ByBuffer("Turnover a year", "Per cent of the index", test => test.TurnoverPct) with
            {
                Note =
                    "Half the sum of the differences between each month's opening weights and the closing weights before. A buffer is in points of coverage.",
            },
            all[0].Tests[0].CostBp is null
                ? ProfileReport.Needs("The cost of upkeep", "a file of trading costs")
                : ByBuffer("Cost of upkeep a year", "Basis points", test => test.CostBp),
        ];
    }

    private static List<double> Growth(IEnumerable<double> returns)
    {
        var value = 1.0;
        return [.. returns.Select(one => value *= 1 + one)];
    }

    private static Block Exposures(IndexStudy study)
    {
        var fitted = study.Histories.Where(one => one.Exposures is not null).ToList();
        object?[] Row(string label, Func<Regression, object?> figure) =>
            [label, .. fitted.Select(one => figure(one.Exposures!))];
        return fitted.Count == 0
            ? ProfileReport.Needs("Factor exposure", "a file of factor returns for the same months")
            : new Figures(
                "Factor exposures",
                ["", .. fitted.Select(one => new ColumnHeading(one.Name, 3))],
                [
                    .. study
                        .Factors.Prepend("Benchmark")
                        .Prepend("Intercept, % a year")
                        .SelectMany(
                            (factor, at) =>
                                new[]
                                {
                                    Row(factor, fit => new FormattedValue(
                                        fit.Coefficients[at].Value * (at == 0 ? 1200 : 1),
                                        Suffix: fit.Coefficients[at].Stars
                                    )),
                                    Row("standard error", fit => fit.Coefficients[at].Error * (at == 0 ? 1200 : 1)),
                                }
                        ),
                    Row("Months", fit => fit.Observations),
                    Row("Adjusted R²", fit => fit.AdjustedRSquared),
                ]
            )
            {
                Note =
                    "The benchmark stands for the market. Errors are Newey-West with three lags. * is significant at 5%, and ** at 1%.",
            };
    }

    private static Figures Transition(IReadOnlyList<Composition> all, string title, decimal? fundValue)
    {
        object?[] Row(string label, Func<Transition, object?> figure) =>
            [label, .. all.Select(one => figure(one.Transition))];
        object?[][] amounts = (double?)fundValue is { } value
            ?
            [
                Row("Trade, in money", one => new FormattedValue(one.TradePct * value / 100, 0)),
                Row("Cost, in money", one => new FormattedValue(one.CostBp * value / 10_000, 0)),
            ]
            : [];
        return new Figures(
            title,
            ["", .. all.Select(one => new ColumnHeading(one.Name))],
            [Row("Trade, % of the fund", one => one.TradePct), Row("Cost, bp", one => one.CostBp), .. amounts]
        )
        {
            Note =
                "The trade is buying and selling together. Its cost is at the given cost for each market and size, and needs that file.",
        };
    }
}
