using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Style;

/// <summary>A source of risk, with its part of the yearly tracking variance in squared per cent. It may be negative.</summary>
internal sealed record RiskPart(string Source, double Variance, double? SharePct);

/// <summary>Tracking variance by source. <paramref name="CoveredPct"/> is the share of the active weights' months that had a return.</summary>
internal sealed record RiskSplit(int Months, double TrackingErrorPct, double CoveredPct, IReadOnlyList<RiskPart> Parts)
{
    private static readonly string[] Sources = ["currency", "market", "sector", "style", "stock"];

    /// <summary>Works a month at a time on sums by group, so no matrix of stocks is ever built. A stock with no return moves with its groups.</summary>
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
        var (returns, moves) = (
            stocks.Select(stock => panel.Of(stock.Security)).ToArray(),
            stocks.Select(stock => panel.CurrencyOf(stock.Security)).ToArray()
        );

        // A stock outside the benchmark counts only where it is alone in its group.
        var (caps, active) = (
            stocks.Select(stock => Math.Max(stock.BenchmarkWeight, 1e-15)).ToArray(),
            stocks.Select(stock => stock.Active).ToArray()
        );
        var (series, covered) = (Sources.Select(_ => new double[panel.Months]).ToArray(), 0.0);
        var (left, currency) = (new double[stocks.Count], new double[stocks.Count]);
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

        var variances = series
            .Select(
                (own, at) =>
                    120_000
                    * (
                        Statistics.Covariance(own, own)
                        + (2 * series.Take(at).Sum(before => Statistics.Covariance(own, before)))
                    )
            )
            .ToList();
        return new RiskSplit(
            panel.Months,
            Math.Sqrt(Math.Max(variances.Sum(), 0)),
            Statistics.Finite(100 * covered / panel.Months / active.Sum(Math.Abs)) ?? 100,
            [
                .. Sources.Zip(variances, (source, variance) =>
                    new RiskPart(source, variance, Statistics.Finite(100 * variance / variances.Sum()))
                ),
            ]
        );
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
