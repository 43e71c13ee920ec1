namespace Verifier.Core.Analyses.Performance;

/// <summary>Return and risk from monthly returns. A figure that the months cannot give is none.</summary>
internal sealed record RiskFigures(
    int Months,
    double AnnualReturnPct,
    double BenchmarkAnnualReturnPct,
    double RelativeReturnPct,
    double? VolatilityPct,
    double? TrackingErrorPct,
    double? InformationRatio,
    double? SharpeRatio,
    double? Beta,
    double? AlphaPct,
    double? AppraisalRatio,
    double MaxDrawdownPct,
    double VarPct,
    double CvarPct
)
{
    private static readonly double Year = Math.Sqrt(12);

    /// <summary>
    /// The series are fractions, month for month. Without a risk-free rate, the figures that need one are none.
    /// </summary>
    public static RiskFigures Of(
        IReadOnlyList<double> portfolio,
        IReadOnlyList<double> benchmark,
        IReadOnlyList<double>? riskFree
    )
    {
        var relative = Less(portfolio, benchmark);
        var excess = Less(portfolio, riskFree);
        var market = Less(benchmark, riskFree);
        var volatility = Statistics.Deviation(portfolio);
        var trackingError = Statistics.Deviation(relative);

        // The regression of the portfolio's excess returns on the market's, whose errors have n − 2 degrees of freedom.
        var beta = Statistics.Covariance(excess, market) / Math.Pow(Statistics.Deviation(market), 2);
        var alpha = excess.Average() - (beta * market.Average());
        var residuals = excess.Zip(market, (own, markets) => own - (beta * markets)).ToList();
        var residualRisk = Statistics.Deviation(residuals) * Math.Sqrt((portfolio.Count - 1.0) / (portfolio.Count - 2));

        var annual = Statistics.Annualised(portfolio);
        var benchmarkAnnual = Statistics.Annualised(benchmark);
        var valueAtRisk = Statistics.Quantile(portfolio, 0.05);
        var tail = portfolio.Where(one => one <= valueAtRisk + 1e-15);
        return new RiskFigures(
            Months: portfolio.Count,
            AnnualReturnPct: annual * 100,
            BenchmarkAnnualReturnPct: benchmarkAnnual * 100,
            RelativeReturnPct: (annual - benchmarkAnnual) * 100,
            VolatilityPct: Statistics.Finite(volatility * Year * 100),
            TrackingErrorPct: Statistics.Finite(trackingError * Year * 100),
            InformationRatio: Statistics.Finite(relative.Average() / trackingError * Year),
            SharpeRatio: Statistics.Finite(excess.Average() / volatility * Year),
            Beta: Statistics.Finite(beta),
            AlphaPct: Statistics.Finite(alpha * 1200),
            AppraisalRatio: Statistics.Finite(alpha / residualRisk * Year),
            MaxDrawdownPct: Drawdowns(portfolio).Min() * 100,
            VarPct: valueAtRisk * 100,
            CvarPct: tail.Average() * 100
        );

        static double[] Less(IReadOnlyList<double> one, IReadOnlyList<double>? other) =>
            [.. one.Select((value, at) => value - (other?[at] ?? double.NaN))];
    }

    /// <summary>Each month's fall from the highest value so far, the starting value included.</summary>
    public static IEnumerable<double> Drawdowns(IEnumerable<double> returns)
    {
        var (value, peak) = (1.0, 1.0);
        foreach (var one in returns)
        {
            value *= 1 + one;
            peak = Math.Max(peak, value);
            yield return (value / peak) - 1;
        }
    }
}
