namespace Verifier.Demo;

/// <summary>A made-up parent index with its history, for the index study. Vendors' own data is licensed.</summary>
internal static class SimulatedIndex
{
    private static readonly (string Country, string Market, string Region)[] Homes =
    [
        .. Enumerable.Repeat(("US", "developed", "north-america"), 6),
        ("CA", "developed", "north-america"),
        ("GB", "developed", "europe"),
        ("DE", "developed", "europe"),
        ("FR", "developed", "europe"),
        ("CH", "developed", "europe"),
        ("NO", "developed", "europe"),
        ("JP", "developed", "other"),
        ("JP", "developed", "other"),
        ("AU", "developed", "other"),
        ("CN", "emerging", "other"),
        ("BR", "emerging", "other"),
    ];

    private static readonly string[] Sectors =
    [
        "Financials",
        "Industrials",
        "Technology",
        "Health care",
        "Consumer goods",
        "Energy",
        "Materials",
        "Utilities",
    ];

    public static IEnumerable<(string Name, string Text)> Files(SeededRandom random, int companies, int months)
    {
        const string Header =
            "date,security,country,market,region,market_added,icb,excluded,sector,size,market_cap,next_return_pct";
        var caps = Enumerable
            .Range(0, companies)
            .Select(rank => 400_000m * 60 * 60 / ((rank * 600m / companies) + 60) / ((rank * 600m / companies) + 60))
            .ToArray();
        var (sectors, first) = (
            Array.ConvertAll(caps, _ => random.Pick(Sectors)),
            Year.Closes[^1].Month.PlusMonths(-months)
        );
        var factors = Enumerable
            .Range(0, months + 1)
            .Select(at =>
                (
                    Month: first.PlusMonths(at + 1),
                    Market: 0.7m + random.Bell(4),
                    Size: random.Bell(2),
                    Value: random.Bell(2)
                )
            )
            .ToList();
        var last = new List<object?[]>();
        IEnumerable<object?[]> Rows(int at)
        {
            var (total, ahead, sizes) = (caps.Sum(), 0m, new string[companies]);
            foreach (var company in Enumerable.Range(0, companies).OrderByDescending(company => caps[company]))
            {
                sizes[company] =
                    (ahead += caps[company] / total) < 0.74m ? "large"
                    : ahead < 0.9m ? "mid"
                    : "small";
            }

            return last = [
                .. Enumerable
                    .Range(0, companies)
                    .Select(company =>
                    {
                        var (home, cap) = (Homes[company % Homes.Length], caps[company].Shown(2));
                        var pct = (
                            factors[at].Market
                            + (
                                factors[at].Size
                                * sizes[company] switch
                                {
                                    "small" => 0.9m,
                                    "mid" => 0.3m,
                                    _ => -0.2m,
                                }
                            )
                            + (factors[at].Value * ((company % 5) - 2) / 5)
                            + random.Bell(6)
                        ).Shown(2);
                        caps[company] = Math.Max(1, cap * (1 + (pct / 100)));
                        return new object?[]
                        {
                            Year.BusinessDay(first.PlusMonths(at).ToDateInterval().End),
                            $"SIM{company + 1:00000}",
                            home.Country,
                            home.Market,
                            home.Region,
                            "2003-09-22",
                            "10101015",
                            company % 97 == 50 ? "yes" : "no",
                            sectors[company],
                            sizes[company],
                            cap,
                            at == months ? null : pct,
                        };
                    }),
            ];
        }

        yield return ("study/simulated-index.csv", Csv.Table(Header, Enumerable.Range(0, months + 1).SelectMany(Rows)));
        yield return (
            "study/other-provider.csv",
            Csv.Table(
                Header,
                last.Where(_ => random.Below(25) > 0)
                    .Select(object?[] (row) => [.. row[..10], ((decimal)row[10]! * random.Wobble(6)).Shown(2), null])
            )
        );
        yield return (
            "study/factors.csv",
            Csv.Table(
                "month,SMB,HML",
                factors.Select(one => new object[] { one.Month, one.Size.Shown(2), one.Value.Shown(2) })
            )
        );
        yield return (
            "study/costs.csv",
            "market,size,cost_bp\ndeveloped,small,35\ndeveloped,,12\nemerging,small,70\nemerging,,30\n"
        );
    }
}
