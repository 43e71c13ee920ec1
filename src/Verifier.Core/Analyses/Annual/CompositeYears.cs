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

internal static class CompositeYears
{
    private const int MostYears = 10;

    public static IReadOnlyList<CompositeYear> Of(Composite composite, FundYear year)
    {
        var record = year.Record;
        var members = composite
            .Members.Select(member =>
                (Member: member, Start: record.Start(member.Portfolio), Openings: record.Openings(member.Portfolio))
            )
            .ToList();
        var months = MonthlySeries
            .Range(members.Min(one => one.Start) ?? year.Last, year.Last)
            .Select(month =>
                (
                    Month: month,
                    In: members
                        .Where(one => one.Member.Covers(month) && one.Start <= month && one.Openings[month] != 0)
                        .ToList()
                )
            )
            .Where(one => one.In.Count > 0)
            .ToList();
        MonthlySeries Weighted(Measure measure)
        {
            var returns = members
                .DistinctBy(one => one.Member.Portfolio)
                .ToDictionary(
                    one => one.Member.Portfolio,
                    one => record.Returns(one.Member.Portfolio, measure, year.Bases[0])
                );
            return new(
                from month in months
                let weights = month.In.Select(one => month.In.Count == 1 ? 1 : one.Openings[month.Month]).ToList()
                let mean = month
                    .In.Select((one, at) => weights[at] * returns[one.Member.Portfolio][month.Month])
                    .Aggregate((sum, next) => sum + next) / weights.Sum()
                where mean is not null
                select (month.Month, mean.Value)
            );
        }

        var (own, index) = (Weighted(Measure.Portfolio), Weighted(Measure.Benchmark));
        return
        [
            .. months
                .GroupBy(one => one.Month.Year)
                .TakeLast(MostYears)
                .Reverse()
                .Select(same =>
                {
                    var (first, (last, held)) = (same.First().Month, same.Last());
                    double? Deviation(MonthlySeries series) =>
                        series.Between(last.PlusMonths(-35), last) is { } three
                            ? Statistics.Deviation(three) * Math.Sqrt(12) * 100
                            : null;
                    double? Assets(IEnumerable<PortfolioId> portfolios) =>
                        portfolios.Aggregate((double?)0, (sum, name) => sum + record.Closes(name)[last]);
                    return new CompositeYear(
                        first,
                        last,
                        own.LinkedPct(first, last),
                        index.LinkedPct(first, last),
                        Deviation(own),
                        Deviation(index),
                        held.Count,
                        Assets(held.Select(one => one.Member.Portfolio)),
                        Assets(year.Roots.Where(root => record.Start(root.Name) <= last).Select(root => root.Name))
                            + OtherAssets(year, last)
                    );
                }),
        ];
    }

    /// <summary>None if something that had a value earlier has none at this month's end. It is ended by a value of 0.</summary>
    private static double? OtherAssets(FundYear year, YearMonth month) =>
        year
            .OtherAssets.Where(value => value.Date.ToYearMonth() <= month || month.CanCloseOn(value.Date))
            .GroupBy(value => value.Holder, (_, same) => same.MaxBy(value => value.Date)!)
            .Aggregate((double?)0, (sum, latest) =>
                latest.Value.Amount == 0 || month.CanCloseOn(latest.Date) ? sum + (double)latest.Value.Amount : null
            );
}
