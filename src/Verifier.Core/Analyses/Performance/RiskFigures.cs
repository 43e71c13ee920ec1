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

    /// <summary>The series are fractions, month for month. Without a risk-free rate, the figures that need one are none.</summary>
    public static RiskFigures Of(
        IReadOnlyList<double> portfolio,
        IReadOnlyList<double> benchmark,
        IReadOnlyList<double>? riskFree
    )
    {
        static double[] Less(IReadOnlyList<double> one, IReadOnlyList<double>? other) =>
            [.. one.Select((value, at) => value - (other?[at] ?? double.NaN))];
        var (relative, excess, market) = (
            Less(portfolio, benchmark),
            Less(portfolio, riskFree),
            Less(benchmark, riskFree)
        );
        var beta = Statistics.Covariance(excess, market) / Math.Pow(Statistics.Deviation(market), 2);
        var alpha = excess.Average() - (beta * market.Average());
        var residual =
            Statistics.Deviation([.. excess.Select((value, at) => value - (beta * market[at]))])
            * Math.Sqrt((portfolio.Count - 1.0) / (portfolio.Count - 2));
        var (ours, theirs, quantile) = (
            Statistics.Annualised(portfolio),
            Statistics.Annualised(benchmark),
            Statistics.Quantile(portfolio, 0.05)
        );
        return new RiskFigures(
            portfolio.Count,
            ours * 100,
            theirs * 100,
            (ours - theirs) * 100,
            Statistics.Finite(Statistics.Deviation(portfolio) * Year * 100),
            Statistics.Finite(Statistics.Deviation(relative) * Year * 100),
            Statistics.Finite(relative.Average() / Statistics.Deviation(relative) * Year),
            Statistics.Finite(excess.Average() / Statistics.Deviation(portfolio) * Year),
            Statistics.Finite(beta),
            Statistics.Finite(alpha * 1200),
            Statistics.Finite(alpha / residual * Year),
            Drawdowns(portfolio).Min() * 100,
            quantile * 100,
            portfolio.Where(one => one <= quantile + 1e-15).Average() * 100
        );
    }

    /// <summary>Each month's fall from the highest value so far, the starting value included.</summary>
    public static IEnumerable<double> Drawdowns(IEnumerable<double> returns)
    {
        var (value, peak) = (1.0, 1.0);
        foreach (var one in returns)
        {
            peak = Math.Max(peak, value *= 1 + one);
            yield return (value / peak) - 1;
        }
    }
}
