namespace Verifier.Core.Funds;

internal enum Rebalance
{
    Monthly,
    Drift,
}

/// <summary>Weights in per cent, set at the close of a month. A component is an index or another benchmark.</summary>
internal sealed record ListedWeights(YearMonth SetAt, IReadOnlyDictionary<string, decimal> Percent);

internal sealed record Benchmark(string Name, Rebalance Rebalance, IReadOnlyList<ListedWeights> Weights)
{
    public IEnumerable<string> Components => Weights.SelectMany(listed => listed.Percent.Keys).Distinct();

    public ListedWeights? ListedBefore(YearMonth month) => Weights.Where(listed => listed.SetAt < month).MaxBy(listed => listed.SetAt);
}
