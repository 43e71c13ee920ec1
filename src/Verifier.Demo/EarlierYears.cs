namespace Verifier.Demo;

/// <summary>
/// What the annual report needs beyond the year's files: the years before, inflation, costs, a risk-free rate and
/// strategies. All of it is made up.
/// </summary>
internal static class EarlierYears
{
    private static readonly YearMonth Inception = new(1997, 1);

    private static readonly List<YearMonth> Months = [.. Enumerable.Range(0, 120).Select(Inception.PlusMonths)];
    private static readonly List<YearMonth> BeforeTheYear = Months.FindAll(month => month <= Year.Closes[0].Month);

    public static IEnumerable<(string Name, string Text)> Files(SeededRandom random, Markets markets)
    {
        var returns = BeforeTheYear.SelectMany(month => Returns(month, random));
        var values = BeforeTheYear.Prepend(Inception.PlusMonths(-1)).SelectMany(Values);
        var inflation = Months.SelectMany(month => Inflation(month, random));
        var costs = Months.SelectMany(month => Costs(month, random));
        return
        [
            ("annual/history.csv", Csv.Table("month,portfolio,measure,basis,return_pct", returns)),
            ("annual/values.csv", Csv.Table("date,portfolio,market_value", values)),
            ("annual/inflation.csv", Csv.Table("month,currency,inflation_pct", inflation)),
            ("annual/costs.csv", Csv.Table("month,portfolio,management,custody", costs)),
            ("annual/risk-free.csv", Csv.Table("month,return_pct", Months.Select(RiskFree))),
            (
                "annual/strategies.csv",
                Csv.Table("date,strategy,market_value,flow,benchmark_return_pct", Strategies(random, markets))
            ),
        ];
    }

    /// <summary>The fund grows steadily to the values with which the year opens.</summary>
    private static decimal ValueOf(Segment segment, YearMonth month)
    {
        var age = Period.Between(Inception, month, PeriodUnits.Months).Months + 1;
        var share = 0.08m + (0.92m * age / BeforeTheYear.Count);
        return (Year.CustodianTotal(Year.Closes[0], segment) * share).Shown(0);
    }

    private static IEnumerable<object[]> Values(YearMonth month)
    {
        var date = month.ToDateInterval().End;
        foreach (var segment in Segment.All)
        {
            yield return [date, segment.Name, ValueOf(segment, month)];
        }

        yield return [date, "total", Segment.All.Sum(segment => ValueOf(segment, month))];
    }

    private static IEnumerable<object[]> Inflation(YearMonth month, SeededRandom random)
    {
        var currencies = BeforeTheYear.Contains(month)
            ? ["basket"]
            : Segment.Equity.Accounts.Select(account => account.Currency);
        foreach (var currency in currencies)
        {
            var highestPct = currency == "JPY" ? 0.05m : 0.34m;
            yield return [month, currency, random.Between(0, highestPct).Shown(2)];
        }
    }

    private static IEnumerable<object[]> Costs(YearMonth month, SeededRandom random)
    {
        foreach (var segment in Segment.All)
        {
            var opening = ValueOf(segment, month.PlusMonths(-1));
            var management = opening * random.Wobble(15) * (segment == Segment.Equity ? 0.00011m : 0.00004m);
            yield return [month, segment.Name, management.Shown(0), (opening * 0.00001m).Shown(0)];
        }
    }

    private static object[] RiskFree(YearMonth month, int age) =>
        [month, (0.1m + (Math.Abs(age - 80) * 0.005m)).Shown(2)];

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
        foreach (var (name, index, ahead) in portfolios)
        {
            (string Name, decimal Pct)[] measures = [("portfolio", index + ahead), ("benchmark", index)];
            foreach (var (measure, pct) in measures)
            {
                var inKroner = ((100 + pct) * (100 + krone) / 100) - 100;
                yield return [month, name, measure, "basket", pct.Shown(2)];
                yield return [month, name, measure, "base", inKroner.Shown(2)];
            }
        }
    }

    /// <summary>
    /// Daily values that meet the fund's own at each month's end. Asset management has what the other two leave.
    /// </summary>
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
            var growthLeft = Segment.All.Sum(segment =>
                segment.FundWeightPct / 100 * markets.BenchmarkGrowth(close, segment)
            );
            foreach (var (at, day) in days.Index())
            {
                // The month's last day has the transfer, and no noise, so that it lands on the fund's figures.
                var daysLeft = days.Count - at;
                var flow = daysLeft == 1 ? inflow : 0;
                var noise = daysLeft == 1 ? 0 : random.Bell(0.003m);
                var index = ((growthLeft - 1) / daysLeft) + noise;
                growthLeft /= 1 + index;

                var before = values.Sum();
                var after = before + ((Total(close) - inflow - before) / daysLeft) + (before * noise) + flow;
                values[0] *= 1 + index + random.Bell(0.0003m);
                values[1] *= 1 + index + 0.00002m + random.Bell(0.0005m);
                values[2] = after - values[0] - values[1];
                rows.AddRange(Day(day, flow, (index * 100).Shown(8)));
            }
        }

        return rows;
    }
}
