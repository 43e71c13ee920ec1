using Verifier.Core.Analyses.Performance;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Study;

/// <summary>
/// An index with fewer companies. It keeps a share of each region's market cap, or all but the small caps; with
/// neither, it is the parent.
/// </summary>
internal sealed record Alternative(string Name, double? Share = null, bool DropsSmallCaps = false)
{
    /// <summary>
    /// Companies are taken from the largest down until they hold the share. A member stays while it is within the
    /// buffer.
    /// </summary>
    public bool Takes(in Listing listing, double ahead, double buffer = 0)
    {
        var isDropped = DropsSmallCaps && listing.IsSmall;
        var isPastTheCut = ahead >= Share + buffer - 1e-12;
        return !isDropped && !isPastTheCut;
    }
}

/// <summary>An alternative's monthly returns as fractions, and its yearly turnover and trading cost.</summary>
internal sealed record BackTest(IReadOnlyList<double> Returns, double? TurnoverPct, double? CostBp)
{
    /// <summary>
    /// Each month's weights come from that date's rows alone. <paramref name="reviews"/> has the ranks on the dates
    /// when members are chosen.
    /// </summary>
    public static BackTest Run(
        Universe universe,
        Alternative alternative,
        double buffer,
        IReadOnlyList<double[]?> reviews
    )
    {
        // Both are by a company's id. Its drifted weight is what last month's has become at this date.
        var isMember = new bool[universe.Table.Symbols.Count];
        var drifted = new double[universe.Table.Symbols.Count];
        List<double> returns = [];
        var traded = 0.0;
        var cost = 0.0;
        foreach (var (index, day) in universe.Days.Index())
        {
            var total = Choose(day.Listings, alternative, buffer, reviews[index], isMember);
            if (index > 0)
            {
                TradeTo(day.Listings, total);

                // What is still held has left the parent, and is sold.
                SellOut(universe.Days[index - 1].Listings);
            }

            if (index < universe.Days.Count - 1)
            {
                var growth = ReturnOf(universe, day.Listings, isMember, total);
                Drift(day.Listings, total, growth);
                returns.Add(growth);
            }
        }

        var years = returns.Count / 12.0;
        return new BackTest(returns, Statistics.Finite(50 * traded / years), Statistics.Finite(cost / years));

        void TradeTo(Listing[] listings, double total)
        {
            foreach (ref readonly var listing in listings.AsSpan())
            {
                Trade(listing, isMember[listing.Id] ? listing.Size / total : 0);
            }
        }

        void SellOut(Listing[] listings)
        {
            foreach (ref readonly var listing in listings.AsSpan())
            {
                Trade(listing, weight: 0);
            }
        }

        void Trade(in Listing listing, double weight)
        {
            var size = Math.Abs(weight - drifted[listing.Id]);
            traded += size;
            cost += size * listing.CostBp;
            drifted[listing.Id] = 0;
        }

        void Drift(Listing[] listings, double total, double growth)
        {
            foreach (ref readonly var listing in listings.AsSpan())
            {
                var isHeld = isMember[listing.Id] && listing.Size > 0;
                drifted[listing.Id] = isHeld ? listing.Size / total * (1 + listing.Return) / (1 + growth) : 0;
            }
        }
    }

    private static double ReturnOf(Universe universe, Listing[] listings, bool[] isMember, double total)
    {
        var growth = 0.0;
        foreach (ref readonly var listing in listings.AsSpan())
        {
            var weight = isMember[listing.Id] ? listing.Size / total : 0;
            if (weight == 0)
            {
                continue;
            }

            if (double.IsNaN(listing.Return))
            {
                throw universe[listing].Refuse(Universe.ReturnColumn, new NextReturnLacking());
            }

            growth += weight * listing.Return;
        }

        return growth;
    }

    /// <summary>Marks the members, and gives their total size.</summary>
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

            total += isMember[listing.Id] ? listing.Size : 0;
        }

        return total;
    }
}

internal sealed record NextReturnLacking : Objection;
