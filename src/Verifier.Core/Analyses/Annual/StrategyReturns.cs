using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>The year's relative return by strategy, from the mandates' daily values, in percentage points.</summary>
/// <param name="Contributions">They add up to the relative return.</param>
/// <param name="RelativePct">From these values, which need not be the custodians'.</param>
/// <param name="BenchmarkGapPct">The parts' stated benchmarks less the fund's. None if asset management states
/// none.</param>
/// <param name="Steps">From each date of the values to the next.</param>
internal sealed record StrategyReturns(
    IReadOnlyList<(string Strategy, double Pct)> Contributions,
    double RelativePct,
    double? BenchmarkGapPct,
    IReadOnlyList<ValuationPeriod> Steps
)
{
    private const int LongestHoliday = 6;

    public const string Fund = "fund",
        Remainder = "asset management";

    public static readonly FactSpec[] Needs =
    [
        new("date", FactType.Date),
        new("strategy", FactType.Text),
        new("market_value", FactType.Number),
        new("benchmark_return_pct", FactType.Number),
    ];

    public static readonly FactSpec[] MayHave = [new("mandate", FactType.Text), new("flow", FactType.Number)];

    public ValuationPeriod Period => new(Steps[0].Opening, Steps[^1].Closing);

    /// <summary>The steps that are far longer than the usual one, so that dates seem to be lacking.</summary>
    public IReadOnlyList<ValuationPeriod> Skips
    {
        get
        {
            static int Length(ValuationPeriod step) => NodaTime.Period.DaysBetween(step.Opening, step.Closing);
            var usual = Steps.Select(Length).Order().ElementAt((Steps.Count - 1) / 2);
            return [.. Steps.Where(step => Length(step) > Math.Max(LongestHoliday, usual * 3 / 2))];
        }
    }

    public bool Breaks(Funds.Tolerances tolerances) =>
        BenchmarkGapPct is { } gap && Math.Abs((decimal)gap * 100) > tolerances.ReturnBp;

    /// <summary>
    /// None without two dates. Each date has a row for each mandate, and one for the fund with its benchmark's return.
    /// </summary>
    public static StrategyReturns? Of(IEnumerable<Fact> rows, int year)
    {
        var dates = rows.GroupBy(row => row.RequiredDay("date")).OrderBy(day => day.Key).ToList();
        var pairs = dates.Zip(dates.Skip(1)).Where(pair => pair.Second.Key.Year == year).ToList();
        if (pairs.Count == 0)
        {
            return null;
        }

        var days = pairs.Select(pair => DayOf(before: [.. pair.First], after: [.. pair.Second])).ToList();
        var factors = Brinson.CarinoFactors([.. days.Select(day => (day.Return, day.BenchmarkReturn))]);
        var linkedParts = days.SelectMany(
            (day, at) => day.Parts.Select(part => (part.Strategy, Pct: 100 * factors[at] * part.Share))
        );
        var contributions = linkedParts.GroupBy(
            part => part.Strategy,
            (name, same) => (name, same.Sum(part => part.Pct))
        );

        var linked = Statistics.Link(days.Select(day => day.Return));
        var linkedBenchmark = Statistics.Link(days.Select(day => day.BenchmarkReturn));
        var gapPct = days.Select((day, at) => 100 * factors[at] * day.BenchmarkGap).SumIfAllKnown();
        var steps = pairs.Select(pair => new ValuationPeriod(pair.First.Key, pair.Second.Key));
        return new StrategyReturns([.. contributions], 100 * (linked - linkedBenchmark), gapPct, [.. steps]);
    }

    private static string StrategyOf(Fact row) =>
        row.Text("strategy").Replace('-', ' ').Replace('_', ' ').ToLowerInvariant();

    private static (string Strategy, string Mandate) MandateOf(Fact row) => (StrategyOf(row), row.Text("mandate"));

    private static Day DayOf(List<Fact> before, List<Fact> after)
    {
        var openings = before
            .Where(row => StrategyOf(row) != Fund)
            .GroupBy(MandateOf)
            .ToDictionary(same => same.Key, same => same.Sum(row => row.RequiredReal("market_value")));
        var capital = openings.Values.Sum();
        var mandates = after.Where(row => StrategyOf(row) != Fund).ToList();
        var fundRows = after.Where(row => StrategyOf(row) == Fund).ToList();

        var lost = openings
            .Where(one => one.Value != 0)
            .Select(one => one.Key)
            .Except(mandates.Select(MandateOf))
            .ToList();
        var hasOneTwice = mandates.DistinctBy(MandateOf).Count() < mandates.Count;
        if (lost.Count > 0 || hasOneTwice || capital <= 0 || fundRows.Count != 1)
        {
            var names = lost.Select(one => $"{one.Strategy} {one.Mandate}".Trim());
            throw after[0].Refuse(null, new StrategyRowsAmiss([.. names]));
        }

        var benchmarkReturn = fundRows[0].RequiredReal("benchmark_return_pct") / 100;
        var parts = mandates.Where(row => StrategyOf(row) != Remainder).Select(Excess).ToList();
        var fundReturn = mandates.Sum(Gain);
        parts.Add((Remainder, fundReturn - benchmarkReturn - parts.Sum(part => part.Share)));

        var benchmarkGains = mandates.Select(row => BenchmarkGain(row, row.Real("benchmark_return_pct")));
        return new Day(fundReturn, benchmarkReturn, parts, benchmarkGains.SumIfAllKnown() - benchmarkReturn);

        // Each gain is a share of the whole fund's capital, so the mandates' gains add up.
        double Gain(Fact row) => (row.RequiredReal("market_value") - Opening(row) - (row.Real("flow") ?? 0)) / capital;

        double? BenchmarkGain(Fact row, double? pct) => Opening(row) * pct / 100 / capital;

        (string Strategy, double Share) Excess(Fact row) =>
            (StrategyOf(row), Gain(row) - BenchmarkGain(row, row.RequiredReal("benchmark_return_pct"))!.Value);

        double Opening(Fact row) => openings.GetValueOrDefault(MandateOf(row));
    }

    private sealed record Day(
        double Return,
        double BenchmarkReturn,
        List<(string Strategy, double Share)> Parts,
        double? BenchmarkGap
    );
}

internal sealed record StrategyRowsAmiss(IReadOnlyList<string> Lacking) : Objection;
