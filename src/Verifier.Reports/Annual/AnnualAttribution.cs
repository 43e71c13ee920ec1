using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Annual;

/// <summary>Which parts of the fund its relative return came from.</summary>
internal static class AnnualAttribution
{
    public static IEnumerable<Block> Strategies(FundYear year)
    {
        if (year.Strategies() is not { } found)
        {
            return
            [
                Omission.Of("Relative return by strategy", "annual.strategies in the fund file, with daily values"),
            ];
        }

        List<object?[]> rows = [];
        foreach (var contribution in found.Contributions)
        {
            rows.Add([Labels.Capital(contribution.Strategy), contribution.Pct]);
        }

        var verifiedPct = new AnnualView(year).Whole.ExcessBp / 100;
        rows.Add(["All strategies, from the daily values", found.RelativePct]);
        rows.Add([$"The fund, as we verified it, {Months(year.First, year.Last)}", verifiedPct]);
        var title =
            $"Relative return by strategy in {year.Fund.BaseCurrency}, {Labels.Dates(found.Period)}, percentage points";

        var outcome = found.Breaks(year.Fund.Tolerances) ? "a break" : "agreed";
        var control = found.BenchmarkGapPct is { } gap
            ? $"The parts' benchmarks differ from the fund's by {Display.Amount((decimal)gap * 100)} bp "
                + $"over these dates: {outcome}."
            : "That the parts' benchmarks add up to the fund's could not be checked, "
                + "since asset management states none.";
        var skipped = Display.List(found.Skips.Select(Labels.Dates));
        var remark = SheetWords.Join(
            control,
            "Asset management's benchmark is the fund's less all the others'. We have not verified the daily values.",
            found.Skips.Count > 0 ? $"They skip from {skipped}, so a benchmark's return may be lacking there." : ""
        );
        return [new Figures(title, ["", new("Contribution", 3)], rows), new Paragraph(Role.Body, remark)];
    }

    public static IEnumerable<Block> Brinson(FundYear year)
    {
        const string Needs =
            "portfolios that each follow a part of their parent's benchmark, or annual.segments in the fund file";
        var period = Months(year.Months[0].Findings.Month, year.Last);
        List<Block> blocks = [];
        foreach (var parent in year.Fund.Portfolios)
        {
            if (year.ByPortfolio(parent) is { } effects)
            {
                var title = $"{Labels.Capital(parent.Name.Code)} by portfolio in {year.Fund.BaseCurrency}, {period}";
                blocks.Add(Effects(title, effects));
            }
        }

        var segments = year.Rows(AnnualFile.Segments).Where(row => row.Day("date")?.Year == year.Year);
        blocks.AddRange(BySegment([.. segments]));
        return blocks.Count > 0 ? blocks : [Omission.Of("Brinson attribution", Needs)];
    }

    public static Figures Effects(string title, Brinson effects)
    {
        const string Note = "Brinson-Hood-Beebower, with interaction inside selection, linked by Carino's factors.";
        List<object?[]> rows = [];
        foreach (var one in effects.Segments)
        {
            rows.Add([one.Segment, 100 * one.Allocation, 100 * one.Selection, 100 * (one.Allocation + one.Selection)]);
        }

        if (Math.Abs(effects.Other) >= 1e-9)
        {
            rows.Add(["Flows within months", "", "", 100 * effects.Other]);
        }

        var relative = effects.Return - effects.BenchmarkReturn;
        rows.Add(["Relative return", 100 * effects.Allocation, 100 * effects.Selection, 100 * relative]);
        ColumnHeading[] heads = ["", new("Allocation", 3), new("Selection", 3), new("Sum", 3)];
        return new Figures($"{title}: allocation and selection, percentage points", heads, rows) { Note = Note };
    }

    private static IEnumerable<Block> BySegment(List<Fact> rows)
    {
        var months = SegmentRows.Months(rows);
        if (months.Count == 0)
        {
            return [];
        }

        var gaps = SegmentRows.Gaps(months);
        if (gaps.Count > 0)
        {
            var lacking = Display.List(gaps.Select(English.Of));
            return [Omission.Of("Attribution by segment", $"rows for {lacking}, since nothing is linked over a gap")];
        }

        var periods = months.Count == 1 ? "one period" : "periods";
        return [Effects($"By segment, {periods} dated {Months(months[0], months[^1])}", SegmentRows.Attribute(rows)!)];
    }

    private static string Months(YearMonth first, YearMonth last) =>
        first == last
            ? Labels.English.Month(last)
            : $"{Labels.English.MonthName(first)} to {Labels.English.Month(last)}";
}
