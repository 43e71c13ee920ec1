using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Style;

/// <summary>
/// A source of risk, with its part of the yearly tracking variance in squared per cent. It may be negative.
/// </summary>
internal sealed record RiskPart(string Source, double Variance, double? SharePct);

/// <summary>
/// Tracking variance by source. <paramref name="CoveredPct"/> is the share of the active weights' months that had a
/// return.
/// </summary>
internal sealed record RiskSplit(int Months, double TrackingErrorPct, double CoveredPct, IReadOnlyList<RiskPart> Parts)
{
    private static readonly string[] Sources = ["currency", "market", "sector", "style", "stock"];

    /// <summary>
    /// Works a month at a time on sums by group, so no matrix of stocks is ever built. A stock with no return moves
    /// with its groups.
    /// </summary>
    public static RiskSplit? Of(
        IReadOnlyList<Stock> stocks,
        ReturnPanel panel,
        IReadOnlyDictionary<string, string> styles
    )
    {
        if (panel.Months < 3 || stocks.All(stock => panel.Of(stock.Security) is null))
        {
            return null;
        }

        int[][] groups =
        [
            Numbered(stocks, stock => stock.Currency),
            Numbered(stocks, stock => stock.Country),
            Numbered(stocks, stock => stock.Sector),
            Numbered(stocks, stock => $"{stock.Sector}|{styles.GetValueOrDefault(stock.Security)}"),
        ];
        var returns = stocks.Select(stock => panel.Of(stock.Security)).ToArray();
        var moves = stocks.Select(stock => panel.CurrencyOf(stock.Security)).ToArray();
        var active = stocks.Select(stock => stock.Active).ToArray();

        // A stock outside the benchmark counts only where it is alone in its group.
        var caps = stocks.Select(stock => Math.Max(stock.BenchmarkWeight, 1e-15)).ToArray();

        // Each source takes its groups' mean returns out of what the sources before it have left.
        var series = Sources.Select(_ => new double[panel.Months]).ToArray();
        var left = new double[stocks.Count];
        var currency = new double[stocks.Count];
        var covered = 0.0;
        for (var month = 0; month < panel.Months; month++)
        {
            for (var stock = 0; stock < left.Length; stock++)
            {
                left[stock] = returns[stock]?[month] ?? double.NaN;
                currency[stock] = double.IsNaN(left[stock]) ? double.NaN : moves[stock]![month];
            }

            for (var source = 0; source < groups.Length; source++)
            {
                var means = Means(source == 0 && panel.HasCurrency ? currency : left, groups[source], caps);
                for (var stock = 0; stock < left.Length; stock++)
                {
                    series[source][month] += active[stock] * means[groups[source][stock]];
                    left[stock] -= means[groups[source][stock]];
                }
            }

            for (var stock = 0; stock < left.Length; stock++)
            {
                series[^1][month] += double.IsNaN(left[stock]) ? 0 : active[stock] * left[stock];
                covered += double.IsNaN(left[stock]) ? 0 : Math.Abs(active[stock]);
            }
        }

        var variances = series.Select((own, at) => YearlyVariance(own, before: series[..at])).ToList();
        var whole = variances.Sum();
        var parts = Sources.Zip(variances, (source, variance) =>
            new RiskPart(source, variance, Statistics.Finite(100 * variance / whole))
        );
        var coveredPct = Statistics.Finite(100 * covered / panel.Months / active.Sum(Math.Abs)) ?? 100;
        return new RiskSplit(panel.Months, TrackingErrorPct: Math.Sqrt(Math.Max(whole, 0)), coveredPct, [.. parts]);
    }

    /// <summary>
    /// A source's own variance and twice its covariance with those before it, so that the parts add up.
    /// </summary>
    private static double YearlyVariance(double[] own, double[][] before)
    {
        const int SquaredPercentAYear = 12 * 100 * 100;
        var covariances = before.Sum(other => Statistics.Covariance(own, other));
        return SquaredPercentAYear * (Statistics.Covariance(own, own) + (2 * covariances));
    }

    private static int[] Numbered(IReadOnlyList<Stock> stocks, Func<Stock, string> group)
    {
        var numbers = stocks.Select(group).Distinct().Index().ToDictionary(one => one.Item, one => one.Index);
        return [.. stocks.Select(stock => numbers[group(stock)])];
    }

    private static double[] Means(double[] values, int[] groups, double[] caps)
    {
        var (sums, weights) = (new double[groups.Max() + 1], new double[groups.Max() + 1]);
        for (var stock = 0; stock < values.Length; stock++)
        {
            if (!double.IsNaN(values[stock]))
            {
                sums[groups[stock]] += caps[stock] * values[stock];
                weights[groups[stock]] += caps[stock];
            }
        }

        return [.. sums.Zip(weights, (sum, weight) => weight > 0 ? sum / weight : 0)];
    }
}
