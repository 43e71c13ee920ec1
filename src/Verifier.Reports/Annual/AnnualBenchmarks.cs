using Verifier.Core.Analyses.Annual;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>The benchmarks' weights at both ends of the year, and what changed them.</summary>
internal static class AnnualBenchmarks
{
    private const int MostComponents = 12;

    public static IEnumerable<Block> Of(FundYear year)
    {
        if (year.Months[^1].Findings.Benchmarks.Count == 0)
        {
            return [Omission.Of("The benchmark", "benchmarks in the fund file")];
        }

        var changes = NewWeights(year)
            .Concat(Rebalancings(year))
            .DefaultIfEmpty("No new weights were set in the year.");
        return [Weights(year), .. changes.Select(text => new Paragraph(Role.Body, text))];
    }

    private static Figures Weights(FundYear year)
    {
        var first = year.Months[0].Findings;
        var last = year.Months[^1].Findings;
        List<object?[]> rows = [];
        foreach (var benchmark in last.Benchmarks.Select(month => month.Ours))
        {
            rows.Add([$"{benchmark.Name}: {Rule(year.Fund.FindBenchmark(benchmark.Name))}"]);
            var atFirst = first.Benchmarks.FirstOrDefault(month => month.Ours.Name == benchmark.Name)?.Ours;
            foreach (var component in benchmark.Components.Take(MostComponents))
            {
                var before = atFirst?.Components.FirstOrDefault(one => one.Name == component.Name);
                rows.Add([component.Name, before?.WeightPct, component.WeightPct]);
            }
        }

        ColumnHeading[] heads = ["", Labels.English.MonthName(first.Month), Labels.English.MonthName(last.Month)];
        return new Figures("The benchmarks' opening weights, per cent", heads, rows);
    }

    private static IEnumerable<string> NewWeights(FundYear year)
    {
        foreach (var benchmark in year.Fund.Benchmarks)
        {
            // The first weights are no change, and those set at a month's end hold from the next.
            foreach (var set in benchmark.Weights.Skip(1))
            {
                var from = set.SetAt.PlusMonths(1);
                if (from.Year == year.Year)
                {
                    var weights = set.Percent.Select(weight => $"{weight.Key} {Display.Number(weight.Value)}%");
                    var listed = Display.List(weights, MostComponents);
                    yield return $"From {Labels.English.Month(from)}, {benchmark.Name} has {listed}.";
                }
            }
        }
    }

    private static IEnumerable<string> Rebalancings(FundYear year)
    {
        foreach (var findings in year.Months.Select(month => month.Findings))
        {
            var month = Labels.English.MonthName(findings.Month);
            foreach (var rebalancing in findings.Rebalancings)
            {
                yield return $"Rebalancing of {rebalancing.Benchmark} was triggered at the end of {month}.";
            }
        }
    }

    private static string Rule(Benchmark? benchmark) =>
        benchmark switch
        {
            { ByRule: not null } => "built by rule from its constituents",
            { WeightedBy.Count: > 0 } => "weighted by its portfolios' values",
            { Rebalance: Rebalance.Drift } => "drifts with its parts' returns",
            _ => $"reset {benchmark?.Rebalance.Code()}",
        };
}
