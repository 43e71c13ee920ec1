using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Style;

/// <summary>A security's or a group's share of the portfolio and of the benchmark.</summary>
internal sealed record ActiveWeight(string Name, double PortfolioPct, double BenchmarkPct)
{
    public double ActivePct => PortfolioPct - BenchmarkPct;
}

internal sealed record Concentration(int Stocks, double EffectiveNumber, double TopTenPct)
{
    /// <summary>The weights are fractions.</summary>
    public static Concentration Of(IReadOnlyList<double> weights) =>
        new(
            weights.Count(weight => weight != 0),
            1 / weights.Sum(weight => weight * weight),
            100 * weights.OrderDescending().Take(10).Sum()
        );
}

/// <summary>
/// The lean on a factor: beyond 1 either way it is significant, and beyond 2 very. A holding that lacks the figure is
/// left out, and counted.
/// </summary>
internal sealed record Tilt(
    string Factor,
    string Name,
    string Group,
    double? Value,
    double? PortfolioMean,
    double? BenchmarkMean,
    double CoveredPct,
    double BenchmarkCoveredPct,
    int LeftOut
)
{
    public const int EnoughDataPct = 80;

    public bool IsSignificant() => Math.Abs(Value ?? 0) > 1;

    public bool IsVerySignificant() => Math.Abs(Value ?? 0) > 2;

    /// <summary>Data for the held companies alone would hold the portfolio against itself, and show no tilt.</summary>
    public bool RestsOnThinData() => Value is not null && Math.Min(CoveredPct, BenchmarkCoveredPct) < EnoughDataPct;
}

/// <summary>
/// A portfolio's make-up against its benchmark's. The parts that need company data or returns are empty without them.
/// </summary>
internal sealed record Profile(
    double CoveragePct,
    Concentration Portfolio,
    Concentration Benchmark,
    IReadOnlyList<ActiveWeight> Largest,
    IReadOnlyList<ActiveWeight> Active,
    IReadOnlyList<ActiveWeight> Sectors,
    IReadOnlyList<ActiveWeight> Countries,
    IReadOnlyList<Tilt> Tilts,
    IReadOnlyList<ActiveWeight> Sizes,
    IReadOnlyList<ActiveWeight> Styles,
    RiskSplit? Risk
)
{
    private const int Listed = 10;

    public static Profile Of(IReadOnlyList<Stock> stocks, ReturnPanel? panel)
    {
        var held = stocks.Where(stock => stock.Weight != 0).ToList();
        var inBoth = held.Where(stock => stock.BenchmarkWeight != 0);
        var largest = held.OrderByDescending(stock => stock.Weight).Take(Listed);
        var mostActive = stocks
            .Where(stock => stock.Active != 0)
            .OrderByDescending(stock => Math.Abs(stock.Active))
            .Take(Listed);
        var styles = StyleBoxes.ByStyle(stocks);
        return new Profile(
            CoveragePct: 100 * inBoth.Sum(stock => Math.Min(stock.Weight, stock.BenchmarkWeight)),
            Portfolio: Concentration.Of([.. stocks.Select(stock => stock.Weight)]),
            Benchmark: Concentration.Of([.. stocks.Select(stock => stock.BenchmarkWeight)]),
            Largest: [.. largest.Select(WeightOf)],
            Active: [.. mostActive.OrderByDescending(stock => stock.Active).Select(WeightOf)],
            Sectors: WeightsBy(stocks, stock => stock.Sector),
            Countries: WeightsBy(stocks, stock => stock.Country),
            Tilts: TiltsOf(stocks, panel),
            Sizes: WeightsInBoxes(stocks, StyleBoxes.BySize(stocks), StyleBoxes.Sizes),
            Styles: WeightsInBoxes(stocks, styles, StyleBoxes.Styles),
            Risk: panel is null ? null : RiskSplit.Of(stocks, panel, styles)
        );
    }

    private static ActiveWeight WeightOf(Stock stock) =>
        new(stock.Name.Length > 0 ? stock.Name : stock.Security, 100 * stock.Weight, 100 * stock.BenchmarkWeight);

    /// <summary>None if no stock's group is known.</summary>
    private static List<ActiveWeight> WeightsBy(IReadOnlyList<Stock> stocks, Func<Stock, string> group)
    {
        if (stocks.All(stock => group(stock) is "" or StyleBoxes.Unknown))
        {
            return [];
        }

        return [.. stocks.GroupBy(group).Select(Sum).OrderByDescending(slice => slice.ActivePct)];

        static ActiveWeight Sum(IGrouping<string, Stock> same) =>
            new(
                same.Key.Length > 0 ? same.Key : "Not given",
                100 * same.Sum(stock => stock.Weight),
                100 * same.Sum(stock => stock.BenchmarkWeight)
            );
    }

    private static List<ActiveWeight> WeightsInBoxes(
        IReadOnlyList<Stock> stocks,
        Dictionary<string, string> boxes,
        string[] order
    )
    {
        var weights = WeightsBy(stocks, stock => boxes.GetValueOrDefault(stock.Security, StyleBoxes.Unknown));
        return [.. weights.OrderBy(slice => Array.IndexOf(order, slice.Name))];
    }

    private static List<Tilt> TiltsOf(IReadOnlyList<Stock> stocks, ReturnPanel? panel)
    {
        if (panel is null && stocks.All(stock => stock.Company is null))
        {
            return [];
        }

        var market = panel?.Market(stocks) ?? [];
        return [.. StyleFactors.All.AsParallel().AsOrdered().Select(factor => TiltOn(factor, stocks, panel, market))];
    }

    private static Tilt TiltOn(StyleFactor factor, IReadOnlyList<Stock> stocks, ReturnPanel? panel, double[] market)
    {
        var returns = panel is { IsOld: true } && factor.Group == StyleFactors.Momentum ? null : panel;
        var known = stocks
            .Select(stock => (Stock: stock, Figure: FigureOf(stock)))
            .Where(one => !double.IsNaN(one.Figure))
            .ToList();
        var held = known.Sum(one => one.Stock.Weight);
        var index = known.Sum(one => one.Stock.BenchmarkWeight);
        var mean = known.Sum(one => one.Stock.Weight * one.Figure) / held;
        var indexMean = known.Sum(one => one.Stock.BenchmarkWeight * one.Figure) / index;

        // The standard error is that of a portfolio with these weights, drawn at random from the benchmark.
        var variance = known.Sum(one => one.Stock.BenchmarkWeight * Math.Pow(one.Figure - indexMean, 2)) / index;
        var deviation = Math.Sqrt(variance);
        var standardError = deviation * Math.Sqrt(known.Sum(one => Math.Pow(one.Stock.Weight / held, 2)));
        var varies = deviation > 1e-12 * Math.Abs(indexMean);
        var tilt = varies ? (mean - indexMean) / standardError : double.NaN;
        return new Tilt(
            factor.Column,
            factor.Name,
            factor.Group,
            Statistics.Finite(tilt),
            Statistics.Finite(mean),
            Statistics.Finite(indexMean),
            100 * held,
            100 * index,
            stocks.Count(stock => stock.Weight != 0) - known.Count(one => one.Stock.Weight != 0)
        );

        double FigureOf(Stock stock) =>
            factor.Of(new Company(stock.Company, returns?.Of(stock.Security), market)) ?? double.NaN;
    }
}
