using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Funds;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>What the fund is made of: its portfolios' values, and its unlisted investments.</summary>
internal static class AnnualAssets
{
    public static IEnumerable<Block> MarketValues(FundYear year)
    {
        const string IfLacking =
            "A dash is a month's end for which we lack the value of an account. The chart leaves such a month out.";
        var months = MonthlySeries.Range(year.First, year.Last);
        var closingValues = year
            .Months.SelectMany(month => month.Findings.Portfolios)
            .Select(one => one.ClosingValue ?? 0);
        var unit = Labels.UnitFor(closingValues, year.Fund.BaseCurrency.Code);
        var parts = year.Fund.Portfolios.Where(portfolio => portfolio.Children.Count == 0).ToList();
        var parents = year.Fund.Portfolios.Where(portfolio => portfolio.Children.Count > 0);
        List<Portfolio> columns = [.. parts, .. parents];

        yield return new Figures(
            $"Market value at each month's end, {unit.Name}",
            ["", .. columns.Select(portfolio => new ColumnHeading(portfolio.Name.Code, 0))],
            [.. months.Select(Row)]
        )
        {
            Note = months.All(IsWhole) ? "" : IfLacking,
        };
        yield return new Graph(
            "Assets under management",
            unit.Name,
            GraphKind.StackedColumns,
            [.. months.Select(Labels.ShortMonth)],
            [.. parts.Select(Layer)]
        );

        double? ValueOf(Portfolio portfolio, YearMonth month) =>
            year.Record.Closes(portfolio.Name)[month] / (double)unit.Size;

        object?[] Row(YearMonth month) =>
            [Labels.English.MonthName(month), .. columns.Select(portfolio => ValueOf(portfolio, month))];

        // A column that lacks one of its parts would read as a fall in the fund.
        bool IsWhole(YearMonth month) => parts.All(part => ValueOf(part, month) is not null);

        Series Layer(Portfolio part) =>
            new(part.Name.Code, [.. months.Select(month => IsWhole(month) ? ValueOf(part, month) : null)]);
    }

    public static Block Unlisted(FundYear year)
    {
        const string Note =
            "The returns are over the dates shown, and not annualised. "
            + "Income and capital are each linked on their own, so they need not add up. Costs are in the returns. "
            + "Leverage is debt over gross assets at the end.";
        var all = UnlistedReturns.Of(year.Rows(AnnualFile.Unlisted), year.Year);
        if (all.Count == 0)
        {
            return Omission.Of("This chapter", "annual.unlisted in the fund file, with valuations in the year");
        }

        List<object?[]> rows = [];
        foreach (var one in all)
        {
            var (levered, unlevered) = (one.Levered, one.Unlevered);
            rows.Add([$"{one.Portfolio}, {Labels.Dates(one.Period)}"]);
            rows.Add(["Levered", levered.IncomePct, levered.CapitalPct, levered.TotalPct, one.LeveragePct]);
            rows.Add(["Unlevered", unlevered?.IncomePct, unlevered?.CapitalPct, unlevered?.TotalPct, ""]);
        }

        var noDebt = all.Any(one => one.Unlevered is null) ? " A dash: the file gives no debt." : "";
        ColumnHeading[] heads = ["", "Income", "Capital", "Total", new("Leverage", 1)];
        return new Figures("Unlisted real estate and infrastructure, per cent", heads, rows) { Note = Note + noDebt };
    }
}
