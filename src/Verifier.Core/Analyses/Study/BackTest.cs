using Verifier.Core.Analyses.Performance;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Study;

/// <summary>An index with fewer companies. It keeps a share of each region's market cap, or all but the small caps; with neither, it is the parent.</summary>
internal sealed record Alternative(string Name, double? Share = null, bool DropsSmallCaps = false)
{
    /// <summary>Companies are taken from the largest down until they hold the share. A member stays while it is within the buffer.</summary>
    public bool Takes(in Listing listing, double ahead, double buffer = 0) =>
        !(DropsSmallCaps && listing.IsSmall) && !(ahead >= Share + buffer - 1e-12);
}

/// <summary>An alternative's monthly returns as fractions, and its yearly turnover and trading cost.</summary>
internal sealed record BackTest(IReadOnlyList<double> Returns, double? TurnoverPct, double? CostBp)
{
    /// <summary>Each month's weights come from that date's rows alone. <paramref name="reviews"/> has the ranks on the dates when members are chosen.</summary>
    public static BackTest Run(
        Universe universe,
        Alternative alternative,
        double buffer,
        IReadOnlyList<double[]?> reviews
    )
    {
        var (isMember, drifted) = (new bool[universe.Table.Symbols.Count], new double[universe.Table.Symbols.Count]);
        var (returns, traded, cost) = (new List<double>(), 0.0, 0.0);
        foreach (var (index, day) in universe.Days.Index())
        {
            var total = Choose(day.Listings, alternative, buffer, reviews[index], isMember);
            var (growth, isLast) = (0.0, index == universe.Days.Count - 1);
            foreach (ref readonly var listing in day.Listings.AsSpan())
            {
                var weight = isMember[listing.Id] ? listing.Cap * listing.Factor / total : 0;
                var trade = index == 0 ? 0 : Math.Abs(weight - drifted[listing.Id]);
                (traded, cost, drifted[listing.Id]) = (traded + trade, cost + (trade * listing.CostBp), 0);
                growth +=
                    weight == 0 || isLast ? 0
                    : double.IsNaN(listing.Return)
                        ? throw universe[listing].Refuse(Universe.ReturnColumn, new NextReturnLacking())
                    : weight * listing.Return;
            }

            // What is still held has left the parent, and is sold.
            foreach (ref readonly var listing in (index == 0 ? [] : universe.Days[index - 1].Listings).AsSpan())
            {
                (traded, cost, drifted[listing.Id]) = (
                    traded + drifted[listing.Id],
                    cost + (drifted[listing.Id] * listing.CostBp),
                    0
                );
            }

            foreach (ref readonly var listing in day.Listings.AsSpan())
            {
                drifted[listing.Id] =
                    isMember[listing.Id] && listing.Cap * listing.Factor > 0
                        ? listing.Cap * listing.Factor / total * (1 + listing.Return) / (1 + growth)
                        : 0;
            }

            returns.AddRange(isLast ? [] : [growth]);
        }

        var years = returns.Count / 12.0;
        return new BackTest(returns, Statistics.Finite(50 * traded / years), Statistics.Finite(cost / years));
    }

    private static double Choose(
        Listing[] listings,
        Alternative alternative,
        double buffer,
        double[]? ahead,
        bool[] isMember
    )
    {
        var total = 0.0;
        for (var at = 0; at < listings.Length; at++)
        {
            ref readonly var listing = ref listings[at];
            if (ahead is not null || alternative.Share is null)
            {
                isMember[listing.Id] = alternative.Takes(listing, ahead?[at] ?? 0, isMember[listing.Id] ? buffer : 0);
            }

            total += isMember[listing.Id] ? listing.Cap * listing.Factor : 0;
        }

        return total;
    }
}

internal sealed record NextReturnLacking : Objection;
