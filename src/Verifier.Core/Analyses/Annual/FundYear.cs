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

    /// <summary>The inflation of the basket's currencies at its weights, or of the base currency. A row for "basket" gives it whole.</summary>
    public MonthlySeries Inflation()
    {
        var baskets = Ledger.ToDictionary(month => month.Findings.Month, month => month.Findings.Basket?.Currencies);
        return new(
            from month in Rows(AnnualFile.Inflation).GroupBy(MonthOf)
            let rates = month
                .DistinctBy(row => row.Text("currency"))
                .ToDictionary(row => row.Text("currency"), row => row.Real("inflation_pct"))
            let pct = Fund.CurrencyBasket is null
                ? rates.GetValueOrDefault(Fund.BaseCurrency.Code)
                : rates.GetValueOrDefault("BASKET")
                    ?? (
                        baskets.GetValueOrDefault(month.Key) is [_, ..] basket
                            ? basket.Aggregate((double?)0, (sum, part) =>
                                sum + ((double)part.WeightPct / 100 * rates.GetValueOrDefault(part.Currency.Code))
                            )
                            : null
                    )
            where pct is not null
            select (month.Key, pct.Value / 100)
        );
    }

    /// <summary>One kind of cost over the opening value. A portfolio with no rows of its own has those of the portfolios in it.</summary>
    public MonthlySeries Costs(Portfolio portfolio, string column)
    {
        MonthlySeries Amounts(Portfolio of) =>
            Rows(AnnualFile.Costs).Where(row => row.Text("portfolio") == of.Name.Code).ToList() is [_, ..] own
                ? CostsIn(own, column)
            : of.Children.Count == 0 ? MonthlySeries.None
            : Fund.ChildrenOf(of).Select(Amounts).Aggregate((sum, next) => sum.With(next, (one, other) => one + other));
        return Amounts(portfolio).With(Record.Openings(portfolio.Name), (amount, opening) => amount / opening);
    }

    public MonthlySeries Net(Portfolio portfolio) =>
        Record
            .Returns(portfolio.Name, Measure.Portfolio, Bases[0])
            .With(
                Costs(portfolio, "management").With(Costs(portfolio, "custody"), (one, other) => one + other),
                (gross, cost) => gross - cost
            );

    public MonthlySeries Real(MonthlySeries nominal) =>
        nominal.With(Inflation(), (one, inflation) => ((1 + one) / (1 + inflation)) - 1);

    /// <summary>None unless each of its portfolios follows a part of its benchmark, in every month of the year.</summary>
    public Brinson? ByPortfolio(Portfolio parent)
    {
        var periods = Months.Select(month => PeriodOf(month.Findings, parent)).ToList();
        return
            parent.Children.Count > 1
            && MonthlySeries.Gaps(Months.Select(month => month.Findings.Month)).Count == 0
            && !periods.Contains(null)
            ? Brinson.Of(periods!)
            : null;
    }

    public StrategyReturns? Strategies() => StrategyReturns.Of(Rows(AnnualFile.Strategies), Year);

    public IReadOnlyList<Fact> Rows(AnnualFile file) => Tables.GetValueOrDefault(file, []);

    // One month may have a refund. A negative whole is the other sign convention, which would raise the net return.
    private static MonthlySeries CostsIn(List<Fact> rows, string column) =>
        rows.Sum(row => row.Real(column)) < 0
            ? throw rows.First(row => row.Real(column) < 0).Refuse(column, new CostsNegative())
            : new(
                rows.Where(row => row.Real("management") is not null)
                    .GroupBy(MonthOf, (month, same) => (month, same.Sum(row => row.Real(column) ?? 0)))
            );

    private static YearMonth MonthOf(Fact row) =>
        (row.Day("date") ?? throw row.Refuse("date", new CellEmpty())).ToYearMonth();

    private AttributionPeriod? PeriodOf(Findings findings, Portfolio parent)
    {
        double? Return(Portfolio of, Measure measure) =>
            Record.Returns(of.Name, measure, ReturnBasis.Base)[findings.Month];
        double? Opening(Portfolio of) => Record.Openings(of.Name)[findings.Month];
        var parts = findings.Benchmarks.FirstOrDefault(one => one.Ours.Name == parent.Benchmark)?.Ours.Components ?? [];
        List<Segment> segments =
        [
            .. from child in Fund.ChildrenOf(parent)
            let part = parts.FirstOrDefault(one => one.Name == child.Benchmark)
            let figures = (
                Weight: Opening(child) / Opening(parent),
                Own: Return(child, Measure.Portfolio),
                Index: Return(child, Measure.Benchmark)
            )
            where part is not null && figures is (not null, not null, not null)
            select new Segment(
                child.Name.Code,
                figures.Weight!.Value,
                (double)part.WeightPct / 100,
                figures.Own!.Value,
                figures.Index!.Value
            ),
        ];
        return
            segments.Count == parent.Children.Count
            && segments.Count == parts.Count
            && (Return(parent, Measure.Portfolio), Return(parent, Measure.Benchmark)) is ({ } own, { } index)
            ? new AttributionPeriod(segments, own, index)
            : null;
    }
}

internal sealed record CostsNegative : Objection;
