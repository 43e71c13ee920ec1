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
        var caps = Enumerable.Range(0, companies).Select(rank => OpeningCap(rank * 600m / companies)).ToArray();
        var sectors = Array.ConvertAll(caps, _ => random.Pick(Sectors));
        var first = Year.Closes[^1].Month.PlusMonths(-months);
        var factors = Enumerable
            .Range(1, months + 1)
            .Select(at => new Factors(first.PlusMonths(at), 0.7m + random.Bell(4), random.Bell(2), random.Bell(2)))
            .ToList();

        List<Listing> listings = [];
        foreach (var (at, next) in factors.Index())
        {
            var date = Year.BusinessDay(first.PlusMonths(at).ToDateInterval().End);
            var sizes = SizesOf(caps);
            for (var company = 0; company < companies; company++)
            {
                var cap = caps[company].Shown(2);
                var pct = (next.ReturnOf(company, sizes[company]) + random.Bell(6)).Shown(2);
                listings.Add(
                    new Listing(date, company, sectors[company], sizes[company], cap, at == months ? null : pct)
                );
                caps[company] = Math.Max(1, cap * (1 + (pct / 100)));
            }
        }

        // The other provider lacks a few of the companies, and has its own view of the rest's free float.
        var others = listings[^companies..]
            .Where(_ => random.Below(25) > 0)
            .Select(listing => listing with { Cap = (listing.Cap * random.Wobble(6)).Shown(2) });
        yield return ("study/simulated-index.csv", Csv.Table(Header, listings.Select(Row)));
        yield return ("study/other-provider.csv", Csv.Table(Header, others.Select(Row)));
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

    private static decimal OpeningCap(decimal rankOf600) => 400_000m * 60 * 60 / (rankOf600 + 60) / (rankOf600 + 60);

    private static string[] SizesOf(decimal[] caps)
    {
        var total = caps.Sum();
        var sizes = new string[caps.Length];
        var shareSoFar = 0m;
        foreach (var company in Enumerable.Range(0, caps.Length).OrderByDescending(company => caps[company]))
        {
            shareSoFar += caps[company] / total;
            sizes[company] = shareSoFar switch
            {
                < 0.74m => "large",
                < 0.9m => "mid",
                _ => "small",
            };
        }

        return sizes;
    }

    private static object?[] Row(Listing listing)
    {
        var home = Homes[listing.Company % Homes.Length];
        var excluded = listing.Company % 97 == 50 ? "yes" : "no";
        return
        [
            listing.Date,
            $"SIM{listing.Company + 1:00000}",
            home.Country,
            home.Market,
            home.Region,
            "2003-09-22",
            "10101015",
            excluded,
            listing.Sector,
            listing.Size,
            listing.Cap,
            listing.NextReturnPct,
        ];
    }

    private sealed record Listing(
        LocalDate Date,
        int Company,
        string Sector,
        string Size,
        decimal Cap,
        decimal? NextReturnPct
    );

    /// <summary>A month's factor returns in per cent.</summary>
    private sealed record Factors(YearMonth Month, decimal Market, decimal Size, decimal Value)
    {
        public decimal ReturnOf(int company, string size)
        {
            var onSize = size switch
            {
                "small" => 0.9m,
                "mid" => 0.3m,
                _ => -0.2m,
            };
            var fifthsOnValue = (company % 5) - 2;
            return Market + (Size * onSize) + (Value * fifthsOnValue / 5);
        }
    }
}
