using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Values;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>The risk figures of each portfolio that has a year of returns with a benchmark.</summary>
internal static class AnnualRisk
{
    public static Block Of(FundYear year)
    {
        const string IfNoRiskFree =
            "The Sharpe ratio, beta, alpha and the appraisal ratio need annual.risk_free for every month. ";
        var columns = year
            .Fund.Portfolios.Select(portfolio => RiskOf(year, portfolio.Name))
            .OfType<PortfolioRisk>()
            .ToList();
        if (columns.Count == 0)
        {
            return Omission.Of("Risk", "twelve months of returns with a benchmark");
        }

        ColumnHeading[] heads = ["", .. columns.Select(one => $"{one.Name}, from {Labels.MonthAndYear(one.First)}")];
        object?[][] rows =
        [
            Row("Volatility, %", risk => risk.VolatilityPct),
            Row("Tracking error, %", risk => risk.TrackingErrorPct),
            Row("Information ratio", risk => risk.InformationRatio),
            Row("Sharpe ratio", risk => risk.SharpeRatio),
            Row("Beta", risk => risk.Beta),
            Row("Jensen's alpha, %", risk => risk.AlphaPct),
            Row("Appraisal ratio", risk => risk.AppraisalRatio),
            Row("Largest drawdown, %", risk => risk.MaxDrawdownPct),
            Row("Monthly value at risk at 95%, %", risk => risk.VarPct),
            Row("Conditional value at risk, %", risk => risk.CvarPct),
        ];
        var lacking = columns.Any(one => one.Risk.SharpeRatio is null) ? IfNoRiskFree : "";
        return new Figures("Risk, from monthly returns", heads, rows) { Note = lacking + Unverified.Footnote(year) };

        object?[] Row(string label, Func<RiskFigures, double?> figure) =>
            [label, .. columns.Select(one => Unverified.MarkIfSo(figure(one.Risk), one.First, year))];
    }

    private static PortfolioRisk? RiskOf(FundYear year, PortfolioId portfolio)
    {
        var first = AnnualReturns.ExcessOf(year, portfolio).First;
        var own = year.Record.Returns(portfolio, Measure.Portfolio, year.Bases[0]).Between(first, year.Last);
        var benchmark = year.Record.Returns(portfolio, Measure.Benchmark, year.Bases[0]).Between(first, year.Last);
        if (own is not { Count: >= 12 } || benchmark is null)
        {
            return null;
        }

        var riskFree = year.RiskFree.Between(first, year.Last);
        return new PortfolioRisk(portfolio, first, RiskFigures.Of(own, benchmark, riskFree));
    }

    private sealed record PortfolioRisk(PortfolioId Name, YearMonth First, RiskFigures Risk);
}
