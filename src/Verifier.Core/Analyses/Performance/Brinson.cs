namespace Verifier.Core.Analyses.Performance;

/// <summary>A segment in one period. Weights and returns are fractions.</summary>
internal sealed record Segment(
    string Name,
    double Weight,
    double BenchmarkWeight,
    double Return,
    double BenchmarkReturn
);

/// <summary>A period's segments, and the whole's own returns where they are known apart from those.</summary>
internal sealed record AttributionPeriod(
    IReadOnlyList<Segment> Segments,
    double? Return = null,
    double? BenchmarkReturn = null
)
{
    public (double Portfolio, double Benchmark) Returns =>
        (
            Return ?? Segments.Sum(one => one.Weight * one.Return),
            BenchmarkReturn ?? Segments.Sum(one => one.BenchmarkWeight * one.BenchmarkReturn)
        );
}

internal sealed record SegmentEffect(string Segment, double Allocation, double Selection);

/// <summary>
/// Brinson-Hood-Beebower attribution, with interaction inside selection. The effects and <see cref="Other"/> add up to
/// the relative return.
/// </summary>
internal sealed record Brinson(IReadOnlyList<SegmentEffect> Segments, double Return, double BenchmarkReturn)
{
    public double Allocation => Segments.Sum(one => one.Allocation);

    public double Selection => Segments.Sum(one => one.Selection);

    /// <summary>What opening weights cannot show: flows within a period.</summary>
    public double Other => Return - BenchmarkReturn - Allocation - Selection;

    public static Brinson Of(IReadOnlyList<AttributionPeriod> periods)
    {
        var factors = CarinoFactors([.. periods.Select(period => period.Returns)]);
        var effects = periods.SelectMany(
            (period, at) =>
                period.Segments.Select(one => new SegmentEffect(
                    one.Name,
                    factors[at] * (one.Weight - one.BenchmarkWeight) * one.BenchmarkReturn,
                    factors[at] * one.Weight * (one.Return - one.BenchmarkReturn)
                ))
        );
        var bySegment = effects
            .GroupBy(one => one.Segment)
            .Select(same => new SegmentEffect(
                same.Key,
                same.Sum(one => one.Allocation),
                same.Sum(one => one.Selection)
            ));
        return new Brinson(
            [.. bySegment],
            Statistics.Link(periods.Select(period => period.Returns.Portfolio)),
            Statistics.Link(periods.Select(period => period.Returns.Benchmark))
        );
    }

    /// <summary>
    /// What each period's effects are multiplied by, so that they add up to the difference of the linked returns.
    /// </summary>
    public static double[] CarinoFactors(IReadOnlyList<(double Portfolio, double Benchmark)> returns)
    {
        static double Factor(double portfolio, double benchmark) =>
            Math.Abs(portfolio - benchmark) < 1e-9
                ? 1 / (1 + portfolio)
                : (Math.Log(1 + portfolio) - Math.Log(1 + benchmark)) / (portfolio - benchmark);
        var whole = Factor(
            Statistics.Link(returns.Select(one => one.Portfolio)),
            Statistics.Link(returns.Select(one => one.Benchmark))
        );
        return [.. returns.Select(one => Factor(one.Portfolio, one.Benchmark) / whole)];
    }
}
