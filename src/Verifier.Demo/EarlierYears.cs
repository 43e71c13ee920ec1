namespace Verifier.Demo;

/// <summary>What the annual report needs beyond the year's files: the years before, inflation, costs, a risk-free rate and strategies. All of it is made up.</summary>
internal static class EarlierYears
{
    private static readonly YearMonth Inception = new(1997, 1);

    public static IEnumerable<(string Name, string Text)> Files(SeededRandom random, Markets markets)
    {
        var months = Enumerable.Range(0, 120).Select(Inception.PlusMonths).ToList();
        var before = months.Where(month => month <= Year.Closes[0].Month).ToList();

        // The fund grows steadily to the values with which the year opens.
        decimal Value(Segment segment, YearMonth month) =>
            (
                Year.CustodianTotal(Year.Closes[0], segment)
                * (0.08m + (0.92m * (Period.Between(Inception, month, PeriodUnits.Months).Months + 1) / before.Count))
            ).Shown(0);
        return
        [
            (
                "annual/history.csv",
                Csv.Table(
                    "month,portfolio,measure,basis,return_pct",
                    before.SelectMany(month => Returns(month, random))
                )
            ),
            (
                "annual/values.csv",
                Csv.Table(
                    "date,portfolio,market_value",
                    from month in before.Prepend(Inception.PlusMonths(-1))
                    from row in Segment
                        .All.Select(segment => (segment.Name, Value(segment, month)))
                        .Append(("total", Segment.All.Sum(segment => Value(segment, month))))
                    select new object[] { month.ToDateInterval().End, row.Item1, row.Item2 }
                )
            ),
            (
                "annual/inflation.csv",
                Csv.Table(
                    "month,currency,inflation_pct",
                    from month in months
                    from currency in before.Contains(month)
                        ? ["basket"]
                        : Segment.Equity.Accounts.Select(account => account.Currency)
                    select new object[]
                    {
                        month,
                        currency,
                        random.Between(0, currency == "JPY" ? 0.05m : 0.34m).Shown(2),
                    }
                )
            ),
            (
                "annual/costs.csv",
                Csv.Table(
                    "month,portfolio,management,custody",
                    from month in months
                    from segment in Segment.All
                    let value = Value(segment, month.PlusMonths(-1))
                    select new object[]
                    {
                        month,
                        segment.Name,
                        (value * random.Wobble(15) * (segment == Segment.Equity ? 0.00011m : 0.00004m)).Shown(0),
                        (value * 0.00001m).Shown(0),
                    }
                )
            ),
            (
                "annual/risk-free.csv",
                Csv.Table(
                    "month,return_pct",
                    months.Select((month, at) => new object[] { month, (0.1m + (Math.Abs(at - 80) * 0.005m)).Shown(2) })
                )
            ),
            (
                "annual/strategies.csv",
                Csv.Table("date,strategy,market_value,flow,benchmark_return_pct", Strategies(random, markets))
            ),
        ];
    }

    private static IEnumerable<object[]> Returns(YearMonth month, SeededRandom random)
    {
        var (shares, bonds, krone) = (0.9m + random.Bell(4), 0.4m + random.Bell(0.9m), random.Bell(1.6m));
        var (sharesAhead, bondsAhead) = (0.06m + random.Bell(0.25m), 0.02m + random.Bell(0.05m));
        (string Name, decimal Index, decimal Ahead)[] portfolios =
        [
            ("equity", shares, sharesAhead),
            ("fixed-income", bonds, bondsAhead),
            ("total", (0.4m * shares) + (0.6m * bonds), (0.4m * sharesAhead) + (0.6m * bondsAhead)),
        ];
        return from portfolio in portfolios
            from one in new[]
            {
                (Measure: "portfolio", Pct: portfolio.Index + portfolio.Ahead),
                (Measure: "benchmark", Pct: portfolio.Index),
            }
            from basis in new[] { "basket", "base" }
            select new object[]
            {
                month,
                portfolio.Name,
                one.Measure,
                basis,
                (basis == "base" ? ((100 + one.Pct) * (100 + krone) / 100) - 100 : one.Pct).Shown(2),
            };
    }

    /// <summary>Daily values that meet the fund's own at each month's end. Asset management has what the other two leave.</summary>
    private static IEnumerable<object?[]> Strategies(SeededRandom random, Markets markets)
    {
        static decimal Total(Close close) => Segment.All.Sum(segment => Year.CustodianTotal(close, segment));
        string[] names = ["fund allocation", "security selection", "asset management"];
        decimal[] values = [0.05m * Total(Year.Closes[0]), 0.2m * Total(Year.Closes[0]), 0.75m * Total(Year.Closes[0])];
        IEnumerable<object?[]> Day(LocalDate date, decimal flow, decimal? pct) =>
            [
                [date, "fund", null, null, pct],
                .. names.Select(
                    (name, at) => new object?[] { date, name, values[at].Shown(2), at == 2 ? flow : 0, pct }
                ),
            ];
        List<object?[]> rows = [.. Day(Year.Closes[0].Date, 0, null)];
        foreach (var (opening, close) in Year.Closes.Zip(Year.Closes.Skip(1)))
        {
            var days = new DateInterval(opening.Date.PlusDays(1), close.Date)
                .Where(day => day == Year.BusinessDay(day))
                .ToList();
            var inflow = Segment.All.Sum(segment => segment.CourseTo(close).InflowMillions) * Year.Million;
            var (index, indexLeft) = (
                0m,
                Segment.All.Sum(segment => segment.FundWeightPct / 100 * markets.BenchmarkGrowth(close, segment))
            );
            foreach (var (at, day) in days.Index())
            {
                var (left, whole) = (days.Count - at, values.Sum());
                var noise = left == 1 ? 0 : random.Bell(0.003m);
                indexLeft /= 1 + (index = ((indexLeft - 1) / left) + noise);
                values[0] *= 1 + index + random.Bell(0.0003m);
                values[1] *= 1 + index + 0.00002m + random.Bell(0.0005m);
                values[2] =
                    whole
                    + ((Total(close) - inflow - whole) / left)
                    + (whole * noise)
                    + (left == 1 ? inflow : 0)
                    - values[0]
                    - values[1];
                rows.AddRange(Day(day, left == 1 ? inflow : 0, (index * 100).Shown(8)));
            }
        }

        return rows;
    }
}
