namespace Verifier.Demo;

/// <summary>Makes up the holdings with which the year opens. No name or identifier is meant to be a real one.</summary>
internal static class Securities
{
    private static readonly string[] Stems =
    [
        "Ald",
        "Brenn",
        "Corv",
        "Dunm",
        "Elst",
        "Fenn",
        "Garr",
        "Holv",
        "Ivr",
        "Jarn",
        "Kelv",
        "Lorn",
        "Marv",
        "Norr",
        "Osm",
        "Pell",
        "Quen",
        "Rosk",
        "Selv",
        "Torr",
    ];

    private static readonly string[] Endings =
    [
        "adell",
        "ovane",
        "ewick",
        "ithor",
        "umbra",
        "eskar",
        "ondry",
        "alune",
        "ivane",
        "orrin",
        "athe",
    ];

    private static readonly (string Trade, string Sector)[] Businesses =
    [
        ("Bank", "Financials"),
        ("Assurance", "Financials"),
        ("Engineering", "Industrials"),
        ("Shipping", "Industrials"),
        ("Foods", "Consumer goods"),
        ("Leisure", "Consumer services"),
        ("Pharma", "Health care"),
        ("Software", "Technology"),
        ("Petroleum", "Oil and gas"),
        ("Mining", "Basic materials"),
        ("Power", "Utilities"),
        ("Telecom", "Telecommunications"),
    ];

    public static List<Line> Open(Segment segment, SeededRandom random)
    {
        var close = Year.Closes[0];
        var lines = new List<Line>();
        foreach (var account in segment.Accounts)
        {
            var local = Year.CustodianTotal(close, segment) * account.WeightPct / 100 / close.Rates[account.Currency];
            // A few large holdings and many small ones, as in an index.
            var sizes = Enumerable.Range(0, account.Securities).Select(rank => random.Wobble(30) / (rank + 8)).ToList();
            foreach (var size in sizes)
            {
                var line =
                    segment == Segment.Equity
                        ? Share(account, lines.Count, random)
                        : Bond(account, lines.Count, random);
                lines.Add(line with { Quantity = Lots(line, local * size / sizes.Sum()) });
            }

            lines.Add(Cash(account, account.Currency, (local * 0.002m).Shown(2)));
        }

        if (segment == Segment.FixedIncome)
        {
            lines.Add(
                new Line(
                    segment.Accounts[0],
                    "FD0001",
                    "Tessaline External Bond Fund",
                    Line.Fund,
                    Year.Krone,
                    20_000_000,
                    250
                )
            );
        }

        lines.Add(Cash(segment.Accounts[0], Year.Krone, 0));
        return lines;
    }

    /// <summary>The quantity that a local amount buys, in round lots.</summary>
    public static decimal Lots(Line line, decimal local)
    {
        var lot = line.Class == Line.Bond ? 100_000 : 100;
        return Math.Floor(local / (line.Price * line.PriceFactor) / lot) * lot;
    }

    private static Line Cash(Account account, string currency, decimal balance) =>
        new(account, $"CASH-{currency}", $"Cash in {currency}", Line.Cash, currency, balance, 1);

    private static Line Share(Account account, int number, SeededRandom random)
    {
        var (trade, sector) = random.Pick(Businesses);
        var price = random.Between(8, 90) * (account.Currency == "JPY" ? 100 : 1);
        return new Line(
            account,
            $"EQ{number + 1001}",
            $"{Issuer(number)} {trade}",
            Line.Equity,
            account.Currency,
            0,
            price
        )
        {
            Country = random.Pick(account.Countries),
            Sector = sector,
        };
    }

    private static Line Bond(Account account, int number, SeededRandom random)
    {
        var coupon = ((account.Currency == "JPY" ? 3 + random.Below(5) : 12 + random.Below(11)) / 4m).Shown(2);
        var (trade, sector) = random.Below(2) == 0 ? ("Municipal", "Government") : random.Pick(Businesses);
        var name = FormattableString.Invariant($"{Issuer(number)} {trade} {coupon}% {2008 + random.Below(20)}");
        return new Line(account, $"BD{number + 2001}", name, Line.Bond, account.Currency, 0, random.Between(97, 106))
        {
            Country = random.Pick(account.Countries),
            Sector = sector,
            CouponPct = coupon,
            CouponMonth = 1 + random.Below(12),
        };
    }

    // The two lists' lengths have no common factor, so no name comes twice in the first 220.
    private static string Issuer(int number) => Stems[number * 7 % Stems.Length] + Endings[number % Endings.Length];
}
