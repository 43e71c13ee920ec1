using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Each benchmark's opening weights against the manager's, by component and, where it states them, by security.
/// </summary>
internal sealed class BenchmarkWeightControl : IControl
{
    public Control Control => Control.BenchmarkWeight;

    public bool IsAgainstManager => true;

    public bool IsInBasisPoints => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Ours.Benchmarks.Count == 0
            ? [Check.NotRun(Control, facts.Fund.Name, new Gap(MissingInput.Benchmark, new FundHasNoBenchmark()))]
            : facts.Ours.Benchmarks.Select(benchmark => CheckOf(facts, benchmark));

    private static Check CheckOf(MonthFacts facts, BenchmarkFigures ours)
    {
        if (ours.Components.Count == 0)
        {
            return Check.NotRun(Control.BenchmarkWeight, ours.Name, ours.ReturnPct.Gap);
        }

        var byComponent = facts.TheirBenchmark.ByComponent(ours);
        if (byComponent.Count == 0)
        {
            return Check.NotRun(
                Control.BenchmarkWeight,
                ours.Name,
                new Gap(MissingInput.ManagerFigure, new NoQuotedWeights())
            );
        }

        var differences = Differences(
            ours.Components.ToDictionary(part => part.Name, part => part.WeightPct),
            byComponent
        );
        if (facts.TheirBenchmark.BySecurity(ours) is [_, ..] bySecurity)
        {
            differences = differences.Concat(
                Differences(
                    ours.Constituents.ToDictionary(
                        constituent => constituent.Security.Code,
                        constituent => constituent.WeightPct
                    ),
                    bySecurity
                )
            );
        }

        var largestFirst = differences.OrderByDescending(weight => Math.Abs(weight.Bp)).ToList();
        var breaking = largestFirst.Where(weight => Math.Abs(weight.Bp) > facts.Tolerances.WeightBp);
        var check = Check.Measured(Control.BenchmarkWeight, ours.Name, largestFirst[0].Bp, facts.Tolerances.WeightBp);
        return check with { Faults = [.. breaking.Take(Check.MostFaults).Select(weight => weight.Fault)] };
    }

    private static IEnumerable<(decimal Bp, Fault Fault)> Differences(
        Dictionary<string, decimal> ours,
        IReadOnlyList<QuotedWeight> quoted
    )
    {
        var theirs = quoted.ToDictionary(weight => weight.Component);
        foreach (var name in ours.Keys.Union(theirs.Keys))
        {
            var ourPct = ours.GetValueOrDefault(name);
            var their = theirs.GetValueOrDefault(name);
            var theirPct = their?.Pct ?? 0;
            var detail = new WeightDiffers(name, ourPct, their?.Pct);
            var fault = new Fault(
                FaultKind.WeightDiffers,
                name,
                SecurityId.None,
                ourPct,
                theirPct,
                "",
                detail,
                their is null ? [] : [their.Origin]
            );
            yield return (Tolerances.BasisPoints(ourPct, theirPct), fault);
        }
    }
}

[StoredAs("fund-has-no-benchmark")]
internal sealed record FundHasNoBenchmark : Finding;

[StoredAs("no-quoted-weights")]
internal sealed record NoQuotedWeights : Finding;

[StoredAs("weight-differs", "component", "our_pct", "their_pct")]
internal sealed record WeightDiffers(string Component, decimal OurPct, decimal? TheirPct) : Finding;
