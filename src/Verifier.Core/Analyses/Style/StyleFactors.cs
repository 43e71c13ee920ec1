using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;

namespace Verifier.Core.Analyses.Style;

/// <summary>
/// What is known of one company. A figure that is lacking is NaN, and so is whatever is computed from it.
/// </summary>
internal readonly record struct Company(Fact? Facts, double[]? Returns, double[] Market)
{
    public double this[string column] => Facts?.Real(column) ?? double.NaN;
}

/// <summary>
/// A style factor. A column of its name gives it outright; otherwise it is computed from the raw figures.
/// </summary>
internal sealed record StyleFactor(string Column, string Name, string Group, Func<Company, double> Formula)
{
    public double? Of(Company company) => company.Facts?.Real(Column) ?? Statistics.Finite(Formula(company));
}

internal static class StyleFactors
{
    public const string Momentum = "momentum";

    private static readonly string[] Earnings = ["eps", "eps_1y_ago", "eps_2y_ago", "eps_3y_ago"];

    private static readonly string[] Raw =
    [
        "price",
        "book_per_share",
        "dividend_per_share",
        "cash_flow_per_share",
        "sales_per_share",
        "sales_per_share_3y_ago",
        .. Earnings,
        .. Enumerable.Range(1, 5).Select(year => $"forecast_eps_{year}"),
        "months_to_year_end",
        "revisions_up",
        "revisions_down",
        "estimates",
        "net_income",
        "equity",
        "debt",
    ];

    public static IReadOnlyList<StyleFactor> All { get; } =
    [
        new("book_to_price", "Book to price", "value", one => one["book_per_share"] / one["price"]),
        new("dividend_yield", "Dividend yield", "value", one => one["dividend_per_share"] / one["price"]),
        new("cash_flow_yield", "Cash flow yield", "value", one => one["cash_flow_per_share"] / one["price"]),
        new("sales_to_price", "Sales to price", "value", one => one["sales_per_share"] / one["price"]),
        new("earnings_yield", "Forecast earnings yield", "value", one => one["forecast_eps_1"] / one["price"]),
        new("earnings_growth", "Earnings growth", "growth", one => Growth(one["eps_3y_ago"], one["eps"], 3)),
        new("sales_growth", "Sales growth", "growth", one =>
            Growth(one["sales_per_share_3y_ago"], one["sales_per_share"], 3)
        ),
        new("forecast_growth", "Forecast growth, 12 months", "growth", ForecastGrowth),
        new("long_term_growth", "Forecast growth, long term", "growth", LongTermGrowth),
        new("sustainable_growth", "Sustainable growth", "growth", one =>
            OverEquity(one, "net_income") * (1 - (one["dividend_per_share"] / one["eps"]))
        ),
        new("market_cap", "Market cap", "size", _ => double.NaN),
        new("beta", "Market beta", "beta", Beta),
        new("momentum_short", "Momentum, short term", Momentum, one => Decayed(one.Returns)),
        new("momentum_medium", "Momentum, 12 months", Momentum, one =>
            one.Returns is { Length: >= 12 } all ? Statistics.Link(all[^12..]) : double.NaN
        ),
        new("relative_return", "Historic relative return", Momentum, one => Decayed(one.Returns) - Decayed(one.Market)),
        new("revisions", "Earnings revisions", Momentum, one =>
            (one["revisions_up"] - one["revisions_down"]) / one["estimates"]
        ),
        new("return_on_equity", "Return on equity", "quality", one => OverEquity(one, "net_income")),
        new("low_gearing", "Low gearing", "quality", one => -OverEquity(one, "debt")),
        new("growth_stability", "Stable earnings growth", "quality", GrowthStability),
    ];

    public static IEnumerable<FactSpec> Reads =>
        Raw.Concat(All.Select(factor => factor.Column))
            .Select(column => new FactSpec(column, FactType.Number))
            .Concat(
                new[] { "name", "country", "sector", "currency" }.Select(column => new FactSpec(column, FactType.Text))
            );

    // Growth from a loss means nothing.
    private static double Growth(double from, double to, int years) =>
        from > 0 ? Math.Pow(to / from, 1.0 / years) - 1 : double.NaN;

    private static double OverEquity(Company one, string column) =>
        one["equity"] > 0 ? one[column] / one["equity"] : double.NaN;

    /// <summary>
    /// The next twelve months against the last, each pro rata from the two reporting years that it spans.
    /// </summary>
    private static double ForecastGrowth(Company one)
    {
        var left = one["months_to_year_end"] / 12;
        return Growth(
            (left * one["eps"]) + ((1 - left) * one["forecast_eps_1"]),
            (left * one["forecast_eps_1"]) + ((1 - left) * one["forecast_eps_2"]),
            1
        );
    }

    /// <summary>Over the last two years for which there are forecasts, from the third on.</summary>
    private static double LongTermGrowth(Company one)
    {
        int[] latestFirst = [5, 4, 3];
        var year = latestFirst.FirstOrDefault(ahead => !double.IsNaN(one[$"forecast_eps_{ahead}"]));
        return year == 0 ? double.NaN : Growth(one[$"forecast_eps_{year - 2}"], one[$"forecast_eps_{year}"], 2);
    }

    private static double GrowthStability(Company one)
    {
        var yearly = Earnings.Zip(Earnings[1..], (later, earlier) => Growth(one[earlier], one[later], 1));
        return -Statistics.Deviation([.. yearly]);
    }

    private static double Beta(Company one)
    {
        const int Months = 36;
        if (one.Returns is not { Length: >= Months } returns)
        {
            return double.NaN;
        }

        var market = one.Market[^Months..];
        return Statistics.Covariance(returns[^Months..], market) / Statistics.Covariance(market, market);
    }

    /// <summary>The mean of the last six months, each counting two thirds of the one after it.</summary>
    private static double Decayed(double[]? returns)
    {
        var weights = Enumerable.Range(0, 6).Select(back => Math.Pow(2.0 / 3, back)).ToList();
        return returns is { Length: >= 6 }
            ? weights.Select((weight, back) => weight * returns[^(back + 1)]).Sum() / weights.Sum()
            : double.NaN;
    }
}
