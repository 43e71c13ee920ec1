using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>
/// Attribution from a table with a row for each period and segment: the portfolio's and the benchmark's weights and
/// returns, as fractions.
/// </summary>
internal static class SegmentRows
{
    private const double WeightSlack = 0.001;

    public static readonly FactSpec[] Needs =
    [
        new("date", FactType.Date),
        new("segment", FactType.Text),
        .. new[] { "wp", "wb", "rp", "rb" }.Select(name => new FactSpec(name, FactType.Number)),
    ];

    public static Brinson? Attribute(IEnumerable<Fact> rows)
    {
        var periods = rows.GroupBy(row => row.Day("date")).OrderBy(period => period.Key).Select(PeriodOf).ToList();
        return periods.Count > 0 ? Brinson.Of(periods) : null;
    }

    public static IReadOnlyList<YearMonth> Months(IEnumerable<Fact> rows) =>
        [.. rows.Select(row => row.Day("date")?.ToYearMonth()).OfType<YearMonth>().Distinct().Order()];

    /// <summary>
    /// The periods that are lacking. The shortest step between two tells whether they are months, quarters or years.
    /// </summary>
    public static IReadOnlyList<MonthRange> Gaps(IReadOnlyList<YearMonth> months)
    {
        var step = months
            .Zip(months.Skip(1), (before, after) => MonthlySeries.Range(before, after).Count - 1)
            .DefaultIfEmpty(1)
            .Min();
        return MonthlySeries.Gaps(months.SelectMany(month => MonthlySeries.Range(month.PlusMonths(1 - step), month)));
    }

    private static AttributionPeriod PeriodOf(IEnumerable<Fact> rows)
    {
        var segments = rows.Select(SegmentOf).ToList();
        if (!IsWhole(segments.Sum(one => one.Weight)) || !IsWhole(segments.Sum(one => one.BenchmarkWeight)))
        {
            throw rows.First().Refuse(null, new WeightsDoNotAddUp());
        }

        return new AttributionPeriod(segments);
    }

    private static Segment SegmentOf(Fact row) =>
        new(
            row.Text("segment"),
            Weight: row.RequiredReal("wp"),
            BenchmarkWeight: row.RequiredReal("wb"),
            Return: row.RequiredReal("rp"),
            BenchmarkReturn: row.RequiredReal("rb")
        );

    private static bool IsWhole(double weight) => Math.Abs(weight - 1) <= WeightSlack;
}

internal sealed record WeightsDoNotAddUp : Objection;
