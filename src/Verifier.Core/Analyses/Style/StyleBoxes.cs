using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Style;

/// <summary>
/// Sorts companies by size and by value, with shares of the benchmark's market cap as the boundaries.
/// </summary>
internal static class StyleBoxes
{
    public const string Unknown = "No data";

    public static readonly string[] Sizes = ["Largest 40%", "Next 40%", "Smallest 20%", Unknown];
    public static readonly string[] Styles = ["Large value", "Large growth", "Small value", "Small growth", Unknown];

    public static Dictionary<string, string> BySize(IEnumerable<Stock> stocks)
    {
        return Ranked(stocks, stock => stock.MarketCap)
            .ToDictionary(one => one.Stock.Security, one => SizeAt(one.Ahead));

        static string SizeAt(double ahead) =>
            ahead switch
            {
                < 0.4 => Sizes[0],
                < 0.8 => Sizes[1],
                _ => Sizes[2],
            };
    }

    /// <summary>
    /// Within each sector: large is the top 80%, and value the top half of each size by 60% book to price and 40%
    /// dividend yield.
    /// </summary>
    public static Dictionary<string, string> ByStyle(IEnumerable<Stock> stocks)
    {
        Dictionary<string, string> styles = [];
        foreach (var sector in stocks.GroupBy(stock => stock.Sector))
        {
            var isLarge = Ranked(sector, stock => stock.MarketCap).GroupBy(one => one.Ahead < 0.8, one => one.Stock);
            foreach (var peers in isLarge)
            {
                var (value, growth) = peers.Key ? (Styles[0], Styles[1]) : (Styles[2], Styles[3]);
                var bookToPrice = Normalised(peers, "book_to_price");
                var dividendYield = Normalised(peers, "dividend_yield");
                var byValue = Ranked(peers, one => (0.6 * bookToPrice(one)) + (0.4 * dividendYield(one)));
                foreach (var (stock, ahead) in byValue)
                {
                    styles.Add(stock.Security, ahead < 0.5 ? value : growth);
                }
            }
        }

        return styles;
    }

    private static Func<Stock, double?> Normalised(IEnumerable<Stock> peers, string column)
    {
        var factor = StyleFactors.All.First(one => one.Column == column);
        double? Figure(Stock stock) => factor.Of(new Company(stock.Company, null, []));
        List<double> figures = [.. peers.Select(Figure).OfType<double>()];
        var (mean, deviation) = (figures.DefaultIfEmpty().Average(), Statistics.Deviation(figures));
        return stock => (Figure(stock) - mean) / (deviation > 0 ? deviation : 1);
    }

    /// <summary>
    /// Those that have the figure, highest first, each with the share of the benchmark's weight that stands ahead of
    /// it.
    /// </summary>
    private static IEnumerable<(Stock Stock, double Ahead)> Ranked(
        IEnumerable<Stock> stocks,
        Func<Stock, double?> figure
    )
    {
        var ordered = stocks
            .Select(stock => (Stock: stock, Figure: figure(stock)))
            .Where(one => one.Figure is not null)
            .OrderByDescending(one => one.Figure)
            .Select(one => one.Stock)
            .ToList();
        Func<Stock, double> size = ordered.Any(stock => stock.BenchmarkWeight > 0)
            ? stock => stock.BenchmarkWeight
            : stock => stock.MarketCap ?? 0;
        var (total, ahead) = (ordered.Sum(size), 0.0);
        foreach (var stock in ordered)
        {
            yield return (stock, Math.Round(ahead / total, 12));
            ahead += size(stock);
        }
    }
}
