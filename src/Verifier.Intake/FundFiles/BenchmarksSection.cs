using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Facts;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class BenchmarksSection
{
    // Lets three thirds be written as 33.333, and moves a month's return of 10% by 0.01 bp at most.
    private const decimal SumSlack = 0.001m;
    private const decimal LargestWeight = 1_000;

    public static IReadOnlyList<Benchmark> Read(YamlValue section)
    {
        List<Benchmark> benchmarks = [.. section.Entries().Select(ReadBenchmark)];
        var components = benchmarks.ToDictionary(
            benchmark => benchmark.Name,
            IReadOnlyList<string> (benchmark) => [.. benchmark.Components]
        );
        new Nesting(
            section,
            components,
            "Remove one of these components. If an index is meant, give the benchmark another name."
        ).Check();
        return benchmarks;
    }

    private static Benchmark ReadBenchmark(YamlValue entry)
    {
        if (!entry["rules"].IsMissing)
        {
            entry.WithKeys("rules", "constituents", "withholding_tax_pct");
            var taxes = entry["withholding_tax_pct"]
                .Entries()
                .DistinctBy(tax => Countries.Code(tax.Key))
                .ToDictionary(tax => Countries.Code(tax.Key), tax => tax.NumberBetween(0, 100) ?? 0);
            return new Benchmark(entry.Key, Rebalance.Monthly, [])
            {
                ByRule = new(
                    entry["rules"].FilePath() ?? "",
                    entry.Required("constituents", "ftse").OneLine() ?? "",
                    taxes
                ),
            };
        }

        if (!entry["weighted_by"].IsMissing)
        {
            return new Benchmark(entry.Key, Rebalance.Monthly, [])
            {
                WeightedBy = entry
                    .WithKeys("weighted_by")["weighted_by"]
                    .Entries()
                    .ToDictionary(part => part.Key, part => new PortfolioId(part.Text() ?? "")),
            };
        }

        entry.WithKeys("rebalance", "weights", "trigger", "rules", "weighted_by");
        var weights = entry.Required("weights", "{2023-12: {WORLD: 100}}");
        var months = weights.Entries();
        if (weights.IsMap && months.Count == 0)
        {
            weights.Fault("No weights are listed.", "Add them, as in 2023-12: {WORLD: 100}");
        }

        var listed = new SortedDictionary<YearMonth, ListedWeights>();
        foreach (var month in months)
        {
            var percent = ReadWeights(month);
            if (month.KeyValue.Month() is { } setAt && !listed.TryAdd(setAt, new ListedWeights(setAt, percent)))
            {
                month.Fault($"{Display.Month(setAt)} is listed twice.", "Keep one of them.");
            }
        }

        // With one component there is nothing to drift, so the rule may be left out.
        var rebalance = listed.Values.Any(set => set.Percent.Count > 1)
            ? entry.Required("rebalance", "monthly (or drift)")
            : entry["rebalance"];
        return new Benchmark(entry.Key, rebalance.Choice<Rebalance>() ?? Rebalance.Monthly, [.. listed.Values])
        {
            Trigger = entry["trigger"].IsMissing
                ? null
                : ReadTrigger(entry["trigger"], [.. listed.Values.SelectMany(set => set.Percent.Keys).Distinct()]),
        };
    }

    /// <summary>What a benchmark names in the sections that are read after it.</summary>
    public static void CheckNames(YamlValue section, Fund fund, IReadOnlyList<SourceEntry> sources)
    {
        foreach (var entry in section.Entries())
        {
            entry["constituents"]
                .NameAmong(
                    [
                        .. sources
                            .Where(one => one.Source.Kind == InputKind.Constituents)
                            .Select(one => one.Source.Provider),
                    ],
                    "sources of constituents"
                );
            entry["weighted_by"]
                .Entries()
                .ToList()
                .ForEach(part =>
                    part.NameAmong([.. fund.Portfolios.Select(portfolio => portfolio.Name.Code)], "portfolios")
                );
        }
    }

    private static Trigger ReadTrigger(YamlValue trigger, IReadOnlyCollection<string> components) =>
        new(
            trigger
                .WithKeys("component", "strategic_pct", "points")
                .Required("component", "equity")
                .NameAmong(components, "components")
                ?? "",
            trigger.Required("strategic_pct", "70").NumberBetween(0, 100) ?? 0,
            trigger.Required("points", "2").NumberBetween(0, 100) ?? 0
        );

    private static Dictionary<string, decimal> ReadWeights(YamlValue month)
    {
        var weights = month.Entries().ToDictionary(component => component.Key, ReadWeight);
        var sum = weights.Values.Sum() ?? 0;
        if ((month.IsMap || month.IsMissing) && !weights.ContainsValue(null) && Math.Abs(sum - 100) > SumSlack)
        {
            month.Fault(
                $"The weights add up to {Display.Number(sum)}, not 100.",
                sum == 1 ? "Give them in per cent: 60, not 0.6." : "Correct them; they are in per cent."
            );
        }

        return weights.ToDictionary(weight => weight.Key, weight => weight.Value ?? 0);
    }

    private static decimal? ReadWeight(YamlValue component)
    {
        if (component.IsDecimalsAfterComma)
        {
            component.FaultDecimalComma();
        }
        else if (component.IsMissing)
        {
            component.Fault(
                $"{Spelling.Quote(component.Key)} has no weight.",
                "Write name: per cent, with a space after the colon."
            );
        }

        return component.NumberBetween(-LargestWeight, LargestWeight);
    }
}
