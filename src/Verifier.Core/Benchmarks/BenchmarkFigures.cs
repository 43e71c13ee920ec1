using Verifier.Core.Values;

namespace Verifier.Core.Benchmarks;

/// <summary>The levels and rates behind an index's return.</summary>
internal sealed record IndexWorking(
    Currency Currency,
    decimal OpeningLevel,
    decimal ClosingLevel,
    decimal OpeningRate,
    decimal ClosingRate,
    IReadOnlyList<Origin> Origins
);

/// <summary>
/// A part of a benchmark, with its weight at the month's opening. A part that is itself a benchmark has no index.
/// </summary>
internal sealed record Component(string Name, decimal WeightPct, Figure ReturnPct, IndexWorking? Index);

/// <summary>A benchmark's month in base currency. It has no components if its opening weights are unknown.</summary>
internal sealed record BenchmarkFigures(string Name, IReadOnlyList<Component> Components, Figure ReturnPct)
{
    /// <summary>
    /// The constituents of one that is built by rule, those that are out too. The findings keep only its countries.
    /// </summary>
    public IReadOnlyList<Constituent> Constituents { get; init; } = [];

    public static Figure Weighted(IEnumerable<(decimal WeightPct, Figure ReturnPct)> parts) =>
        parts.Aggregate((Figure)0m, (sum, part) =>
            sum.With(part.ReturnPct, (soFar, pct) => soFar + (part.WeightPct * pct / 100))
        );
}

/// <summary>A constituent's month. Its local return has dividends net of the fund's tax.</summary>
internal sealed record Constituent(
    SecurityId Security,
    string Country,
    Currency Currency,
    decimal WeightPct,
    decimal MarketCap,
    Figure LocalPct,
    Figure OpeningRate,
    Figure ClosingRate
)
{
    public Figure MovePct => ClosingRate.With(OpeningRate, (closing, opening) => ((closing / opening) - 1) * 100);
}

/// <summary>A component has closed the month too far from its strategic share.</summary>
internal sealed record Rebalancing(
    string Benchmark,
    string Component,
    decimal ClosingPct,
    decimal StrategicPct,
    decimal Points
);

internal sealed record BasketCurrency(Currency Currency, decimal WeightPct, decimal OpeningRate, decimal ClosingRate);

internal sealed record BasketFigures(IReadOnlyList<BasketCurrency> Currencies, Figure MovePct);

/// <summary>
/// Where a drifting benchmark stood at a close. <paramref name="Rules"/> tells whether the fund file still says the
/// same.
/// </summary>
internal sealed record DriftedWeights(string Benchmark, string Rules, IReadOnlyDictionary<string, decimal> Percent);
