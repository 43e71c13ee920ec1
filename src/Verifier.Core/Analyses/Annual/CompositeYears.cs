using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>A composite's year, or the part of it in which it had members. Its assets are those at the end.</summary>
internal sealed record CompositeYear(
    YearMonth First,
    YearMonth Last,
    double? ReturnPct,
    double? BenchmarkPct,
    double? DeviationPct,
    double? BenchmarkDeviationPct,
    int Portfolios,
    double? Assets,
    double? FirmAssets
);

internal sealed class CompositeYears
{
    private const int MostYears = 10;

    private readonly FundYear year;
    private readonly TrackRecord record;
    private readonly List<CompositeMonth> months;

    private CompositeYears(Composite composite, FundYear year)
    {
        this.year = year;
        record = year.Record;
        var members = composite
            .Members.Select(member => new Member(
                member,
                record.Start(member.Portfolio),
                record.Openings(member.Portfolio)
            ))
            .ToList();
        var first = members.Min(member => member.Start) ?? year.Last;
        months =
        [
            .. MonthlySeries
                .Range(first, year.Last)
                .Select(month => new CompositeMonth(month, [.. members.Where(member => member.IsIn(month))]))
                .Where(month => month.Members.Count > 0),
        ];
    }

    /// <summary>The latest year first.</summary>
    public static IReadOnlyList<CompositeYear> Of(Composite composite, FundYear year) =>
        new CompositeYears(composite, year).Years();

    private List<CompositeYear> Years()
    {
        var own = Weighted(Measure.Portfolio);
        var benchmark = Weighted(Measure.Benchmark);
        var years = months.GroupBy(month => month.Month.Year).TakeLast(MostYears).Reverse();
        return [.. years.Select(ofYear => YearOf([.. ofYear], own, benchmark))];
    }

    private CompositeYear YearOf(List<CompositeMonth> ofYear, MonthlySeries own, MonthlySeries benchmark)
    {
        var first = ofYear[0].Month;
        var (last, members) = ofYear[^1];
        var begun = year.Roots.Select(root => root.Name).Where(root => record.Start(root) <= last);
        return new CompositeYear(
            first,
            last,
            own.LinkedPct(first, last),
            benchmark.LinkedPct(first, last),
            ThreeYearDeviationPct(own, last),
            ThreeYearDeviationPct(benchmark, last),
            members.Count,
            Assets: ValueOf(members.Select(member => member.Portfolio), last),
            FirmAssets: ValueOf(begun, last) + OtherAssets(last)
        );
    }

    /// <summary>
    /// The members' returns, weighted by their opening values. A member that is alone needs no value.
    /// </summary>
    private MonthlySeries Weighted(Measure measure)
    {
        var portfolios = months.SelectMany(month => month.Members).Select(member => member.Portfolio).Distinct();
        var returns = portfolios.ToDictionary(name => name, name => record.Returns(name, measure, year.Bases[0]));
        List<(YearMonth, double)> means = [];
        foreach (var (month, members) in months)
        {
            var weights = members.Select(member => members.Count == 1 ? 1 : member.Openings[month]).ToList();
            var weighted = members.Zip(weights, (member, weight) => weight * returns[member.Portfolio][month]);
            if (weighted.SumIfAllKnown() / weights.Sum() is { } mean)
            {
                means.Add((month, mean));
            }
        }

        return new MonthlySeries(means);
    }

    private static double? ThreeYearDeviationPct(MonthlySeries series, YearMonth last) =>
        series.Between(last.PlusMonths(-35), last) is { } returns
            ? Statistics.Deviation(returns) * Math.Sqrt(12) * 100
            : null;

    private double? ValueOf(IEnumerable<PortfolioId> portfolios, YearMonth month) =>
        portfolios.Select(portfolio => record.Closes(portfolio)[month]).SumIfAllKnown();

    /// <summary>
    /// None if something that had a value earlier has none at this month's end. It is ended by a value of 0.
    /// </summary>
    private double? OtherAssets(YearMonth month)
    {
        var known = year.OtherAssets.Where(value => value.Date.ToYearMonth() <= month || month.CanCloseOn(value.Date));
        var latest = known.GroupBy(value => value.Holder, (_, same) => same.MaxBy(value => value.Date)!);
        return latest.Select(AtMonthEnd).SumIfAllKnown();

        double? AtMonthEnd(StatedValue value) =>
            value.Value.Amount == 0 || month.CanCloseOn(value.Date) ? (double)value.Value.Amount : null;
    }

    private sealed record Member(Membership Membership, YearMonth? Start, MonthlySeries Openings)
    {
        public PortfolioId Portfolio => Membership.Portfolio;

        public bool IsIn(YearMonth month) => Membership.Covers(month) && Start <= month && Openings[month] != 0;
    }

    private sealed record CompositeMonth(YearMonth Month, List<Member> Members);
}
