using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Mandate;

/// <summary>A limit's value as far as it is known, what more it needs, and the holdings behind it, largest first.</summary>
internal sealed record Measurement(decimal? Value, Finding? Needs, IEnumerable<Contribution> Parts)
{
    public static Measurement Lacking(Finding need) => new(null, need, []);
}

/// <summary>Measures limits. One whose data is missing is never within, though what is known may already be a breach.</summary>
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
        var status =
            value > limit.Max || (value < limit.Min && (needs is null || limit.Kind == LimitKind.Each))
                ? LimitStatus.Breach
            : needs is null ? LimitStatus.Within
            : LimitStatus.NotMeasurable;
        var isKnown = status != LimitStatus.NotMeasurable;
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
            isKnown
                ? [.. parts.Take(MostBehind).Select(part => part with { Value = Math.Round(part.Value, Decimals) })]
                : []
        );
    }

    private Measurement Sum(MandateLimit limit)
    {
        var counts = limit.Kind is LimitKind.None or LimitKind.Rating;
        var tally = new HoldingsSum(limit.Amount, data.Holdings, data.Date, counts);
        var parts =
            limit.Kind == LimitKind.Largest ? tally.Groups(limit.By, limit.OncePerSecurity)
            : limit.Kind == LimitKind.Share ? tally.Groups(BySecurity)
            :
            [
                .. tally.Items.Select(item => new Contribution(
                    item.Held.Label,
                    counts ? item.Held.Number("market_value") ?? 0 : item.Value,
                    item.Held.Origin.ToString()
                )),
            ];
        var scale = 1m;
        if (limit.Base is { } whole)
        {
            var under = bases.TryGetValue(whole, out var known)
                ? known
                : bases[whole] = new HoldingsSum(whole, data.Holdings, data.Date);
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
            LimitKind.Each => parts.Count == 0 ? null
            : parts[^1].Value < limit.Min && limit.Max is not null ? parts[^1].Value
            : parts[0].Value,
            _ => (decimal?)parts.Count,
        };
        return new(value, tally.Need, parts);
    }

    private Measurement Overlap(MandateLimit limit)
    {
        HoldingsSum ours = new(limit.Amount, data.Holdings, data.Date),
            theirs = new(limit.Amount, data.Benchmark, data.Date);
        var (held, index) = (
            ours.Groups(limit.By),
            theirs
                .Groups(limit.By)
                .ToDictionary(part => part.Name, part => part.Value, StringComparer.OrdinalIgnoreCase)
        );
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
