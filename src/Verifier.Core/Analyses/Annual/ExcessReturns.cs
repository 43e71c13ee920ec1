using Verifier.Core.Analyses.Performance;

namespace Verifier.Core.Analyses.Annual;

internal sealed record Quarter(YearMonth End, double ExcessPct, bool IsRising);

/// <summary>A portfolio against its benchmark, over the unbroken run of months that both have up to a last one.</summary>
internal sealed class ExcessReturns(MonthlySeries portfolio, MonthlySeries benchmark, YearMonth last)
{
    public YearMonth First { get; } = portfolio.With(benchmark, (_, _) => 0).RunStart(last);

    /// <summary>The whole calendar quarters. A rising one is one in which the benchmark rose.</summary>
    public IReadOnlyList<Quarter> Quarters =>
        [
            .. from end in MonthlySeries.Range(First.PlusMonths(2), last)
            where end.Month % 3 == 0
            let index = benchmark.LinkedPct(end.PlusMonths(-2), end) ?? 0
            select new Quarter(end, (portfolio.LinkedPct(end.PlusMonths(-2), end) ?? 0) - index, index >= 0),
        ];

    public double? CumulativePct(YearMonth to) => portfolio.LinkedPct(First, to) - benchmark.LinkedPct(First, to);

    public double? ThreeYearPct(YearMonth to) =>
        portfolio.AnnualisedPct(to.PlusMonths(-35), to) - benchmark.AnnualisedPct(to.PlusMonths(-35), to);
}
