using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Benchmarks;

/// <summary>Benchmark returns from index levels, rates and the fund file's weights.</summary>
/// <param name="fund">The benchmarks' rules.</param>
/// <param name="market">Levels and rates.</param>
/// <param name="month">The month to verify.</param>
/// <param name="closeOf">The date on which a month closed.</param>
/// <param name="carried">The drifted weights with which last month ended, if it was verified.</param>
/// <param name="opening">The custodians' values as the month opens.</param>
internal sealed class BenchmarkCalculator(
    Fund fund,
    Market market,
    YearMonth month,
    Func<YearMonth, LocalDate> closeOf,
    IReadOnlyList<DriftedWeights> carried,
    Snapshot opening
)
{
    private readonly Dictionary<(string, YearMonth), BenchmarkFigures> known = [];

    public BenchmarkFigures Figures(Benchmark benchmark) => Figures(benchmark, month);

    /// <summary>The weights that next month opens with, for the benchmarks that drift.</summary>
    public IReadOnlyList<DriftedWeights> WeightsToCarryForward() =>
        [
            .. from benchmark in fund.Benchmarks
            where benchmark.Rebalance != Rebalance.Monthly
            let drifted = Drift(Figures(benchmark))
            where drifted is not null
            select new DriftedWeights(benchmark.Name, RulesOf(benchmark, month), drifted),
        ];

    public IReadOnlyList<Rebalancing> Triggered() => [.. fund.Benchmarks.Select(RebalancingOf).OfType<Rebalancing>()];

    public BasketFigures Basket(Benchmark benchmark)
    {
        var weights = new Dictionary<Currency, decimal>();
        if (AddCurrencyWeights(benchmark, 100, weights) is { } unknown)
        {
            return new BasketFigures([], unknown);
        }

        var currencies = new List<BasketCurrency>();
        foreach (var (currency, weight) in weights.OrderBy(weight => weight.Key.Code, StringComparer.Ordinal))
        {
            var first = market.Rate(currency, closeOf(month.PlusMonths(-1)));
            var last = market.Rate(currency, closeOf(month));
            if (first.Value is not { } openingRate || last.Value is not { } closingRate)
            {
                return new BasketFigures([], first.Value is null ? first : last);
            }

            currencies.Add(new BasketCurrency(currency, weight, openingRate, closingRate));
        }

        return new BasketFigures(
            currencies,
            currencies.Sum(part => part.WeightPct * ((part.ClosingRate / part.OpeningRate) - 1))
        );
    }

    private Rebalancing? RebalancingOf(Benchmark benchmark)
    {
        if (benchmark.Trigger is not { } trigger || Drift(Figures(benchmark)) is not { } weights)
        {
            return null;
        }

        var closingPct = weights.GetValueOrDefault(trigger.Component);
        var distanceBp = Math.Abs(Tolerances.BasisPoints(closingPct, trigger.StrategicPct));
        return distanceBp > trigger.Points * 100
            ? new(benchmark.Name, trigger.Component, closingPct, trigger.StrategicPct, trigger.Points)
            : null;
    }

    private Gap? AddCurrencyWeights(Benchmark benchmark, decimal sharePct, Dictionary<Currency, decimal> weights)
    {
        var figures = Figures(benchmark);
        if (figures.Components.Count == 0)
        {
            return figures.ReturnPct.Gap;
        }

        foreach (var constituent in figures.Constituents.Where(constituent => constituent.WeightPct != 0))
        {
            weights[constituent.Currency] =
                weights.GetValueOrDefault(constituent.Currency) + (sharePct * constituent.WeightPct / 100);
        }

        foreach (var component in figures.Constituents.Count > 0 ? [] : figures.Components)
        {
            var share = sharePct * component.WeightPct / 100;
            if (fund.FindBenchmark(component.Name) is { } nested)
            {
                if (AddCurrencyWeights(nested, share, weights) is { } gap)
                {
                    return gap;
                }
            }
            else if (market.FindLevel(component.Name, closeOf(month)) is { } level)
            {
                weights[level.Currency] = weights.GetValueOrDefault(level.Currency) + share;
            }
            else
            {
                return component.ReturnPct.Gap;
            }
        }

        return null;
    }

    private BenchmarkFigures Figures(Benchmark benchmark, YearMonth of)
    {
        if (!known.TryGetValue((benchmark.Name, of), out var figures))
        {
            figures = benchmark.ByRule is { } rule ? FromRules(benchmark, rule, of) : FromWeights(benchmark, of);
            known[(benchmark.Name, of)] = figures;
        }

        return figures;
    }

    private BenchmarkFigures FromRules(Benchmark benchmark, ByRule rule, YearMonth of) =>
        of == month
            ? RuleBenchmark.Figures(
                benchmark,
                rule,
                market,
                new ValuationPeriod(closeOf(of.PlusMonths(-1)), closeOf(of))
            )
            : new BenchmarkFigures(benchmark.Name, [], OnlyWhenVerified(benchmark, of));

    private BenchmarkFigures FromWeights(Benchmark benchmark, YearMonth of)
    {
        var (weights, gap) = OpeningWeights(benchmark, of);
        var held = weights.Where(weight => weight.Value != 0);
        List<Component> components = [.. held.Select(weight => Component(weight.Key, weight.Value, of))];
        var returnPct = gap ?? BenchmarkFigures.Weighted(components.Select(part => (part.WeightPct, part.ReturnPct)));
        return new BenchmarkFigures(benchmark.Name, components, returnPct);
    }

    private WeightsOrGap OpeningWeights(Benchmark benchmark, YearMonth of)
    {
        if (benchmark.WeightedBy.Count > 0)
        {
            return of == month ? SharesOfPortfolios(benchmark) : WeightsOrGap.Lacking(OnlyWhenVerified(benchmark, of));
        }

        if (benchmark.ListedBefore(of) is not { } listed)
        {
            return WeightsOrGap.Lacking(new Gap(MissingInput.Benchmark, new NoWeightsSet(benchmark.Name, of)));
        }

        var before = of.PlusMonths(-1);
        if (benchmark.ResetsAt(before) || listed.SetAt == before || listed.Percent.Count == 1)
        {
            return new(listed.Percent);
        }

        // Last month's drifted weights hold only while the fund file still says the same.
        var kept = carried.FirstOrDefault(last => last.Benchmark == benchmark.Name);
        if (of == month && kept?.Rules == RulesOf(benchmark, before))
        {
            return new(kept.Percent);
        }

        // Oldest first, so that a long drift does not recurse through every month.
        for (var step = listed.SetAt.PlusMonths(1); step < before; step = step.PlusMonths(1))
        {
            Figures(benchmark, step);
        }

        var earlier = Figures(benchmark, before);
        return Drift(earlier) is { } drifted ? new(drifted) : WeightsOrGap.Lacking(earlier.ReturnPct.Gap);
    }

    private WeightsOrGap SharesOfPortfolios(Benchmark benchmark)
    {
        var valuations = benchmark.WeightedBy.ToDictionary(
            part => part.Key,
            part => opening.ValuationOf(fund, fund.Portfolio(part.Value))
        );
        var whole = Valuation.Sum([.. valuations.Values], fund.BaseCurrency);
        if (!whole.IsWhole || whole.Value.Amount <= 0)
        {
            return WeightsOrGap.Lacking(
                new Gap(MissingInput.CustodianFigure, new WeightingValueLacking(benchmark.Name))
            );
        }

        return new(
            valuations.ToDictionary(part => part.Key, part => part.Value.Value.Amount / whole.Value.Amount * 100)
        );
    }

    private static Gap OnlyWhenVerified(Benchmark benchmark, YearMonth of) =>
        new(MissingInput.Benchmark, new EarlierMonthNotVerified(benchmark.Name, of));

    private static Dictionary<string, decimal>? Drift(BenchmarkFigures figures) =>
        figures.ReturnPct.Value is { } total
            ? figures.Components.ToDictionary(
                part => part.Name,
                part => part.WeightPct * (100 + part.ReturnPct.Value.GetValueOrDefault()) / (100 + total)
            )
            : null;

    private Component Component(string name, decimal weightPct, YearMonth of)
    {
        if (fund.FindBenchmark(name) is { } nested)
        {
            return new Component(name, weightPct, Figures(nested, of).ReturnPct, null);
        }

        var start = closeOf(of.PlusMonths(-1));
        var closing = closeOf(of);
        var first = market.FindLevel(name, start);
        var last = market.FindLevel(name, closing);
        if (first is null || last is null)
        {
            return new Component(name, weightPct, market.Level(name, start), null);
        }

        Figure[] parts =
        [
            market.Level(name, start),
            market.Level(name, closing),
            market.Rate(first.Currency, start),
            market.Rate(last.Currency, closing),
        ];
        if (parts is not [{ Value: { } level0 }, { Value: { } level1 }, { Value: { } rate0 }, { Value: { } rate1 }])
        {
            return new Component(name, weightPct, parts.First(part => part.Value is null), null);
        }

        var working = new IndexWorking(last.Currency, level0, level1, rate0, rate1, [first.Origin, last.Origin]);
        return new Component(name, weightPct, ((level1 * rate1 / (level0 * rate0)) - 1) * 100, working);
    }

    private string RulesOf(Benchmark benchmark, YearMonth of) => Fingerprint.OfRules(fund, benchmark, of);

    private sealed record WeightsOrGap(IReadOnlyDictionary<string, decimal> Percent, Gap? Gap = null)
    {
        public static WeightsOrGap Lacking(Gap? gap) => new(new Dictionary<string, decimal>(), gap);
    }
}

[StoredAs("no-weights-set", "benchmark", "month")]
internal sealed record NoWeightsSet(string Benchmark, YearMonth Month) : Finding;

[StoredAs("weighting-value-lacking", "benchmark")]
internal sealed record WeightingValueLacking(string Benchmark) : Finding;

[StoredAs("earlier-month-not-verified", "benchmark", "month")]
internal sealed record EarlierMonthNotVerified(string Benchmark, YearMonth Month) : Finding;
