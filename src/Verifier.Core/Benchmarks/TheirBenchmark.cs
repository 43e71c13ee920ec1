using Verifier.Core.Books;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Benchmarks;

/// <summary>Which of the manager's figures take the place of ours.</summary>
[Flags]
internal enum ManagersInputs
{
    Weights = 1,
    IndexReturns = 2,
    Rates = 4,
}

/// <summary>
/// Benchmarks as the manager tells of them, for checking its weights and for walking from its return to ours.
/// </summary>
internal sealed class TheirBenchmark(IReadOnlyList<BenchmarkFigures> ours, ManagerBooks manager)
{
    // The component under which the results list securities that the manager weights and we do not know.
    private const string OutsideTheIndex = "not in the parent index";

    /// <summary>
    /// For a benchmark built by rule, the manager's weights of single securities, if that is what it states.
    /// </summary>
    public IReadOnlyList<QuotedWeight> BySecurity(BenchmarkFigures benchmark)
    {
        var quoted = Quoted(benchmark);
        var securities = benchmark.Constituents.Select(constituent => constituent.Security.Code);
        return securities.Intersect(quoted.Select(weight => weight.Component)).Any() ? quoted : [];
    }

    /// <summary>The manager's weights under the names of our components: securities are added up by country.</summary>
    public IReadOnlyList<QuotedWeight> ByComponent(BenchmarkFigures benchmark)
    {
        if (BySecurity(benchmark) is not [_, ..] securities)
        {
            return Quoted(benchmark);
        }

        var countries = benchmark.Constituents.ToDictionary(
            constituent => constituent.Security.Code,
            constituent => constituent.Country
        );
        return
        [
            .. from weight in securities
            group weight by countries.GetValueOrDefault(weight.Component, OutsideTheIndex) into country
            select country.First() with
            {
                Component = country.Key,
                Pct = country.Sum(weight => weight.Pct),
                LocalReturnPct = null,
            },
        ];
    }

    /// <summary>In base currency. None if it cannot be computed so.</summary>
    public decimal? ReturnPct(string name, ManagersInputs theirInputs)
    {
        if (ours.FirstOrDefault(figures => figures.Name == name) is not { } benchmark)
        {
            return null;
        }

        var quoted = Quoted(benchmark).ToDictionary(weight => weight.Component);
        var parts =
            benchmark.Constituents.Count > 0
                ? ByConstituent(benchmark, quoted, theirInputs)
                : ByIndex(benchmark, quoted, theirInputs);
        var weighted = parts.Where(part => part.WeightPct != 0);
        return weighted.Aggregate((decimal?)0, (sum, part) => sum + (part.WeightPct * part.ReturnPct / 100));
    }

    private static decimal? ChangePct(decimal? opening, decimal? closing) => ((closing / opening) - 1) * 100;

    private IEnumerable<(decimal WeightPct, decimal? ReturnPct)> ByIndex(
        BenchmarkFigures benchmark,
        Dictionary<string, QuotedWeight> quoted,
        ManagersInputs theirInputs
    )
    {
        var weights =
            theirInputs.HasFlag(ManagersInputs.Weights) && quoted.Count > 0
                ? quoted.Values.Select(weight => (weight.Component, weight.Pct))
                : benchmark.Components.Select(part => (part.Name, part.WeightPct));
        foreach (var (name, weightPct) in weights)
        {
            if (benchmark.Components.FirstOrDefault(part => part.Name == name)?.Index is not { } index)
            {
                yield return (weightPct, ReturnPct(name, theirInputs));
                continue;
            }

            var localPct = TheirLocalPct(name, quoted.GetValueOrDefault(name), theirInputs)
                ?? ChangePct(index.OpeningLevel, index.ClosingLevel);
            var movePct = TheirMovePct(index.Currency, theirInputs) ?? ChangePct(index.OpeningRate, index.ClosingRate);
            yield return (weightPct, InBase(localPct, movePct));
        }
    }

    private IEnumerable<(decimal WeightPct, decimal? ReturnPct)> ByConstituent(
        BenchmarkFigures benchmark,
        Dictionary<string, QuotedWeight> quoted,
        ManagersInputs theirInputs
    )
    {
        var weights =
            theirInputs.HasFlag(ManagersInputs.Weights) && quoted.Count > 0
                ? AtTheirWeights(benchmark)
                : benchmark.Constituents.Select(constituent => ((Constituent?)constituent, constituent.WeightPct));
        foreach (var (constituent, weightPct) in weights)
        {
            if (constituent is null)
            {
                yield return (weightPct, null);
                continue;
            }

            var stated = quoted.GetValueOrDefault(constituent.Security.Code)
                ?? quoted.GetValueOrDefault(constituent.Country);
            var localPct = TheirLocalPct(constituent.Security.Code, stated, theirInputs) ?? constituent.LocalPct.Value;
            var movePct = TheirMovePct(constituent.Currency, theirInputs) ?? constituent.MovePct.Value;
            yield return (weightPct, InBase(localPct, movePct));
        }
    }

    private static decimal? InBase(decimal? localPct, decimal? movePct) =>
        localPct is { } local && movePct is { } move ? Linking.Link([local, move]) : null;

    // A country's weight is spread as ours is, or by market cap where we leave the country out.
    private IEnumerable<(Constituent? Constituent, decimal WeightPct)> AtTheirWeights(BenchmarkFigures benchmark)
    {
        var isBySecurity = BySecurity(benchmark).Count > 0;
        var groups = benchmark.Constituents.ToLookup(constituent =>
            isBySecurity ? constituent.Security.Code : constituent.Country
        );
        return Quoted(benchmark).SelectMany(weight => Spread(weight.Pct, [.. groups[weight.Component]]));
    }

    private static IEnumerable<(Constituent? Constituent, decimal WeightPct)> Spread(
        decimal weightPct,
        List<Constituent> constituents
    )
    {
        var isInOurs = constituents.Exists(constituent => constituent.WeightPct != 0);
        decimal SizeOf(Constituent constituent) => isInOurs ? constituent.WeightPct : constituent.MarketCap;
        var total = constituents.Sum(SizeOf);
        return total > 0
            ? constituents.Select(constituent => ((Constituent?)constituent, weightPct * SizeOf(constituent) / total))
            : [(null, weightPct)];
    }

    private decimal? TheirLocalPct(string index, QuotedWeight? stated, ManagersInputs theirInputs) =>
        theirInputs.HasFlag(ManagersInputs.IndexReturns)
            ? stated?.LocalReturnPct ?? ChangeOverTheirMonth(date => manager.Market.Level(index, date))
            : null;

    private decimal? TheirMovePct(Currency currency, ManagersInputs theirInputs) =>
        theirInputs.HasFlag(ManagersInputs.Rates)
            ? ChangeOverTheirMonth(date => manager.Market.Rate(currency, date))
            : null;

    private decimal? ChangeOverTheirMonth(Func<LocalDate, Figure> series) =>
        ChangePct(series(manager.Period.Opening).Value, series(manager.Period.Closing).Value);

    private List<QuotedWeight> Quoted(BenchmarkFigures benchmark) =>
        [.. manager.Weights.Where(weight => weight.Benchmark == benchmark.Name).DistinctBy(weight => weight.Component)];
}
