using Verifier.Core.Analyses.Performance;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Study;

/// <summary>The cut-offs and the parent's coverage are in per cent of the market.</summary>
internal sealed record StudyQuestion(
    IReadOnlyList<double> CutOffs,
    double ParentCoverage,
    IReadOnlyList<int> ReviewMonths
);

/// <summary>A trade in per cent of the fund, buying and selling together, and its cost.</summary>
internal sealed record Transition(double TradePct, double? CostBp);

/// <summary>An alternative on the last date. Its weights by size, market, country and sector are in per cent.</summary>
internal sealed record Composition(
    string Name,
    Concentration Concentration,
    IReadOnlyDictionary<string, Dictionary<string, double>> Weights,
    IReadOnlyDictionary<string, int> CountriesByMarket,
    Transition Transition
);

/// <summary>An alternative's past. The tests are with no buffer and with each buffer, and in the exposures the parent stands for the market.</summary>
internal sealed record AlternativeRecord(
    string Name,
    IReadOnlyList<BackTest> Tests,
    RiskFigures Risk,
    Regression? Exposures
);

/// <summary>What changes if a benchmark has fewer companies. The parent comes first in each list.</summary>
internal sealed record IndexStudy(
    YearMonth? Date,
    IReadOnlyList<YearMonth> Months,
    IReadOnlyList<Composition> Compositions,
    IReadOnlyList<AlternativeRecord> Histories,
    IReadOnlyList<string> Factors,
    IReadOnlyList<Composition> OtherProvider
)
{
    public static readonly double[] Buffers = [0, 1, 2];

    private static readonly string[] Groupings = ["size", "market", "country", "sector"];

    public bool HasRegions { get; init; }

    public static IndexStudy Of(
        Universe universe,
        StudyQuestion question,
        IReadOnlyDictionary<string, MonthlySeries> factors,
        Universe? other,
        double otherCoverage
    )
    {
        var alternatives = Alternatives(universe, question.CutOffs, question.ParentCoverage);
        var parent = Members(universe, alternatives[0], new double[universe.Days[^1].Listings.Length]);
        List<YearMonth> months = [.. universe.Days.Skip(1).Select(day => day.Month!.Value)];
        var compositions = Task.Run(() => Compose(universe, alternatives, parent));
        var histories =
            months.Count == 0 || !universe.Table.Has(Universe.ReturnColumn)
                ? []
                : Test(universe, question, alternatives, months, factors);
        return new IndexStudy(
            universe.Days[^1].Month,
            histories.Count == 0 ? [] : months,
            compositions.GetAwaiter().GetResult(),
            histories,
            [.. factors.Keys],
            other is null ? [] : Compose(other, Alternatives(other, question.CutOffs, otherCoverage), parent)
        )
        {
            HasRegions = universe.Days[^1].Listings.Any(listing => universe[listing].Text("region").Length > 0),
        };
    }

    private static List<Alternative> Alternatives(Universe universe, IEnumerable<double> cutOffs, double coverage) =>
        [
            new("Benchmark"),
            .. cutOffs
                .Where(cutOff => cutOff < coverage)
                .Select(cutOff => new Alternative(
                    FormattableString.Invariant($"{(decimal)cutOff:0.##########}% coverage"),
                    cutOff / coverage
                )),
            .. universe.Table.Rows.Any(Universe.IsSmall)
                ? [new Alternative("No small caps", DropsSmallCaps: true)]
                : Array.Empty<Alternative>(),
        ];

    private static List<AlternativeRecord> Test(
        Universe universe,
        StudyQuestion question,
        List<Alternative> alternatives,
        List<YearMonth> months,
        IReadOnlyDictionary<string, MonthlySeries> factors
    )
    {
        var reviews = universe
            .Days.Index()
            .AsParallel()
            .AsOrdered()
            .Select(day =>
                day.Index == 0 || question.ReviewMonths.Contains(day.Item.Month!.Value.Month) ? day.Item.Ahead() : null
            )
            .ToList();
        var tests = alternatives
            .AsParallel()
            .AsOrdered()
            .Select(one =>
                Buffers
                    .Take(one.Share is null ? 1 : Buffers.Length)
                    .Select(points => BackTest.Run(universe, one, points / question.ParentCoverage, reviews))
                    .ToList()
            )
            .ToList();
        var known = months
            .Index()
            .Where(month => factors.Values.All(series => series[month.Item] is not null))
            .ToList();
        return
        [
            .. alternatives.Select(
                (one, at) =>
                    new AlternativeRecord(
                        one.Name,
                        tests[at],
                        RiskFigures.Of(tests[at][0].Returns, tests[0][0].Returns, null),
                        at == 0 || factors.Count == 0
                            ? null
                            : Regression.Of(
                                [.. known.Select(month => tests[at][0].Returns[month.Index])],
                                [
                                    [.. known.Select(month => tests[0][0].Returns[month.Index])],
                                    .. factors.Values.Select(series =>
                                        known.Select(month => series[month.Item]!.Value).ToList()
                                    ),
                                ]
                            )
                    )
            ),
        ];
    }

    private static Dictionary<string, (Fact Row, double Weight, double CostBp)> Members(
        Universe universe,
        Alternative alternative,
        double[] ahead
    )
    {
        var members = universe
            .Days[^1]
            .Listings.Where((listing, at) => listing.Cap * listing.Factor > 0 && alternative.Takes(listing, ahead[at]))
            .ToList();
        var total = members.Sum(listing => listing.Cap * listing.Factor) is > 0 and var sum
            ? sum
            : throw new RefusalException(universe.Table.File, new AlternativeIsEmpty(alternative.Name));
        return members.ToDictionary(
            listing => universe[listing].Security,
            listing => (universe[listing], listing.Cap * listing.Factor / total, listing.CostBp)
        );
    }

    private static List<Composition> Compose(
        Universe universe,
        List<Alternative> alternatives,
        Dictionary<string, (Fact Row, double Weight, double CostBp)> from
    )
    {
        var ahead = universe.Days[^1].Ahead();
        return
        [
            .. alternatives.Select(alternative =>
            {
                var members = Members(universe, alternative, ahead);
                var trades = members
                    .Keys.Union(from.Keys)
                    .Select(name =>
                        (
                            Size: Math.Abs(
                                members.GetValueOrDefault(name).Weight - from.GetValueOrDefault(name).Weight
                            ),
                            (members.TryGetValue(name, out var one) ? one : from[name]).CostBp
                        )
                    )
                    .ToList();
                return new Composition(
                    alternative.Name,
                    Concentration.Of([.. members.Values.Select(one => one.Weight)]),
                    Groupings
                        .Where(universe.Table.Has)
                        .ToDictionary(
                            column => column,
                            column =>
                                members
                                    .Values.AggregateBy(
                                        one => one.Row.Text(column),
                                        0.0,
                                        (sum, one) => sum + (100 * one.Weight)
                                    )
                                    .ToDictionary()
                        ),
                    members
                        .Values.Where(one => one.Row.Text("country").Length > 0)
                        .DistinctBy(one => one.Row.Text("country"))
                        .CountBy(one => one.Row.Text("market"))
                        .ToDictionary(),
                    new Transition(
                        100 * trades.Sum(trade => trade.Size),
                        Statistics.Finite(trades.Sum(trade => trade.Size * trade.CostBp))
                    )
                );
            }),
        ];
    }
}

internal sealed record AlternativeIsEmpty(string Name) : Objection;
