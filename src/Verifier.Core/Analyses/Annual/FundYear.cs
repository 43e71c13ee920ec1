using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

internal sealed record VerifiedMonth(Findings Findings, bool IsReleased, IReadOnlyList<TrackedBreak> Breaks);

/// <summary>All that an annual report is written from, and the series that follow from it.</summary>
internal sealed class FundYear
{
    public required Fund Fund { get; init; }

    public required int Year { get; init; }

    public required AnnualSettings Settings { get; init; }

    /// <summary>Every verified month up to the year's end, in order. At least one is of the year.</summary>
    public required IReadOnlyList<VerifiedMonth> Ledger { get; init; }

    public required TrackRecord Record { get; init; }

    public required IReadOnlyDictionary<AnnualFile, IReadOnlyList<Fact>> Tables { get; init; }

    public required IReadOnlyList<StatedValue> OtherAssets { get; init; }

    public required MonthlySeries RiskFree { get; init; }

    public required IReadOnlyList<Restatement> Restatements { get; init; }

    public required IReadOnlyList<(YearMonth Quarter, Profile Profile)> Profiles { get; init; }

    public YearMonth January => new(Year, 1);

    public IReadOnlyList<VerifiedMonth> Months => [.. Ledger.Where(month => month.Findings.Month.Year == Year)];

    /// <summary>January, or the later month in which the fund began.</summary>
    public YearMonth First =>
        Settings.Inception.ContainsKey(Whole.Name) && Record.Start(Whole.Name) is { } start && start > January
            ? start
            : January;

    public YearMonth Last => Ledger[^1].Findings.Month;

    public IReadOnlyList<YearMonth> Unverified =>
        [.. MonthlySeries.Range(First, new YearMonth(Year, 12)).Except(Months.Select(month => month.Findings.Month))];

    public IReadOnlyList<YearMonth> Unreleased =>
        [.. Months.Where(month => !month.IsReleased).Select(month => month.Findings.Month)];

    /// <summary>The portfolios that are in no other.</summary>
    public IEnumerable<Portfolio> Roots => Fund.Portfolios.Where(portfolio => !Fund.Above(portfolio).Any());

    public Portfolio Whole => Roots.First();

    /// <summary>The basket first, where the fund has one: its objective is set in that.</summary>
    public IReadOnlyList<ReturnBasis> Bases =>
        Fund.CurrencyBasket is null ? [ReturnBasis.Base] : [ReturnBasis.Basket, ReturnBasis.Base];

    /// <summary>
    /// The inflation of the basket's currencies at its weights, or of the base currency. A row for "basket" gives it
    /// whole.
    /// </summary>
    public MonthlySeries Inflation()
    {
        List<(YearMonth, double)> months = [];
        foreach (var ofMonth in Rows(AnnualFile.Inflation).GroupBy(MonthOf))
        {
            var byCurrency = ofMonth
                .DistinctBy(row => row.Text("currency"))
                .ToDictionary(row => row.Text("currency"), row => row.Real("inflation_pct"));
            if (InflationPct(ofMonth.Key, byCurrency) is { } pct)
            {
                months.Add((ofMonth.Key, pct / 100));
            }
        }

        return new MonthlySeries(months);
    }

    /// <summary>
    /// One kind of cost over the opening value. A portfolio with no rows of its own has those of the portfolios in it.
    /// </summary>
    public MonthlySeries Costs(Portfolio portfolio, string column) =>
        CostAmounts(portfolio, column).With(Record.Openings(portfolio.Name), (amount, opening) => amount / opening);

    public MonthlySeries Net(Portfolio portfolio)
    {
        var gross = Record.Returns(portfolio.Name, Measure.Portfolio, Bases[0]);
        var costs = Costs(portfolio, "management").Plus(Costs(portfolio, "custody"));
        return gross.With(costs, (earned, cost) => earned - cost);
    }

    public MonthlySeries Real(MonthlySeries nominal) =>
        nominal.With(Inflation(), (one, inflation) => ((1 + one) / (1 + inflation)) - 1);

    /// <summary>
    /// None unless each of its portfolios follows a part of its benchmark, in every month of the year.
    /// </summary>
    public Brinson? ByPortfolio(Portfolio parent)
    {
        var periods = Months.Select(month => PeriodOf(month.Findings, parent)).ToList();
        var hasNoGap = MonthlySeries.Gaps(Months.Select(month => month.Findings.Month)).Count == 0;
        return parent.Children.Count > 1 && hasNoGap && !periods.Contains(null) ? Brinson.Of(periods!) : null;
    }

    public StrategyReturns? Strategies() => StrategyReturns.Of(Rows(AnnualFile.Strategies), Year);

    public IReadOnlyList<Fact> Rows(AnnualFile file) => Tables.GetValueOrDefault(file, []);

    // One month may have a refund. A negative whole is the other sign convention, which would raise the net return.
    private static MonthlySeries CostsIn(List<Fact> rows, string column)
    {
        if (rows.Sum(row => row.Real(column)) < 0)
        {
            throw rows.First(row => row.Real(column) < 0).Refuse(column, new CostsNegative());
        }

        var filledIn = rows.Where(row => row.Real("management") is not null);
        return new(filledIn.GroupBy(MonthOf, (month, same) => (month, same.Sum(row => row.Real(column) ?? 0))));
    }

    private MonthlySeries CostAmounts(Portfolio portfolio, string column)
    {
        var own = Rows(AnnualFile.Costs).Where(row => row.Text("portfolio") == portfolio.Name.Code).ToList();
        if (own.Count > 0)
        {
            return CostsIn(own, column);
        }

        var ofChildren = Fund.ChildrenOf(portfolio).Select(child => CostAmounts(child, column));
        return ofChildren.DefaultIfEmpty(MonthlySeries.None).Aggregate((sum, next) => sum.Plus(next));
    }

    private double? InflationPct(YearMonth month, Dictionary<string, double?> byCurrency)
    {
        if (Fund.CurrencyBasket is null)
        {
            return byCurrency.GetValueOrDefault(Fund.BaseCurrency.Code);
        }

        if (byCurrency.GetValueOrDefault("BASKET") is { } given)
        {
            return given;
        }

        var basket = Ledger.FirstOrDefault(one => one.Findings.Month == month)?.Findings.Basket?.Currencies ?? [];
        var parts = basket.Select(part =>
            (double)part.WeightPct / 100 * byCurrency.GetValueOrDefault(part.Currency.Code)
        );
        return basket.Count == 0 ? null : parts.SumIfAllKnown();
    }

    private static YearMonth MonthOf(Fact row) => row.RequiredDay("date").ToYearMonth();

    private AttributionPeriod? PeriodOf(Findings findings, Portfolio parent)
    {
        var parts = findings.Benchmarks.FirstOrDefault(one => one.Ours.Name == parent.Benchmark)?.Ours.Components ?? [];
        var segments = Fund.ChildrenOf(parent).Select(SegmentOf).OfType<Segment>().ToList();
        var isComplete = segments.Count == parent.Children.Count && segments.Count == parts.Count;
        return isComplete && ReturnsOf(parent) is ({ } own, { } benchmark)
            ? new AttributionPeriod(segments, own, benchmark)
            : null;

        Segment? SegmentOf(Portfolio child)
        {
            var part = parts.FirstOrDefault(one => one.Name == child.Benchmark);
            var weight = OpeningOf(child) / OpeningOf(parent);
            return part is not null && weight is not null && ReturnsOf(child) is ({ } own, { } benchmark)
                ? new Segment(child.Name.Code, weight.Value, (double)part.WeightPct / 100, own, benchmark)
                : null;
        }

        double? OpeningOf(Portfolio portfolio) => Record.Openings(portfolio.Name)[findings.Month];

        (double? Own, double? Benchmark) ReturnsOf(Portfolio portfolio) =>
            (
                Record.Returns(portfolio.Name, Measure.Portfolio, ReturnBasis.Base)[findings.Month],
                Record.Returns(portfolio.Name, Measure.Benchmark, ReturnBasis.Base)[findings.Month]
            );
    }
}

internal sealed record CostsNegative : Objection;
