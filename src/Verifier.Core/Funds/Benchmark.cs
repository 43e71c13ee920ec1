using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Funds;

/// <summary>
/// When a benchmark goes back to its listed weights. In between it drifts with its components' returns.
/// </summary>
internal enum Rebalance
{
    Monthly,
    Drift,
    Quarterly,
    Yearly,
}

/// <summary>Weights in per cent, set at the close of a month. A component is an index or another benchmark.</summary>
internal sealed record ListedWeights(YearMonth SetAt, IReadOnlyDictionary<string, decimal> Percent);

/// <summary>
/// A benchmark built from a provider's constituents, with the fund's own tax on dividends by country.
/// </summary>
internal sealed record ByRule(string RulesFile, string Provider, IReadOnlyDictionary<string, decimal> TaxPct)
{
    public const string OtherCountries = "default";

    /// <summary>Set once the file has been read.</summary>
    public IndexRules? Rules { get; init; }

    public decimal TaxPctIn(string country) =>
        TaxPct.TryGetValue(country, out var own) ? own : TaxPct.GetValueOrDefault(OtherCountries);
}

/// <summary>
/// Rebalancing is triggered when a component closes a month more than some points from its strategic share.
/// </summary>
internal sealed record Trigger(string Component, decimal StrategicPct, decimal Points);

/// <summary>
/// Its weights are listed, or follow from rules, or are its components' portfolios' shares at each opening.
/// </summary>
internal sealed record Benchmark(string Name, Rebalance Rebalance, IReadOnlyList<ListedWeights> Weights)
{
    public ByRule? ByRule { get; init; }

    /// <summary>For each component, the portfolio whose opening value is its weight.</summary>
    public IReadOnlyDictionary<string, PortfolioId> WeightedBy { get; init; } = new Dictionary<string, PortfolioId>();

    public Trigger? Trigger { get; init; }

    public IEnumerable<string> Components => Weights.SelectMany(listed => listed.Percent.Keys).Union(WeightedBy.Keys);

    public ListedWeights? ListedBefore(YearMonth month) =>
        Weights.Where(listed => listed.SetAt < month).MaxBy(listed => listed.SetAt);

    public bool ResetsAt(YearMonth close) =>
        Rebalance switch
        {
            Rebalance.Monthly => true,
            Rebalance.Quarterly => close.Month % 3 == 0,
            Rebalance.Yearly => close.Month == 12,
            _ => false,
        };
}
