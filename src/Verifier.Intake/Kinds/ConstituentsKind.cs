using Verifier.Core.Analyses.Indices;
using Verifier.Core.Benchmarks;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.Facts;

namespace Verifier.Intake.Kinds;

/// <summary>The securities that a benchmark may be built from by rule.</summary>
internal sealed class ConstituentsKind : FactKind
{
    public override InputKind Kind => InputKind.Constituents;

    public override IReadOnlyList<FactSpec> Needed =>
        [FactColumns.Security, new(IndexBuilder.MarketCap, FactType.Number)];

    public override IReadOnlyList<FactSpec> FactsReadBy(Fund fund, Party sender) =>
        [.. RuleBenchmark.Reads, .. fund.Benchmarks.SelectMany(benchmark => benchmark.ByRule?.Rules?.Reads ?? [])];
}
