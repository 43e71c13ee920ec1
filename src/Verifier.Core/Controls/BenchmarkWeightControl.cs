using Verifier.Core.Benchmarks;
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
        var theirs = facts.Manager.Weights.Where(quoted => quoted.Benchmark == ours.Name).ToList();
        if (ours.Components.Count == 0 || theirs.Count == 0)
        {
            return Results.Check.NotRun(
                Control.BenchmarkWeight, ours.Name, ours.Components.Count == 0 ? ours.ReturnPct.Gap : new Gap(Lack.ManagerFigure, "the manager states no weights"));
        }

        var weights = (
            from name in ours.Components.Select(part => part.Name).Union(theirs.Select(quoted => quoted.Component))
            let our = ours.Components.FirstOrDefault(part => part.Name == name)?.WeightPct ?? 0
            let their = theirs.FirstOrDefault(quoted => quoted.Component == name)
            let difference = Tolerances.BasisPoints(our, their?.Pct ?? 0)
            orderby Math.Abs(difference) descending
            select (Difference: difference, Fault: new Fault(
                FaultKind.WeightDiffers, name, "", our, their?.Pct ?? 0, "",
                $"{name} opens at {Say.Fixed(our, 4)}%; the manager has {(their is null ? "no such component" : Say.Number(their.Pct) + "%")}.",
                their is null ? [] : [their.Origin]))).ToList();
        return Results.Check.Measured(Control.BenchmarkWeight, ours.Name, weights[0].Difference, facts.Tolerances.WeightBp) with
        {
            Faults = [.. weights.Where(weight => Math.Abs(weight.Difference) > facts.Tolerances.WeightBp).Select(weight => weight.Fault)],
        };
    }
}
