using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>The year's relative return by strategy, from the mandates' daily values, in percentage points.</summary>
/// <param name="Contributions">They add up to the relative return.</param>
/// <param name="RelativePct">From these values, which need not be the custodians'.</param>
/// <param name="BenchmarkGapPct">The parts' stated benchmarks less the fund's. None if asset management states none.</param>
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

    /// <summary>None without two dates. Each date has a row for each mandate, and one for the fund with its benchmark's return.</summary>
    public static StrategyReturns? Of(IEnumerable<Fact> rows, int year)
    {
        var dates = rows.GroupBy(row => row.Day("date") ?? throw row.Refuse("date", new CellEmpty()))
            .OrderBy(day => day.Key)
            .ToList();
        var pairs = dates.Zip(dates.Skip(1)).Where(pair => pair.Second.Key.Year == year).ToList();
        var days = pairs.Select(pair => Day([.. pair.First], [.. pair.Second])).ToList();
        var factors = Brinson.CarinoFactors([.. days.Select(day => day.Returns)]);
        return days.Count == 0
            ? null
            : new StrategyReturns(
                [
                    .. days.SelectMany(
                            (day, at) => day.Parts.Select(part => (part.Strategy, Pct: 100 * factors[at] * part.Share))
                        )
                        .GroupBy(part => part.Strategy, (name, same) => (name, same.Sum(part => part.Pct))),
                ],
                100
                    * (
                        Statistics.Link(days.Select(day => day.Returns.Portfolio))
                        - Statistics.Link(days.Select(day => day.Returns.Benchmark))
                    ),
                days.Select((day, at) => 100 * factors[at] * day.Gap).Aggregate((sum, next) => sum + next),
                [.. pairs.Select(pair => new ValuationPeriod(pair.First.Key, pair.Second.Key))]
            );
    }

    private static string StrategyOf(Fact row) =>
        row.Text("strategy").Replace('-', ' ').Replace('_', ' ').ToLowerInvariant();

    private static (
        (double Portfolio, double Benchmark) Returns,
        List<(string Strategy, double Share)> Parts,
        double? Gap
    ) Day(List<Fact> before, List<Fact> after)
    {
        static double Need(Fact row, string column) => row.Real(column) ?? throw row.Refuse(column, new CellEmpty());
        static (string, string) Key(Fact row) => (StrategyOf(row), row.Text("mandate"));
        var openings = before
            .Where(row => StrategyOf(row) != Fund)
            .GroupBy(Key)
            .ToDictionary(same => same.Key, same => same.Sum(row => Need(row, "market_value")));
        var (whole, mandates) = (openings.Values.Sum(), after.Where(row => StrategyOf(row) != Fund).ToList());
        var lost = openings
            .Where(one => one.Value != 0)
            .Select(one => one.Key)
            .Except(mandates.Select(Key))
            .Select(key => $"{key.Item1} {key.Item2}".Trim())
            .ToList();
        if (
            lost.Count > 0
            || whole <= 0
            || after.Count(row => StrategyOf(row) == Fund) != 1
            || mandates.DistinctBy(Key).Count() < mandates.Count
        )
        {
            throw after[0].Refuse(null, new StrategyRowsAmiss(lost));
        }

        var benchmark = Need(after.First(row => StrategyOf(row) == Fund), "benchmark_return_pct") / 100;
        double Gain(Fact row) =>
            (Need(row, "market_value") - openings.GetValueOrDefault(Key(row)) - (row.Real("flow") ?? 0)) / whole;
        double? IndexGain(Fact row) =>
            openings.GetValueOrDefault(Key(row)) * row.Real("benchmark_return_pct") / 100 / whole;
        List<(string Strategy, double Share)> parts =
        [
            .. mandates
                .Where(row => StrategyOf(row) != Remainder)
                .Select(row =>
                    (
                        StrategyOf(row),
                        Gain(row)
                            - (openings.GetValueOrDefault(Key(row)) * Need(row, "benchmark_return_pct") / 100 / whole)
                    )
                ),
        ];
        var total = mandates.Sum(Gain);
        return (
            (total, benchmark),
            [.. parts, (Remainder, total - benchmark - parts.Sum(part => part.Share))],
            mandates.Select(IndexGain).Aggregate((sum, next) => sum + next) - benchmark
        );
    }
}

internal sealed record StrategyRowsAmiss(IReadOnlyList<string> Lacking) : Objection;
