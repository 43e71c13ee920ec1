using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>
/// Expected tracking error and shortfall: today's active weights applied to past returns. The mandate gives no method,
/// so this one is ours.
/// </summary>
internal static class ActiveRisk
{
    private const int FewestPeriods = 12;
    private const double Tail = 0.025;

    public static Measurement Measure(MandateData data, LimitKind kind)
    {
        if (ActiveWeights(data) is not { } active || data.Returns.Count == 0)
        {
            return Measurement.Lacking(new NeedsRiskData());
        }

        if (active.Count == 0)
        {
            return new Measurement(0, null, []);
        }

        var returns = data.Returns.Where(row => active.ContainsKey(row.Security) && IsKnown(row, data.Date)).ToList();
        var periods = returns
            .GroupBy(row => row.Day("date") ?? default)
            .Select(day => (Date: day.Key, Rows: day.DistinctBy(row => row.Security).ToList()))
            .Where(day => day.Rows.Count == active.Count)
            .OrderBy(day => day.Date)
            .ToList();
        if (periods.Count < FewestPeriods)
        {
            var counts = returns.CountBy(row => row.Security).ToDictionary();
            var shortest = active.Keys.MinBy(name => counts.GetValueOrDefault(name))!;
            return Measurement.Lacking(new NeedsMoreReturns(FewestPeriods, shortest));
        }

        var relativeReturns = periods
            .Select(day => day.Rows.Sum(row => active[row.Security] * row.RequiredReal("return_pct")))
            .ToList();
        var perPeriod =
            kind == LimitKind.TrackingError ? Statistics.Deviation(relativeReturns) : Shortfall(relativeReturns);
        var annual = perPeriod * Math.Sqrt(PeriodsPerYear([.. periods.Select(day => day.Date)]));
        var behind = active
            .OrderByDescending(one => Math.Abs(one.Value))
            .Select(one => new Contribution(one.Key, (decimal)one.Value * 100, "active weight"));
        return new Measurement((decimal)annual, null, behind);
    }

    /// <summary>Those that are not zero. None without holdings on both sides.</summary>
    private static Dictionary<string, double>? ActiveWeights(MandateData data)
    {
        if (Weights(data.Holdings) is not { } ours || Weights(data.Benchmark) is not { } theirs)
        {
            return null;
        }

        return ours
            .Keys.Union(theirs.Keys)
            .Select(name => (Name: name, Weight: ours.GetValueOrDefault(name) - theirs.GetValueOrDefault(name)))
            .Where(one => one.Weight != 0)
            .ToDictionary();
    }

    private static bool IsKnown(Fact row, LocalDate? holdingsDate)
    {
        var isLater = row.Day("date") > holdingsDate?.ToYearMonth().LastDay();
        return !isLater && row.Number("return_pct") is not null;
    }

    /// <summary>The mean of the worst periods, as a positive loss.</summary>
    private static double Shortfall(List<double> returns)
    {
        var worst = returns.Order().Take((int)Math.Ceiling(returns.Count * Tail));
        return -worst.Average();
    }

    private static double PeriodsPerYear(List<LocalDate> dates)
    {
        var steps = dates.Zip(dates.Skip(1), Period.DaysBetween).Order().ToList();
        var medianDays = steps[steps.Count / 2];
        return medianDays switch
        {
            < 5 => 252,
            < 20 => 52,
            < 60 => 12,
            _ => 365.25 / medianDays,
        };
    }

    /// <summary>Cash bears no risk, and a derivative bears that of its exposure.</summary>
    private static Dictionary<string, double>? Weights(IReadOnlyList<HoldingFacts> holdings)
    {
        var total = holdings.Sum(held => held.Number("market_value") ?? 0);
        if (total <= 0)
        {
            return null;
        }

        var atRisk = holdings.Where(held =>
            held.Text("asset_class") is not (AssetClasses.Cash or AssetClasses.Accrual)
        );
        return atRisk.GroupBy(SeriesOf).ToDictionary(same => same.Key, same => (double)(same.Sum(ExposureOf) / total));
    }

    private static string SeriesOf(HoldingFacts held) =>
        held.Text(MandateRules.RiskProxy) is { Length: > 0 } proxy ? proxy : held.Security;

    private static decimal ExposureOf(HoldingFacts held)
    {
        var exposure = held.Text("asset_class") == AssetClasses.Derivative ? held.Number("exposure") : null;
        return exposure ?? held.Number("market_value") ?? 0;
    }
}
