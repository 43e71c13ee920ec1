using Verifier.Core;
using Verifier.Core.Analysis;
using Verifier.Core.Annual;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>What the fund is made of, and which parts its relative return came from.</summary>
internal static class AnnualParts
{
    public static IEnumerable<Block> Assets(FundYear year)
    {
        var (months, portfolios) = (MonthlySeries.Range(year.First, year.Last), year.Fund.Portfolios.OrderBy(portfolio => portfolio.Children.Count > 0).ToList());
        var (unit, name) = Labels.UnitFor(year.Months.SelectMany(month => month.Findings.Portfolios).Select(one => one.ClosingValue ?? 0), year.Fund.BaseCurrency);
        List<Series> values = [.. portfolios.Select(portfolio => new Series(portfolio.Name, [.. months.Select(month => year.Record.Closes(portfolio.Name)[month] / (double)unit)]))];
        return
        [
            new Figures($"Market value at each month's end, {name}", ["", .. values.Select(series => new Head(series.Name, 0))],
                [.. months.Select(IReadOnlyList<object?> (month, at) => [Labels.English.MonthName(month), .. values.Select(series => series.Values[at])])]),
            new Graph("Assets under management", name, GraphKind.StackedColumns, [.. months.Select(Labels.ShortMonth)], [.. values.Where((_, at) => portfolios[at].Children.Count == 0)]),
        ];
    }

    public static Block Unlisted(FundYear year) => UnlistedReturns.Of(year.Rows(AnnualFile.Unlisted), year.Year) is [_, ..] all
        ? new Figures("Unlisted real estate and infrastructure, per cent", ["", "Income", "Capital", "Total", new("Leverage", 1)],
        [
            .. all.SelectMany(one => new object?[][]
            {
                [$"{one.Portfolio}, {Labels.English.Date(one.Span.Opening)} to {Labels.English.Date(one.Span.Closing)}"],
                ["Levered", one.Levered.IncomePct, one.Levered.CapitalPct, one.Levered.TotalPct, one.LeveragePct],
                ["Unlevered", one.Unlevered.IncomePct, one.Unlevered.CapitalPct, one.Unlevered.TotalPct, ""],
            }),
        ])
        { Note = "Income and capital are each linked on their own, so they need not add up. Costs are in the returns. Leverage is debt over gross assets at the end." }
        : ProfileReport.Needs("This chapter", "annual.unlisted in the fund file, with valuations in the year");

    public static IEnumerable<Block> Strategies(FundYear year)
    {
        if (StrategyReturns.Of(year.Rows(AnnualFile.Strategies), year.Year) is not { } found)
        {
            return [ProfileReport.Needs("Relative return by strategy", "annual.strategies in the fund file, with daily values")];
        }

        var verified = new AnnualView(year).Whole.ExcessBp;
        var control = found.BenchmarkGapPct is { } gap
            ? $"The parts' benchmarks differ from the fund's by {Say.Amount((decimal)gap * 100)} bp over the year: {(Math.Abs((decimal)gap * 100) <= year.Fund.Tolerances.ReturnBp ? "agreed" : "a break")}."
            : "That the parts' benchmarks add up to the fund's could not be checked, since asset management states none.";
        return
        [
            new Figures($"Relative return by strategy in {year.Fund.BaseCurrency}, percentage points", ["", new("Contribution", 3)],
            [
                .. found.Contributions.Select(one => new object?[] { Labels.Capital(one.Strategy), one.Pct }), ["All strategies, from the daily values", found.RelativePct],
                ["The fund, as we verified it", verified / 100],
            ]),
            new Paragraph(Role.Body, $"{control} Asset management's benchmark is the fund's less all the others'. We have not verified the daily values."),
        ];
    }

    public static IEnumerable<Block> Brinson(FundYear year)
    {
        var all = year.Fund.Portfolios.Select(parent => (Title: $"{Labels.Capital(parent.Name)} by portfolio in {year.Fund.BaseCurrency}", Effects: year.ByPortfolio(parent)))
            .Append((Title: "By segment", Effects: SegmentRows.Attribute(year.Rows(AnnualFile.Segments).Where(row => row.Day("date")?.Year == year.Year)))).Where(one => one.Effects is not null).ToList();
        return all.Count == 0
            ? [ProfileReport.Needs("Brinson attribution", "portfolios that each follow a part of their parent's benchmark, or annual.segments in the fund file")]
            : all.Select(one => Effects(one.Title, one.Effects!));
    }

    public static Figures Effects(string title, Brinson effects)
    {
        object?[][] other = Math.Abs(effects.Other) < 1e-9 ? [] : [["Flows within months", "", "", 100 * effects.Other]];
        return new($"{title}: allocation and selection, percentage points", ["", new("Allocation", 3), new("Selection", 3), new("Sum", 3)],
        [
            .. effects.Segments.Select(one => new object?[] { one.Segment, 100 * one.Allocation, 100 * one.Selection, 100 * (one.Allocation + one.Selection) }), .. other,
            ["Relative return", 100 * effects.Allocation, 100 * effects.Selection, 100 * (effects.Return - effects.BenchmarkReturn)],
        ])
        { Note = "Brinson-Hood-Beebower, with interaction inside selection, linked by Carino's factors." };
    }
}
