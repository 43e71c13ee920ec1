namespace Verifier.Core.Analyses.Performance;

internal readonly record struct MonthRange(YearMonth First, YearMonth Last);

/// <summary>
/// A figure for each of some months. A stretch with a gap in it has no figures at all, so nothing is linked over one.
/// </summary>
internal sealed class MonthlySeries(IEnumerable<(YearMonth Month, double Value)> figures)
{
    private readonly Dictionary<YearMonth, double> byMonth = figures.DistinctBy(figure => figure.Month).ToDictionary();

    public static MonthlySeries None { get; } = new([]);

    public IEnumerable<YearMonth> Months => byMonth.Keys.Order();

    public double? this[YearMonth month] => byMonth.TryGetValue(month, out var value) ? value : null;

    public static IReadOnlyList<YearMonth> Range(YearMonth first, YearMonth last) =>
        [
            .. Enumerable
                .Range(0, Math.Max(0, Period.Between(first, last, PeriodUnits.Months).Months + 1))
                .Select(first.PlusMonths),
        ];

    /// <summary>The missing months between the first and the last.</summary>
    public static IReadOnlyList<MonthRange> Gaps(IEnumerable<YearMonth> months)
    {
        var inOrder = months.Order().ToList();
        var between = inOrder.Zip(inOrder.Skip(1), (before, after) =>
            new MonthRange(before.PlusMonths(1), after.PlusMonths(-1))
        );
        return [.. between.Where(gap => gap.First <= gap.Last)];
    }

    /// <summary>The months of another series that this one lacks.</summary>
    public IReadOnlyList<MonthRange> LacksOf(MonthlySeries other)
    {
        var lacking = other.Months.Where(month => this[month] is null).ToList();
        if (lacking.Count == 0)
        {
            return [];
        }

        var around = Range(lacking[0].PlusMonths(-1), lacking[^1].PlusMonths(1));
        return Gaps(around.Except(lacking));
    }

    public IReadOnlyList<double>? Between(YearMonth first, YearMonth last) =>
        Range(first, last) is [_, ..] months && months.All(byMonth.ContainsKey)
            ? [.. months.Select(month => byMonth[month])]
            : null;

    public double? LinkedPct(YearMonth first, YearMonth last) =>
        Between(first, last) is { } returns ? Statistics.Link(returns) * 100 : null;

    public double? AnnualisedPct(YearMonth first, YearMonth last) =>
        Between(first, last) is { } returns ? Statistics.Annualised(returns) * 100 : null;

    /// <summary>The first month of the unbroken run that ends with this one.</summary>
    public YearMonth RunStart(YearMonth last)
    {
        var start = last;
        while (byMonth.ContainsKey(start) && byMonth.ContainsKey(start.PlusMonths(-1)))
        {
            start = start.PlusMonths(-1);
        }

        return start;
    }

    public MonthlySeries Plus(MonthlySeries other) => With(other, (own, others) => own + others);

    /// <summary>For the months that both have.</summary>
    public MonthlySeries With(MonthlySeries other, Func<double, double, double> combine) =>
        new(
            Months
                .Where(other.byMonth.ContainsKey)
                .Select(month => (month, combine(byMonth[month], other.byMonth[month])))
        );
}
