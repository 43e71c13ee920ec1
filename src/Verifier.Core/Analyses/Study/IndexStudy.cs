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

/// <summary>
/// An alternative's past. The tests are with no buffer and with each buffer, and in the exposures the parent stands for
/// the market.
/// </summary>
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

    private static List<Alternative> Alternatives(Universe universe, IEnumerable<double> cutOffs, double coverage)
    {
        List<Alternative> alternatives = [new("Benchmark")];
        foreach (var cutOff in cutOffs.Where(cutOff => cutOff < coverage))
        {
            var name = FormattableString.Invariant($"{(decimal)cutOff:0.##########}% coverage");
            alternatives.Add(new Alternative(name, Share: cutOff / coverage));
        }

        if (universe.Table.Rows.Any(Universe.IsSmall))
        {
            alternatives.Add(new Alternative("No small caps", DropsSmallCaps: true));
        }

        return alternatives;
    }

    private static List<AlternativeRecord> Test(
        Universe universe,
        StudyQuestion question,
        List<Alternative> alternatives,
        List<YearMonth> months,
        IReadOnlyDictionary<string, MonthlySeries> factors
    )
    {
        var reviews = universe.Days.AsParallel().AsOrdered().Select(RanksIfReviewed).ToList();
        var tests = alternatives.AsParallel().AsOrdered().Select(WithEachBuffer).ToList();
        var parentReturns = tests[0][0].Returns;
        List<AlternativeRecord> records = [];
        foreach (var (at, alternative) in alternatives.Index())
        {
            var returns = tests[at][0].Returns;
            var risk = RiskFigures.Of(returns, parentReturns, riskFree: null);
            var exposures = at == 0 || factors.Count == 0 ? null : Exposures(returns, parentReturns, months, factors);
            records.Add(new AlternativeRecord(alternative.Name, tests[at], risk, exposures));
        }

        return records;

        double[]? RanksIfReviewed(UniverseDay day, int index) =>
            index == 0 || question.ReviewMonths.Contains(day.Month!.Value.Month) ? day.Ahead() : null;

        // A buffer matters only where there is a cut.
        List<BackTest> WithEachBuffer(Alternative alternative)
        {
            var buffers = alternative.Share is null ? Buffers[..1] : Buffers;
            return
            [
                .. buffers.Select(points =>
                    BackTest.Run(universe, alternative, points / question.ParentCoverage, reviews)
                ),
            ];
        }
    }

    /// <summary>Over the months that every factor has.</summary>
    private static Regression? Exposures(
        IReadOnlyList<double> returns,
        IReadOnlyList<double> parentReturns,
        List<YearMonth> months,
        IReadOnlyDictionary<string, MonthlySeries> factors
    )
    {
        var known = months
            .Index()
            .Where(month => factors.Values.All(series => series[month.Item] is not null))
            .ToList();
        var outcome = known.Select(month => returns[month.Index]).ToList();
        var market = known.Select(month => parentReturns[month.Index]).ToList();
        var others = factors.Values.Select(series => known.Select(month => series[month.Item]!.Value).ToList());
        return Regression.Of(outcome, [market, .. others]);
    }

    private static Dictionary<string, Member> Members(Universe universe, Alternative alternative, double[] ahead)
    {
        var members = universe
            .Days[^1]
            .Listings.Where((listing, at) => listing.Size > 0 && alternative.Takes(listing, ahead[at]))
            .ToList();
        var total = members.Sum(listing => listing.Size);
        if (total <= 0)
        {
            throw new RefusalException(universe.Table.File, new AlternativeIsEmpty(alternative.Name));
        }

        return members.ToDictionary(
            listing => universe[listing].Security,
            listing => new Member(universe[listing], listing.Size / total, listing.CostBp)
        );
    }

    private static List<Composition> Compose(
        Universe universe,
        List<Alternative> alternatives,
        Dictionary<string, Member> from
    )
    {
        var ahead = universe.Days[^1].Ahead();
        return [.. alternatives.Select(CompositionOf)];

        Composition CompositionOf(Alternative alternative)
        {
            var members = Members(universe, alternative, ahead);
            var concentration = Concentration.Of([.. members.Values.Select(one => one.Weight)]);
            var weights = Groupings
                .Where(universe.Table.Has)
                .ToDictionary(column => column, column => WeightsBy(column, members.Values));
            var countries = members
                .Values.Where(one => one.Row.Text("country").Length > 0)
                .DistinctBy(one => one.Row.Text("country"));
            var countriesByMarket = countries.CountBy(one => one.Row.Text("market")).ToDictionary();
            return new Composition(
                alternative.Name,
                concentration,
                weights,
                countriesByMarket,
                TransitionOf(from, members)
            );
        }
    }

    private static Dictionary<string, double> WeightsBy(string column, IEnumerable<Member> members) =>
        members.AggregateBy(one => one.Row.Text(column), 0.0, (sum, one) => sum + (100 * one.Weight)).ToDictionary();

    private static Transition TransitionOf(Dictionary<string, Member> from, Dictionary<string, Member> to)
    {
        var traded = 0.0;
        var cost = 0.0;
        foreach (var security in to.Keys.Union(from.Keys))
        {
            var size = Math.Abs(to.GetValueOrDefault(security).Weight - from.GetValueOrDefault(security).Weight);
            var member = to.TryGetValue(security, out var bought) ? bought : from[security];
            traded += size;
            cost += size * member.CostBp;
        }

        return new Transition(100 * traded, Statistics.Finite(cost));
    }

    private readonly record struct Member(Fact Row, double Weight, double CostBp);
}

internal sealed record AlternativeIsEmpty(string Name) : Objection;
