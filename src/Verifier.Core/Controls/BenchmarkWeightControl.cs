using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

internal static class BenchmarkWeightControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        facts.Ours.Benchmarks.Select(benchmark => Check(facts, benchmark))
            .DefaultIfEmpty(Results.Check.NotRun(Control.BenchmarkWeight, facts.Fund.Name, new Gap(Lack.Benchmark, "the fund file names no benchmark")));

    private static Check Check(MonthFacts facts, BenchmarkFigures ours)
    {
        var (theirs, securities) = (facts.TheirBenchmark.ByComponent(ours), facts.TheirBenchmark.BySecurity(ours));
        if (ours.Components.Count == 0 || theirs.Count == 0)
        {
            return Results.Check.NotRun(
                Control.BenchmarkWeight, ours.Name, ours.Components.Count == 0 ? ours.ReturnPct.Gap : new Gap(Lack.ManagerFigure, "the manager states no weights"));
        }

        var weights = Differences(ours.Components.ToDictionary(part => part.Name, part => part.WeightPct), theirs)
            .Concat(securities.Count == 0 ? [] : Differences(ours.Members.ToDictionary(member => member.Security, member => member.WeightPct), securities))
            .OrderByDescending(weight => Math.Abs(weight.Bp)).ToList();
        return Results.Check.Measured(Control.BenchmarkWeight, ours.Name, weights[0].Bp, facts.Tolerances.WeightBp) with
        {
            Faults = [.. weights.Where(weight => Math.Abs(weight.Bp) > facts.Tolerances.WeightBp).Take(Results.Check.MostFaults).Select(weight => weight.Fault)],
        };
    }

    private static IEnumerable<(decimal Bp, Fault Fault)> Differences(Dictionary<string, decimal> ours, IReadOnlyList<QuotedWeight> quoted)
    {
        var theirs = quoted.ToDictionary(weight => weight.Component);
        return from name in ours.Keys.Union(theirs.Keys)
               let our = ours.GetValueOrDefault(name)
               let their = theirs.GetValueOrDefault(name)
               select (Tolerances.BasisPoints(our, their?.Pct ?? 0), new Fault(
                   FaultKind.WeightDiffers, name, "", our, their?.Pct ?? 0, "",
                   $"{name} opens at {Say.Fixed(our, 4)}%; the manager has {(their is null ? "no such component" : Say.Number(their.Pct) + "%")}.",
                   their is null ? [] : [their.Origin]));
    }
}
