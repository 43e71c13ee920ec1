using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>
/// A limit's value as far as it is known, what more it needs, and the holdings behind it, largest first.
/// </summary>
internal sealed record Measurement(decimal? Value, Finding? Needs, IEnumerable<Contribution> Parts)
{
    public static Measurement Lacking(Finding need) => new(null, need, []);
}

/// <summary>
/// Measures limits. One whose data is missing is never within, though what is known may already be a breach.
/// </summary>
internal sealed class LimitTester(MandateData data)
{
    private const int MostBehind = 20,
        Decimals = 10;
    private static readonly string[] BySecurity = ["security"];

    private readonly Dictionary<LimitAmount, HoldingsSum> bases = new(ReferenceEqualityComparer.Instance);

    public LimitResult Test(MandateLimit limit)
    {
        var (value, needs, parts) = limit.Kind switch
        {
            LimitKind.Overlap => Overlap(limit),
            LimitKind.TrackingError or LimitKind.Shortfall => ActiveRisk.Measure(data, limit.Kind),
            _ => Sum(limit),
        };
        value = value is { } exact ? Math.Round(exact, Decimals) : null;
        var status = StatusOf(limit, value, isComplete: needs is null);
        var isKnown = status != LimitStatus.NotMeasurable;
        var behind = parts.Take(MostBehind).Select(part => part with { Value = Math.Round(part.Value, Decimals) });
        return new LimitResult(
            limit.Id,
            limit.Clause,
            limit.Text,
            limit.IsAim,
            status,
            isKnown ? value : null,
            limit.Min,
            limit.Max,
            limit.Unit,
            needs,
            isKnown ? [.. behind] : []
        );
    }

    private static LimitStatus StatusOf(MandateLimit limit, decimal? value, bool isComplete)
    {
        // What is not known could still lift a sum to its floor, but not a single holding.
        var isUnderFloor = value < limit.Min && (isComplete || limit.Kind == LimitKind.Each);
        if (value > limit.Max || isUnderFloor)
        {
            return LimitStatus.Breach;
        }

        return isComplete ? LimitStatus.Within : LimitStatus.NotMeasurable;
    }

    private Measurement Sum(MandateLimit limit)
    {
        var counts = limit.Kind is LimitKind.None or LimitKind.Rating;
        var tally = new HoldingsSum(limit.Amount, data.Holdings, data.Date, counts);
        var parts = limit.Kind switch
        {
            LimitKind.Largest => tally.Groups(limit.By, limit.OncePerSecurity),
            LimitKind.Share => tally.Groups(BySecurity),
            _ => [.. tally.Items.Select(item => OfOneHolding(item.Held, item.Value, counts))],
        };
        var scale = 1m;
        if (limit.Base is { } whole)
        {
            var under = BaseOf(whole);
            if (under.MissingColumn is not null || under.Total <= 0)
            {
                var isEmpty = under.Items.Count + tally.Items.Count == 0 && limit.Min is null or 0;
                var need = under.Need ?? tally.Need ?? (isEmpty ? null : new NeedsABase());
                return new(isEmpty ? 0 : null, need, []);
            }

            scale = 100 / under.Total;
        }

        // For a floor on each holding, the worst is the lowest.
        parts =
        [
            .. parts
                .Select(part => part with { Value = part.Value * scale })
                .OrderByDescending(part => limit is { Kind: LimitKind.Each, Max: null } ? -part.Value : part.Value),
        ];
        var value = limit.Kind switch
        {
            LimitKind.Share => tally.Total * scale,
            LimitKind.Largest => parts.FirstOrDefault()?.Value ?? 0,
            LimitKind.Each => WorstOf(parts, limit),
            _ => (decimal?)parts.Count,
        };
        return new(value, tally.Need, parts);
    }

    private static Contribution OfOneHolding(HoldingFacts held, decimal figure, bool isCounted) =>
        new(held.Label, isCounted ? held.Number("market_value") ?? 0 : figure, held.Origin.ToString());

    /// <summary>The first, unless the limit has both bounds and the lowest is under its floor.</summary>
    private static decimal? WorstOf(List<Contribution> ordered, MandateLimit limit)
    {
        if (ordered.Count == 0)
        {
            return null;
        }

        var lastIsUnderFloor = limit.Max is not null && ordered[^1].Value < limit.Min;
        return lastIsUnderFloor ? ordered[^1].Value : ordered[0].Value;
    }

    /// <summary>Many limits share a base, which is added up once.</summary>
    private HoldingsSum BaseOf(LimitAmount amount)
    {
        if (!bases.TryGetValue(amount, out var sum))
        {
            sum = new HoldingsSum(amount, data.Holdings, data.Date);
            bases[amount] = sum;
        }

        return sum;
    }

    private Measurement Overlap(MandateLimit limit)
    {
        var ours = new HoldingsSum(limit.Amount, data.Holdings, data.Date);
        var theirs = new HoldingsSum(limit.Amount, data.Benchmark, data.Date);
        var held = ours.Groups(limit.By);
        var index = theirs
            .Groups(limit.By)
            .ToDictionary(part => part.Name, part => part.Value, StringComparer.OrdinalIgnoreCase);
        if (NeedOfOverlap(ours, theirs) is { } need)
        {
            return Measurement.Lacking(need);
        }

        var (ourTotal, theirTotal) = (ours.Total, theirs.Total);
        var common = held.Where(part => index.ContainsKey(part.Name))
            .Select(part => part with { Value = 100 * Math.Min(part.Value / ourTotal, index[part.Name] / theirTotal) })
            .ToList();
        return new(common.Sum(part => part.Value), null, common.OrderByDescending(part => part.Value));
    }

    private static Finding? NeedOfOverlap(HoldingsSum ours, HoldingsSum theirs) =>
        (ours, theirs) switch
        {
            ({ MissingColumn: { } column }, _) => new NeedsColumn(column),
            (_, { MissingColumn: { } column }) => new NeedsBenchmarkColumn(column),
            (_, { Total: <= 0 }) => new NeedsBenchmarkHoldings(),
            ({ Total: <= 0 }, _) => new NeedsHoldingsOfItsKind(),
            _ => null,
        };
}
