namespace Verifier.Demo;

/// <summary>
/// An index's month: its share of its benchmark at the opening, and by what factor its level and its currency grew.
/// </summary>
internal sealed record IndexMonth(decimal Share, decimal Level, decimal LocalGrowth, decimal CurrencyGrowth)
{
    public decimal Grown => Share * LocalGrowth * CurrencyGrowth;
}

/// <summary>Index levels that wander by chance, but together give each benchmark its return for the month.</summary>
internal sealed class Markets
{
    private readonly Dictionary<(YearMonth, Account), IndexMonth> indices = [];

    public Markets(SeededRandom random)
    {
        foreach (var segment in Segment.All)
        {
            foreach (var account in segment.Accounts)
            {
                indices[(Year.Closes[0].Month, account)] = new IndexMonth(
                    account.WeightPct / 100,
                    random.Between(200, 900).Shown(4),
                    1,
                    1
                );
            }

            foreach (var (opening, close) in Year.Closes.Zip(Year.Closes.Skip(1)))
            {
                Move(segment, opening, close, random);
            }
        }
    }

    public IndexMonth this[Close close, Account account] => indices[(close.Month, account)];

    public decimal BenchmarkGrowth(Close close, Segment segment) =>
        segment.Accounts.Sum(account => this[close, account].Grown);

    public decimal BasketGrowth(Close close) =>
        Segment.All.Sum(segment =>
            segment.FundWeightPct
            / 100
            * segment.Accounts.Sum(account => this[close, account].Share * this[close, account].CurrencyGrowth)
        );

    public IEnumerable<(string Name, string Text)> Files() =>
        [
            (
                "market/fx.csv",
                Csv.Table(
                    "date,currency,rate",
                    from close in Year.Closes
                    from account in Segment.Equity.Accounts
                    select new object[] { close.Date, account.Currency, close.Rates[account.Currency] }
                )
            ),
            (
                "market/levels.csv",
                Csv.Table(
                    "date,index,currency,level",
                    from close in Year.Closes
                    from account in Segment.All.SelectMany(segment => segment.Accounts)
                    select new object[] { close.Date, account.Index, account.Currency, this[close, account].Level }
                )
            ),
        ];

    private void Move(Segment segment, Close opening, Close close, SeededRandom random)
    {
        var drawn = segment
            .Accounts.Select(account => new IndexMonth(
                segment.Drifts
                    ? this[opening, account].Grown / BenchmarkGrowth(opening, segment)
                    : account.WeightPct / 100,
                this[opening, account].Level,
                random.Wobble(segment == Segment.Equity ? 1.5m : 0.3m),
                close.Rates[account.Currency] / opening.Rates[account.Currency]
            ))
            .ToList();
        var common = (1 + (segment.CourseTo(close).BenchmarkPct / 100)) / drawn.Sum(index => index.Grown);
        foreach (var (account, index) in segment.Accounts.Zip(drawn))
        {
            var level = (index.Level * index.LocalGrowth * common).Shown(4);
            indices[(close.Month, account)] = index with { Level = level, LocalGrowth = level / index.Level };
        }
    }
}
