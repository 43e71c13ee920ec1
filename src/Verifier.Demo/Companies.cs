namespace Verifier.Demo;

/// <summary>Made-up figures and returns for the equities, and a benchmark from which the fund leans towards smaller and cheaper companies.</summary>
internal sealed class Companies(SeededRandom random)
{
    private const string Figures =
        "security,market_cap,price,book_per_share,dividend_per_share,cash_flow_per_share,sales_per_share,sales_per_share_3y_ago,eps,eps_1y_ago,eps_2y_ago,eps_3y_ago,"
        + "forecast_eps_1,forecast_eps_2,forecast_eps_3,months_to_year_end,revisions_up,revisions_down,estimates,net_income,equity,debt";

    private readonly Dictionary<string, (decimal Cheapness, decimal Growth, decimal Beta, decimal Lean)> traits = [];

    /// <summary>For the end of a quarter.</summary>
    public IEnumerable<(string Name, string Text)> Files(SegmentMonth equity)
    {
        var (close, shares) = (equity.Close, Shares(equity));
        var mean = shares.Average(line => line.ValueAt(close));
        var caps = shares.ToDictionary(
            line => line.Security,
            line =>
                (
                    line.ValueAt(close)
                    * 250
                    * (0.88m + (0.12m * line.ValueAt(close) / mean))
                    * Traits(line).Lean
                    * (1.4m - (0.4m * Traits(line).Cheapness))
                    * random.Wobble(4)
                ).Shown(0)
        );
        var folder = close.Inbox.Replace("inbox", "style", StringComparison.Ordinal);
        return
        [
            (
                $"{folder}/benchmark.csv",
                Csv.Table(
                    "date,security,name,currency,country,sector,market_value",
                    shares.Select(line =>
                        new object[]
                        {
                            close.Date,
                            line.Security,
                            line.Name,
                            line.Currency,
                            line.Country,
                            line.Sector,
                            caps[line.Security],
                        }
                    )
                )
            ),
            (
                $"{folder}/companies.csv",
                Csv.Table(Figures, shares.Select(line => Row(line, caps[line.Security], close)))
            ),
        ];
    }

    /// <summary>Four years up to the close: a currency's part, a country's, a sector's and the company's own.</summary>
    public string Returns(SegmentMonth equity) =>
        Csv.Table(
            "month,security,return_pct,currency_return_pct",
            Enumerable
                .Range(-47, 48)
                .Select(equity.Close.Month.PlusMonths)
                .SelectMany(month =>
                {
                    var (world, moves) = (0.7m + random.Bell(3), new Dictionary<string, decimal>());
                    decimal Move(string of, decimal size) =>
                        moves.TryGetValue(of, out var known) ? known : moves[of] = random.Bell(size);
                    return Shares(equity)
                        .Select(line =>
                            new object[]
                            {
                                month,
                                line.Security,
                                (
                                    Move(line.Currency, 2)
                                    + (world * Traits(line).Beta)
                                    + Move(line.Country, 1.5m)
                                    + Move(line.Sector, 2)
                                    + (Move("value", 2) * (Traits(line).Cheapness - 1))
                                    + random.Bell(5)
                                ).Shown(2),
                                Move(line.Currency, 2).Shown(2),
                            }
                        );
                })
        );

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
