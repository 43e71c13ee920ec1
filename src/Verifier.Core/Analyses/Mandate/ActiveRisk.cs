using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>Expected tracking error and shortfall: today's active weights applied to past returns. The mandate gives no method, so this one is ours.</summary>
internal static class ActiveRisk
{
    private const int FewestPeriods = 12;
    private const double Tail = 0.025;

    public static Measurement Measure(MandateData data, LimitKind kind)
    {
        if (
            Weights(data.Holdings) is not { } ours
            || Weights(data.Benchmark) is not { } theirs
            || data.Returns.Count == 0
        )
        {
            return Measurement.Lacking(new NeedsRiskData());
        }

        var active = ours
            .Keys.Union(theirs.Keys)
            .Select(name => (Name: name, Weight: ours.GetValueOrDefault(name) - theirs.GetValueOrDefault(name)))
            .Where(one => one.Weight != 0)
            .ToDictionary();
        var returns = data
            .Returns.Where(row =>
                active.ContainsKey(row.Security)
                && row.Number("return_pct") is not null
                && !(row.Day("date") > data.Date?.ToYearMonth().LastDay())
            )
            .ToList();
        var periods = returns
            .GroupBy(row => row.Day("date") ?? default)
            .Select(day => (Date: day.Key, Rows: day.DistinctBy(row => row.Security).ToList()))
            .Where(day => day.Rows.Count == active.Count)
            .OrderBy(day => day.Date)
            .ToList();
        if (periods.Count < FewestPeriods && active.Count > 0)
        {
            var counts = returns.CountBy(row => row.Security).ToDictionary();
            var shortest = active.Keys.MinBy(name => counts.GetValueOrDefault(name))!;
            return Measurement.Lacking(new NeedsMoreReturns(FewestPeriods, shortest));
        }

        double[] series =
        [
            .. periods.Select(day =>
                day.Rows.Sum(row => active[row.Security] * row.Real("return_pct").GetValueOrDefault())
            ),
        ];
        var annual =
            active.Count == 0
                ? 0
                : (
                    kind == LimitKind.TrackingError
                        ? Statistics.Deviation(series)
                        : -series.Order().Take((int)Math.Ceiling(series.Length * Tail)).Average()
                ) * Math.Sqrt(PeriodsPerYear([.. periods.Select(day => day.Date)]));
        return new(
            (decimal)annual,
            null,
            active
                .OrderByDescending(one => Math.Abs(one.Value))
                .Select(one => new Contribution(one.Key, (decimal)one.Value * 100, "active weight"))
        );
    }

    private static double PeriodsPerYear(List<LocalDate> dates) =>
        dates.Zip(dates.Skip(1), Period.DaysBetween).Order().ElementAt((dates.Count - 1) / 2) switch
        {
            < 5 => 252,
            < 20 => 52,
            < 60 => 12,
            var days => 365.25 / days,
        };

    /// <summary>Cash bears no risk, and a derivative bears that of its exposure.</summary>
    private static Dictionary<string, double>? Weights(IReadOnlyList<HoldingFacts> holdings)
    {
        var total = holdings.Sum(held => held.Number("market_value") ?? 0);
        return total <= 0
            ? null
            : holdings
                .Where(held => held.Text("asset_class") is not (AssetClasses.Cash or AssetClasses.Accrual))
                .GroupBy(held => held.Text(MandateRules.RiskProxy) is { Length: > 0 } proxy ? proxy : held.Security)
                .ToDictionary(
                    same => same.Key,
                    same =>
                        (double)(
                            same.Sum(held =>
                                (held.Text("asset_class") == AssetClasses.Derivative ? held.Number("exposure") : null)
                                ?? held.Number("market_value")
                                ?? 0
                            ) / total
                        )
                );
    }
}
