using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Benchmarks;

/// <summary>Benchmark returns from index levels, rates and the fund file's weights.</summary>
/// <param name="fund">The benchmarks' rules.</param>
/// <param name="market">Levels and rates.</param>
/// <param name="month">The month to verify.</param>
/// <param name="closeOf">The date on which a month closed.</param>
/// <param name="carried">The drifted weights with which last month ended, if it was verified.</param>
internal sealed class BenchmarkCalculator(
    Fund fund, Market market, YearMonth month, Func<YearMonth, LocalDate> closeOf, IReadOnlyList<DriftedWeights> carried)
{
    private readonly Dictionary<(string, YearMonth), BenchmarkFigures> known = [];

    public BenchmarkFigures Figures(Benchmark benchmark) => Figures(benchmark, month);

    /// <summary>The weights that next month opens with, for the benchmarks that drift.</summary>
    public IReadOnlyList<DriftedWeights> Carry() =>
        [.. from benchmark in fund.Benchmarks
            where benchmark.Rebalance == Rebalance.Drift
            let drifted = Drift(Figures(benchmark))
            where drifted is not null
            select new DriftedWeights(benchmark.Name, RulesOf(benchmark, month), drifted)];

    public BasketFigures Basket(Benchmark benchmark)
    {
        var weights = new SortedDictionary<string, decimal>(StringComparer.Ordinal);
        if (AddCurrencyWeights(benchmark, 100, weights) is { } unknown)
        {
            return new BasketFigures([], unknown);
        }

        var currencies = new List<BasketCurrency>();
        foreach (var (currency, weight) in weights)
        {
            var (opening, closing) = (market.Rate(currency, closeOf(month.PlusMonths(-1))), market.Rate(currency, closeOf(month)));
            if (opening.Value is not { } openingRate || closing.Value is not { } closingRate)
            {
                return new BasketFigures([], opening.Value is null ? opening : closing);
            }

            currencies.Add(new BasketCurrency(currency, weight, openingRate, closingRate));
        }

        return new BasketFigures(currencies, currencies.Sum(part => part.WeightPct * ((part.ClosingRate / part.OpeningRate) - 1)));
    }

    private Gap? AddCurrencyWeights(Benchmark benchmark, decimal sharePct, SortedDictionary<string, decimal> weights)
    {
        var figures = Figures(benchmark);
        if (figures.Components.Count == 0)
        {
            return figures.ReturnPct.Gap;
        }

        foreach (var component in figures.Components)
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
            var (weights, gap) = OpeningWeights(benchmark, of);
            List<Component> components = [.. weights.Where(weight => weight.Value != 0).Select(weight => Component(weight.Key, weight.Value, of))];
            var total = components.Aggregate(gap ?? (Figure)0m, (sum, part) => sum.With(part.ReturnPct, (soFar, pct) => soFar + (part.WeightPct * pct / 100)));
            known[(benchmark.Name, of)] = figures = new BenchmarkFigures(benchmark.Name, components, total);
        }

        return figures;
    }

    private (IReadOnlyDictionary<string, decimal> Weights, Gap? Gap) OpeningWeights(Benchmark benchmark, YearMonth of)
    {
        var before = of.PlusMonths(-1);
        if (benchmark.ListedBefore(of) is not { } listed)
        {
            return (new Dictionary<string, decimal>(), new Gap(Lack.Benchmark, $"{benchmark.Name} has no weights set before {Say.Month(of)}"));
        }

        if (benchmark.Rebalance == Rebalance.Monthly || listed.SetAt == before || listed.Percent.Count == 1)
        {
            return (listed.Percent, null);
        }

        if (of == month && carried.FirstOrDefault(last => last.Benchmark == benchmark.Name && last.Rules == RulesOf(benchmark, before)) is { } kept)
        {
            return (kept.Percent, null);
        }

        // Oldest first, so that a long drift does not recurse through every month.
        for (var step = listed.SetAt.PlusMonths(1); step < before; step = step.PlusMonths(1))
        {
            Figures(benchmark, step);
        }

        var earlier = Figures(benchmark, before);
        return Drift(earlier) is { } drifted ? (drifted, null) : (new Dictionary<string, decimal>(), earlier.ReturnPct.Gap);
    }

    private static Dictionary<string, decimal>? Drift(BenchmarkFigures figures) =>
        figures.ReturnPct.Value is { } total
            ? figures.Components.ToDictionary(part => part.Name, part => part.WeightPct * (100 + part.ReturnPct.Value.GetValueOrDefault()) / (100 + total))
            : null;

    private Component Component(string name, decimal weightPct, YearMonth of)
    {
        if (fund.FindBenchmark(name) is { } nested)
        {
            return new Component(name, weightPct, Figures(nested, of).ReturnPct, null);
        }

        var (opening, closing) = (closeOf(of.PlusMonths(-1)), closeOf(of));
        var (first, last) = (market.FindLevel(name, opening), market.FindLevel(name, closing));
        if (first is null || last is null)
        {
            return new Component(name, weightPct, market.Level(name, opening), null);
        }

        Figure[] parts = [market.Level(name, opening), market.Level(name, closing), market.Rate(first.Currency, opening), market.Rate(last.Currency, closing)];
        if (parts is not [{ Value: { } level0 }, { Value: { } level1 }, { Value: { } rate0 }, { Value: { } rate1 }])
        {
            return new Component(name, weightPct, parts.First(part => part.Value is null), null);
        }

        var working = new IndexWorking(last.Currency, level0, level1, rate0, rate1, [first.Origin, last.Origin]);
        return new Component(name, weightPct, ((level1 * rate1 / (level0 * rate0)) - 1) * 100, working);
    }

    private string RulesOf(Benchmark benchmark, YearMonth of) => Fingerprint.OfRules(fund, benchmark, of);
}
