using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>What the fund is made of, and which parts its relative return came from.</summary>
internal static class AnnualParts
{
    public static IEnumerable<Block> Assets(FundYear year)
    {
        var (months, portfolios) = (
            MonthlySeries.Range(year.First, year.Last),
            year.Fund.Portfolios.OrderBy(portfolio => portfolio.Children.Count > 0).ToList()
        );
        var (unit, name) = Labels.UnitFor(
            year.Months.SelectMany(month => month.Findings.Portfolios).Select(one => one.ClosingValue ?? 0),
            year.Fund.BaseCurrency.Code
        );
        List<Series> values =
        [
            .. portfolios.Select(portfolio => new Series(
                portfolio.Name.Code,
                [.. months.Select(month => year.Record.Closes(portfolio.Name)[month] / (double)unit)]
            )),
        ];
        List<Series> parts = [.. values.Where((_, at) => portfolios[at].Children.Count == 0)];
        // A column that lacks one of its parts would read as a fall in the fund.
        var isWhole = months.Select((_, at) => parts.All(part => part.Values[at] is not null)).ToList();
        return
        [
            new Figures(
                $"Market value at each month's end, {name}",
                ["", .. values.Select(series => new ColumnHeading(series.Name, 0))],
                [
                    .. months.Select(
                        IReadOnlyList<object?> (month, at) =>
                            [Labels.English.MonthName(month), .. values.Select(series => series.Values[at])]
                    ),
                ]
            )
            {
                Note = isWhole.Contains(false)
                    ? "A dash is a month's end for which we lack the value of an account. The chart leaves such a month out."
                    : "",
            },
            new Graph(
                "Assets under management",
                name,
                GraphKind.StackedColumns,
                [.. months.Select(Labels.ShortMonth)],
                [
                    .. parts.Select(part =>
                        part with
                        {
                            Values = [.. part.Values.Select((value, at) => isWhole[at] ? value : null)],
                        }
                    ),
                ]
            ),
        ];
    }

    public static Block Unlisted(FundYear year) =>
        UnlistedReturns.Of(year.Rows(AnnualFile.Unlisted), year.Year) is [_, ..] all
            ? new Figures(
                "Unlisted real estate and infrastructure, per cent",
                ["", "Income", "Capital", "Total", new("Leverage", 1)],
                [
                    .. all.SelectMany(one =>
                        new object?[][]
                        {
                            [$"{one.Portfolio}, {Dates(one.Period)}"],
                            [
                                "Levered",
                                one.Levered.IncomePct,
                                one.Levered.CapitalPct,
                                one.Levered.TotalPct,
                                one.LeveragePct,
                            ],
                            [
                                "Unlevered",
                                one.Unlevered?.IncomePct,
                                one.Unlevered?.CapitalPct,
                                one.Unlevered?.TotalPct,
                                "",
                            ],
                        }
                    ),
                ]
            )
            {
                Note =
                    "The returns are over the dates shown, and not annualised. Income and capital are each linked on their own, so they need not add up. Costs are in the returns. "
                    + $"Leverage is debt over gross assets at the end.{(all.Any(one => one.Unlevered is null) ? " A dash: the file gives no debt." : "")}",
            }
            : ProfileReport.Needs("This chapter", "annual.unlisted in the fund file, with valuations in the year");

    public static IEnumerable<Block> Strategies(FundYear year)
    {
        if (year.Strategies() is not { } found)
        {
            return
            [
                ProfileReport.Needs(
                    "Relative return by strategy",
                    "annual.strategies in the fund file, with daily values"
                ),
            ];
        }

        var verified = new AnnualView(year).Whole.ExcessBp;
        var control = found.BenchmarkGapPct is { } gap
            ? $"The parts' benchmarks differ from the fund's by {Display.Amount((decimal)gap * 100)} bp over these dates: {(found.Breaks(year.Fund.Tolerances) ? "a break" : "agreed")}."
            : "That the parts' benchmarks add up to the fund's could not be checked, since asset management states none.";
        var skips = found.Skips is [_, ..] steps
            ? $" They skip from {Display.List(steps.Select(Dates))}, so a benchmark's return may be lacking there."
            : "";
        return
        [
            new Figures(
                $"Relative return by strategy in {year.Fund.BaseCurrency}, {Dates(found.Period)}, percentage points",
                ["", new("Contribution", 3)],
                [
                    .. found.Contributions.Select(one => new object?[] { Labels.Capital(one.Strategy), one.Pct }),
                    ["All strategies, from the daily values", found.RelativePct],
                    [$"The fund, as we verified it, {Months(year.First, year.Last)}", verified / 100],
                ]
            ),
            new Paragraph(
                Role.Body,
                $"{control} Asset management's benchmark is the fund's less all the others'. We have not verified the daily values.{skips}"
            ),
        ];
    }

    public static IEnumerable<Block> Brinson(FundYear year)
    {
        var period = Months(year.Months[0].Findings.Month, year.Last);
        List<Block> all =
        [
            .. from parent in year.Fund.Portfolios
            let effects = year.ByPortfolio(parent)
            where effects is not null
            select Effects(
                $"{Labels.Capital(parent.Name.Code)} by portfolio in {year.Fund.BaseCurrency}, {period}",
                effects
            ),
            .. BySegment([.. year.Rows(AnnualFile.Segments).Where(row => row.Day("date")?.Year == year.Year)]),
        ];
        return all.Count == 0
            ?
            [
                ProfileReport.Needs(
                    "Brinson attribution",
                    "portfolios that each follow a part of their parent's benchmark, or annual.segments in the fund file"
                ),
            ]
            : all;
    }

    public static Figures Effects(string title, Brinson effects)
    {
        object?[][] other =
            Math.Abs(effects.Other) < 1e-9
                ? []
                :
                [
                    ["Flows within months", "", "", 100 * effects.Other],
                ];
        return new(
            $"{title}: allocation and selection, percentage points",
            ["", new("Allocation", 3), new("Selection", 3), new("Sum", 3)],
            [
                .. effects.Segments.Select(one =>
                    new object?[]
                    {
                        one.Segment,
                        100 * one.Allocation,
                        100 * one.Selection,
                        100 * (one.Allocation + one.Selection),
                    }
                ),
                .. other,
                [
                    "Relative return",
                    100 * effects.Allocation,
                    100 * effects.Selection,
                    100 * (effects.Return - effects.BenchmarkReturn),
                ],
            ]
        )
        {
            Note = "Brinson-Hood-Beebower, with interaction inside selection, linked by Carino's factors.",
        };
    }

    private static IEnumerable<Block> BySegment(List<Fact> rows) =>
        SegmentRows.Months(rows) is not [var first, ..] months ? []
        : SegmentRows.Gaps(months) is [_, ..] gaps
            ?
            [
                ProfileReport.Needs(
                    "Attribution by segment",
                    $"rows for {Display.List(gaps.Select(English.Of))}, since nothing is linked over a gap"
                ),
            ]
        :
        [
            Effects(
                $"By segment, {(months.Count == 1 ? "one period" : "periods")} dated {Months(first, months[^1])}",
                SegmentRows.Attribute(rows)!
            ),
        ];

    private static string Dates(ValuationPeriod period) =>
        $"{Labels.English.Date(period.Opening)} to {Labels.English.Date(period.Closing)}";

    private static string Months(NodaTime.YearMonth first, NodaTime.YearMonth last) =>
        (first == last ? "" : $"{Labels.English.MonthName(first)} to ") + Labels.English.Month(last);
}
