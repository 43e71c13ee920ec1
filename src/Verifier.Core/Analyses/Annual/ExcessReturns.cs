using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Annual;

internal sealed record Quarter(YearMonth End, double ExcessPct, bool IsRising);

/// <summary>
/// A portfolio against its benchmark, over the unbroken run of months that both have up to a last one.
/// </summary>
internal sealed class ExcessReturns(MonthlySeries portfolio, MonthlySeries benchmark, YearMonth last)
{
    public YearMonth First { get; } = portfolio.With(benchmark, (_, _) => 0).RunStart(last);

    /// <summary>The whole calendar quarters. A rising one is one in which the benchmark rose.</summary>
    public IReadOnlyList<Quarter> Quarters =>
        [.. MonthlySeries.Range(First.PlusMonths(2), last).Where(month => month.Month % 3 == 0).Select(QuarterTo)];

    public double? CumulativePct(YearMonth to) => portfolio.LinkedPct(First, to) - benchmark.LinkedPct(First, to);

    public double? ThreeYearPct(YearMonth to) =>
        portfolio.AnnualisedPct(to.PlusMonths(-35), to) - benchmark.AnnualisedPct(to.PlusMonths(-35), to);

    private Quarter QuarterTo(YearMonth end)
    {
        var start = end.PlusMonths(-2);
        var portfolioPct = portfolio.LinkedPct(start, end) ?? 0;
        var benchmarkPct = benchmark.LinkedPct(start, end) ?? 0;
        return new Quarter(end, portfolioPct - benchmarkPct, IsRising: benchmarkPct >= 0);
    }
}
