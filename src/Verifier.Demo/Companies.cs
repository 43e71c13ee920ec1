namespace Verifier.Demo;

/// <summary>
/// Made-up figures and returns for the equities, and a benchmark from which the fund leans towards smaller and cheaper
/// companies.
/// </summary>
internal sealed class Companies(SeededRandom random)
{
    private const string Figures =
        "security,market_cap,price,book_per_share,dividend_per_share,cash_flow_per_share,sales_per_share,"
        + "sales_per_share_3y_ago,eps,eps_1y_ago,eps_2y_ago,eps_3y_ago,"
        + "forecast_eps_1,forecast_eps_2,forecast_eps_3,months_to_year_end,revisions_up,revisions_down,"
        + "estimates,net_income,equity,debt";

    private readonly Dictionary<string, (decimal Cheapness, decimal Growth, decimal Beta, decimal Lean)> traits = [];

    /// <summary>For the end of a quarter.</summary>
    public IEnumerable<(string Name, string Text)> Files(SegmentMonth equity)
    {
        const string Header = "date,security,name,currency,country,sector,market_value";
        var close = equity.Close;
        var shares = Shares(equity);
        var mean = shares.Average(line => line.ValueAt(close));
        var caps = shares.ToDictionary(line => line.Security, line => MarketCap(line, line.ValueAt(close), mean));

        var folder = close.Inbox.Replace("inbox", "style", StringComparison.Ordinal);
        var companies = shares.Select(line => Row(line, caps[line.Security], close));
        return
        [
            ($"{folder}/benchmark.csv", Csv.Table(Header, shares.Select(InBenchmark))),
            ($"{folder}/companies.csv", Csv.Table(Figures, companies)),
        ];

        object[] InBenchmark(Line line) =>
            [close.Date, line.Security, line.Name, line.Currency, line.Country, line.Sector, caps[line.Security]];
    }

    /// <summary>Four years up to the close: a currency's part, a country's, a sector's and the company's own.</summary>
    public string Returns(SegmentMonth equity)
    {
        var months = Enumerable.Range(-47, 48).Select(equity.Close.Month.PlusMonths);
        var rows = months.SelectMany(month => ReturnsIn(month, Shares(equity)));
        return Csv.Table("month,security,return_pct,currency_return_pct", rows);
    }

    private IEnumerable<object[]> ReturnsIn(YearMonth month, List<Line> shares)
    {
        var world = 0.7m + random.Bell(3);
        Dictionary<string, decimal> moves = [];
        foreach (var line in shares)
        {
            var currency = Move(line.Currency, 2);
            var market = world * Traits(line).Beta;
            var country = Move(line.Country, 1.5m);
            var sector = Move(line.Sector, 2);
            var style = Move("value", 2) * (Traits(line).Cheapness - 1);
            var total = currency + market + country + sector + style + random.Bell(5);
            yield return [month, line.Security, total.Shown(2), currency.Shown(2)];
        }

        // Drawn once in the month, and shared by all who are exposed to it.
        decimal Move(string of, decimal size) =>
            moves.TryGetValue(of, out var known) ? known : moves[of] = random.Bell(size);
    }

    /// <summary>The benchmark has more than the fund of what is large, and less of what is cheap.</summary>
    private decimal MarketCap(Line line, decimal held, decimal meanHeld)
    {
        var (cheapness, _, _, lean) = Traits(line);
        var bySize = 0.88m + (0.12m * held / meanHeld);
        var byPrice = 1.4m - (0.4m * cheapness);
        return (held * 250 * bySize * lean * byPrice * random.Wobble(4)).Shown(0);
    }

    private static List<Line> Shares(SegmentMonth equity) =>
        equity.CustodianLines.FindAll(line => line.Class == Line.Equity);

    private (decimal Cheapness, decimal Growth, decimal Beta, decimal Lean) Traits(Line line) =>
        traits.TryGetValue(line.Security, out var known)
            ? known
            : traits[line.Security] = (
                random.Wobble(60),
                1.08m + random.Bell(0.06m),
                random.Wobble(40),
                random.Wobble(18)
            );

    private object?[] Row(Line line, decimal cap, Close close)
    {
        var (cheapness, growth, _, _) = Traits(line);
        decimal PerShare(decimal usualYield, decimal spreadPct) =>
            line.Price * usualYield * cheapness * random.Wobble(spreadPct);
        var (book, eps, sales) = (PerShare(0.42m, 25), PerShare(0.06m, 25), PerShare(0.8m, 40));
        decimal?[] perShare =
        [
            line.Price,
            book,
            PerShare(0.024m, 50),
            PerShare(0.11m, 30),
            sales,
            sales / (growth * growth * growth),
            eps,
            eps / growth * random.Wobble(8),
            eps / (growth * growth) * random.Wobble(8),
            eps / (growth * growth * growth),
            eps * growth,
            eps * growth * growth * random.Wobble(4),
            random.Below(5) == 0 ? null : eps * growth * growth * growth * random.Wobble(6),
        ];
        return
        [
            line.Security,
            cap,
            .. perShare.Select(figure => (object?)figure?.Shown(4)),
            12 - (close.Month.Month % 12),
            random.Below(6),
            random.Below(6),
            12,
            (cap * eps / line.Price).Shown(0),
            (cap * book / line.Price).Shown(0),
            (cap * book / line.Price * random.Between(0.1m, 1.5m)).Shown(0),
        ];
    }
}
