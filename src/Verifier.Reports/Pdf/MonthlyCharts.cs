using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Pdf;

/// <summary>
/// The monthly report's charts: relative return so far this year, and the bridges of the returns that broke.
/// </summary>
internal static class MonthlyCharts
{
    private const int MostPortfolios = 4;
    private const int MostBridges = 12;

    public static IEnumerable<Block> RelativeReturns(Findings findings)
    {
        var verified = findings
            .YearSoFar.Where(one => one.Basis == ReturnBasis.Base && !one.IsProvisional)
            .ToLookup(one => (one.Portfolio, one.Measure, one.Month), one => one.OurPct);
        var months = findings.YearSoFar.Select(one => one.Month).Distinct().Order().ToList();
        var charted = findings
            .Portfolios.Select(month => SeriesOf(month.Portfolio.Name))
            .Where(series => series.Values.Any(value => value is not null))
            .Take(MostPortfolios)
            .ToList();
        if (charted.Count == 0)
        {
            return [];
        }

        var title = $"Relative return by month, in {findings.Currency}";
        var monthNames = months.Select(Labels.ShortMonth).ToList();
        return [new Graph(title, "Percentage points", GraphKind.Columns, monthNames, charted)];

        Series SeriesOf(PortfolioId portfolio) =>
            Series.Of(portfolio.Code, months.Select(month => Relative(portfolio, month)));

        decimal? Relative(PortfolioId portfolio, YearMonth month)
        {
            var own = verified[(portfolio, Measure.Portfolio, month)].FirstOrDefault();
            var benchmark = verified[(portfolio, Measure.Benchmark, month)].FirstOrDefault();
            return own - benchmark;
        }
    }

    public static IEnumerable<Block> Bridges(Findings findings)
    {
        // The basket's bridge repeats the base currency's, so it is drawn only where it broke alone.
        var broken = findings
            .Checks.Where(HasBridgeToDraw)
            .OrderBy(check => check.Basis == ReturnBasis.Basket)
            .DistinctBy(check => (check.Control, check.Subject))
            .ToList();
        if (broken.Count > 0)
        {
            yield return new Paragraph(Role.Heading, "From the manager's return to ours");
        }

        foreach (var check in broken.OrderByDescending(check => Math.Abs(check.Difference ?? 0)).Take(MostBridges))
        {
            yield return Waterfall(check, findings.Currency);
        }

        if (broken.Count > MostBridges)
        {
            yield return new Paragraph(
                Role.Small,
                $"These are the {MostBridges} largest of {broken.Count}. The workbook has them all."
            );
        }
    }

    private static bool HasBridgeToDraw(Check check)
    {
        var isReturn = check.Control is Control.Return or Control.BenchmarkReturn;
        return isReturn && check is { Status: CheckStatus.Break, IsProvisional: false, Causes.Count: > 0 };
    }

    private static Graph Waterfall(Check check, Currency currency)
    {
        var measure = Labels.Name(check.Control).ToLowerInvariant();
        var title = $"{check.Subject}: {measure} in {Labels.Unit(check.Basis ?? ReturnBasis.Base, currency)}";
        string[] steps = ["Manager's", .. check.Causes.Select(step => Labels.Name(step.Cause)), "Ours"];
        decimal?[] valuesPct = [check.Theirs, .. check.Causes.Select(step => step.Amount / 100), check.Ours];
        return new Graph(title, "Per cent", GraphKind.Waterfall, steps, [Series.Of("Return", valuesPct)]);
    }
}
