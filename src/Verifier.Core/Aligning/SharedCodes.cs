using Verifier.Core.Books;

namespace Verifier.Core.Aligning;

/// <summary>Keeps apart two things that go under one code.</summary>
internal static class SharedCodes
{
    private const int MicLength = 4;

    /// <summary>One position for each thing. Lots of one security stay together.</summary>
    public static List<Position> ThingsIn(Position? position)
    {
        if (position is not { Rows.Count: > 1 })
        {
            return position is null ? [] : [position];
        }

        var things = new List<List<HoldingsRow>>();
        foreach (var alike in position.Rows.GroupBy(row => (row.Name, row.AssetClass, row.Currency)))
        {
            if (things.Find(thing => AreOneThing(thing[0], alike.First())) is { } known)
            {
                known.AddRange(alike);
            }
            else
            {
                things.Add([.. alike]);
            }
        }

        return things.Count == 1 ? [position] : things.ConvertAll(rows => new Position(rows));
    }

    /// <summary>Whether two rows under one code can be of one security.</summary>
    public static bool AreOneThing(HoldingsRow one, HoldingsRow other)
    {
        var areOfOneSort = (one.AssetClass == AssetClasses.Derivative) == (other.AssetClass == AssetClasses.Derivative);
        var haveOnePrice = one.Price is not null && one.Price == other.Price;
        return areOfOneSort
            && (
                haveOnePrice || Isins.IsShaped(one.Security.Code) || SecurityNames.MayBeOneIssuer(one.Name, other.Name)
            );
    }

    /// <summary>The tickers that the two files have on different exchanges, and for different companies.</summary>
    public static HashSet<int> OtherCompanies(PartyHoldings ours, PartyHoldings theirs)
    {
        if (ours.Now is not { } our || theirs.Now is not { } their)
        {
            return [];
        }

        // One file may spell an exchange out where the other has its market identifier code.
        static bool IsMic(string exchange) => exchange.Length == MicLength && exchange[0] == 'X';
        static bool Differ(string one, string other) =>
            one.Length > 0
            && other.Length > 0
            && IsMic(one) == IsMic(other)
            && !SecurityNames.MayBeOneIssuer(one, other);

        var (ourExchanges, theirExchanges) = (our.Groups[0].Table.Exchanges, their.Groups[0].Table.Exchanges);
        if (ourExchanges.Count == 0 || theirExchanges.Count == 0)
        {
            return [];
        }

        var others =
            from security in ours.Index.Securities
            where theirs.Index.Holds(security) && !Isins.IsShaped(our.Symbols[security])
            where
                Differ(
                    our.Symbols[ourExchanges.GetValueOrDefault(security)],
                    our.Symbols[theirExchanges.GetValueOrDefault(security)]
                )
            where
                !SecurityNames.MayBeOneIssuer(
                    ours.Index.Find(security)!.First.Name,
                    theirs.Index.Find(security)!.First.Name
                )
            select security;
        return [.. others];
    }
}
