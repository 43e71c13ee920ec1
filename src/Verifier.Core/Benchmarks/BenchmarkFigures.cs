using Verifier.Core.Books;

namespace Verifier.Core.Benchmarks;

/// <summary>The levels and rates behind an index's return.</summary>
internal sealed record IndexWorking(
    string Currency, decimal OpeningLevel, decimal ClosingLevel, decimal OpeningRate, decimal ClosingRate, IReadOnlyList<Origin> Origins);

/// <summary>A part of a benchmark, with its weight at the month's opening. A part that is itself a benchmark has no index.</summary>
internal sealed record Component(string Name, decimal WeightPct, Figure ReturnPct, IndexWorking? Index);

/// <summary>A benchmark's month in base currency. It has no components if its opening weights are unknown.</summary>
internal sealed record BenchmarkFigures(string Name, IReadOnlyList<Component> Components, Figure ReturnPct);

internal sealed record BasketCurrency(string Currency, decimal WeightPct, decimal OpeningRate, decimal ClosingRate);

internal sealed record BasketFigures(IReadOnlyList<BasketCurrency> Currencies, Figure MovePct);

/// <summary>Where a drifting benchmark stood at a close. <paramref name="Rules"/> tells whether the fund file still says the same.</summary>
internal sealed record DriftedWeights(string Benchmark, string Rules, IReadOnlyDictionary<string, decimal> Percent);
