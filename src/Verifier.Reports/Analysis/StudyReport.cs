using Verifier.Core.Analyses.Study;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Analysis;

/// <summary>
/// The index study's tables and charts, with a column for each alternative. The benchmark comes first.
/// </summary>
internal static class StudyReport
{
    private const int MostGroups = 15;

    public static Publication Of(IndexStudy study, string name, decimal? fundValue)
    {
        var compositions = study.Compositions;
        Block[] blocks =
        [
            Introduction(study),
            Composition(compositions, "Composition"),
            Differences(compositions, "market"),
            Differences(compositions, "country"),
            Differences(compositions, "sector"),
            new Chapter("Return and risk"),
            .. BackTestReport.Of(study),
            new Chapter("Transition"),
            Transition(compositions, "From the benchmark to each alternative", fundValue),
            Trades([.. compositions.Skip(1)]),
            .. OtherProvider(study.OtherProvider, fundValue),
        ];
        return new Publication($"{name}: the index with fewer companies", blocks);
    }

    public static Figures Composition(IReadOnlyList<Composition> all, string title)
    {
        var benchmark = all[0];
        List<object?[]> rows =
        [
            Row("Number of stocks", one => one.Concentration.Stocks),
            Row("Effective number", one => one.Concentration.EffectiveNumber),
            Row("Ten largest, %", one => one.Concentration.TopTenPct),
        ];

        var sizes = benchmark.Weights.GetValueOrDefault("size") ?? [];
        foreach (var size in sizes.Keys.Order(StringComparer.OrdinalIgnoreCase))
        {
            rows.Add(Row($"{Labels.Capital(size)} caps, %", one => one.Weights["size"].GetValueOrDefault(size)));
        }

        rows.Add(Row("Countries", one => one.CountriesByMarket.Count == 0 ? null : one.CountriesByMarket.Values.Sum()));
        var markets = benchmark.CountriesByMarket.Keys.Where(market => market.Length > 0);
        foreach (var market in markets.Order(StringComparer.Ordinal))
        {
            rows.Add(Row($"of which {market}", one => one.CountriesByMarket.GetValueOrDefault(market)));
        }

        return new Figures(title, ["", .. all.Select(one => new ColumnHeading(one.Name, 1))], rows);

        object?[] Row(string label, Func<Composition, object?> figure) => [label, .. all.Select(figure)];
    }

    private static Paragraph Introduction(IndexStudy study)
    {
        const string Method =
            "companies are taken from the largest down until they hold the cut-off's share of the parent index. "
            + "The rules' factors come after.";
        var where = study.HasRegions
            ? "Within each region,"
            : "The file names no regions, so the whole index is cut as one:";
        var when = study.Date is { } date
            ? $" The composition is that of the end of {Labels.English.Month(date)}."
            : "";
        return new Paragraph(Role.Body, $"{where} {Method}{when}");
    }

    private static Block Differences(IReadOnlyList<Composition> all, string grouping)
    {
        if (all[0].Weights.GetValueOrDefault(grouping) is not { } benchmark)
        {
            return Omission.Of($"The table by {grouping}", $"a column {grouping}");
        }

        var alternatives = all.Skip(1).ToList();
        var largestFirst = benchmark.OrderByDescending(group => group.Value).Select(group => group.Key);
        var shown = largestFirst.Index().GroupBy(one => one.Index < MostGroups ? one.Item : "Others", one => one.Item);
        return new Figures(
            $"By {grouping}: the difference from the benchmark, in basis points",
            ["", new("Benchmark, %", 1), .. alternatives.Select(one => new ColumnHeading(one.Name, 0))],
            [.. shown.Select(Row)]
        );

        object?[] Row(IGrouping<string, string> groups)
        {
            var weight = groups.Sum(group => benchmark[group]);
            var differencesBp = alternatives.Select(one => 100 * groups.Sum(group => ActiveWeight(one, group)));
            return [Labels.Capital(groups.Key), weight, .. differencesBp];
        }

        double ActiveWeight(Composition alternative, string group) =>
            alternative.Weights[grouping].GetValueOrDefault(group) - benchmark[group];
    }

    private static Figures Transition(IReadOnlyList<Composition> all, string title, decimal? fundValue)
    {
        const string Note =
            "The trade is buying and selling together. "
            + "Its cost is at the given cost for each market and size, and needs that file.";
        List<object?[]> rows = [Row("Trade, % of the fund", one => one.TradePct), Row("Cost, bp", one => one.CostBp)];
        if ((double?)fundValue is { } value)
        {
            rows.Add(Row("Trade, in money", one => new FormattedValue(one.TradePct * value / 100, 0)));
            rows.Add(Row("Cost, in money", one => new FormattedValue(one.CostBp * value / 10_000, 0)));
        }

        return new Figures(title, ["", .. all.Select(one => one.Name)], rows) { Note = Note };

        object?[] Row(string label, Func<Transition, object?> figure) =>
            [label, .. all.Select(one => figure(one.Transition))];
    }

    private static Graph Trades(IReadOnlyList<Composition> alternatives)
    {
        var names = alternatives.Select(one => one.Name).ToList();
        var trades = new Series("Buying and selling", [.. alternatives.Select(one => one.Transition.TradePct)]);
        return new Graph("Trade needed for the transition", "Per cent of the fund", GraphKind.Columns, names, [trades]);
    }

    private static IEnumerable<Block> OtherProvider(IReadOnlyList<Composition> all, decimal? fundValue)
    {
        if (all.Count == 0)
        {
            return [Omission.Of("A transition to another provider", "that provider's constituents")];
        }

        return
        [
            Composition(all, "Composition of the other provider's index"),
            Transition(all, "From the benchmark to the other provider's index", fundValue),
        ];
    }
}
