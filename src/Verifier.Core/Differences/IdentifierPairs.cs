using Verifier.Core.Books;

namespace Verifier.Core.Differences;

/// <summary>
/// Finds one holding under two identifiers. A wrong pair would hide two missing positions, so a pair needs two facts in
/// common (or the exact value, where there is nothing else), and no rival on either side.
/// </summary>
internal static class IdentifierPairs
{
    // Two bonds of one issuer can share a name and a round face amount, but seldom the value too.
    private const decimal NearValue = 0.05m;

    /// <summary>The surest first. Each gives none for a position that lacks one of its facts.</summary>
    private static readonly Func<Position, Likeness?>[] Likenesses =
    [
        position =>
            position is { First.Name.Length: > 0, Quantity: not (null or 0), UnitPrice: not null }
                ? new(NameOf(position), position.Quantity, position.UnitPrice)
                : null,
        position =>
            position is { First.Name.Length: > 0, Quantity: not (null or 0) }
                ? new(NameOf(position), position.Quantity, null)
                : null,
        position =>
            position is { Quantity: not (null or 0), UnitPrice: not (null or 0) }
                ? new("", position.Quantity, position.UnitPrice)
                : null,
        position =>
            position is { Quantity: not (null or 0), Value: not (null or 0) }
                ? new("", position.Quantity, position.Value)
                : null,
    ];

    /// <summary>Removes the pairs from the two lists.</summary>
    public static List<(Position Ours, Position Theirs)> TakeFrom(List<Position> ours, List<Position> theirs)
    {
        var pairs = new List<(Position Ours, Position Theirs)>();
        foreach (var likeness in Likenesses)
        {
            pairs.AddRange(Take(ours, theirs, likeness, AreAlike));
        }

        pairs.AddRange(Take(ours, theirs, ValueAlone, OneLacksAQuantity));
        return pairs;
    }

    private static List<(Position Ours, Position Theirs)> Take(
        List<Position> ours,
        List<Position> theirs,
        Func<Position, Likeness?> likeness,
        Func<Position, Position, bool> fits
    )
    {
        if (ours.Count == 0 || theirs.Count == 0)
        {
            return [];
        }

        var candidates = theirs.ToLookup(likeness);
        var pairs = new List<(Position Ours, Position Theirs)>();
        foreach (var alike in ours.GroupBy(likeness).Where(alike => alike.Key is not null))
        {
            var hasNoRival = alike.Count() == 1 && candidates[alike.Key].Count() == 1;
            if (hasNoRival)
            {
                pairs.Add((alike.First(), candidates[alike.Key].First()));
            }
        }

        pairs.RemoveAll(pair => !fits(pair.Ours, pair.Theirs) || AreOfOtherKinds(pair.Ours, pair.Theirs));
        var taken = pairs.SelectMany(pair => new[] { pair.Ours, pair.Theirs }).ToHashSet();
        ours.RemoveAll(taken.Contains);
        theirs.RemoveAll(taken.Contains);
        return pairs;
    }

    private static Likeness? ValueAlone(Position position) =>
        position.Value is null or 0 ? null : new("", null, position.Value);

    private static bool OneLacksAQuantity(Position ours, Position theirs) =>
        ours.Quantity is null || theirs.Quantity is null;

    private static bool AreAlike(Position ours, Position theirs)
    {
        var areFarApart =
            ours.Value is { } our && theirs.Value is { } their && Math.Abs(our - their) > Math.Abs(their) * NearValue;
        return !areFarApart && !ours.IsInAnotherCurrencyThan(theirs);
    }

    // Parties may class one named holding differently, but an accrual is never a holding, and a bond is no deposit of
    // the same size.
    private static bool AreOfOtherKinds(Position ours, Position theirs)
    {
        var (our, their) = (ours.First.AssetClass, theirs.First.AssetClass);
        if (our == their || !AssetClasses.IsStandard(our) || !AssetClasses.IsStandard(their))
        {
            return false;
        }

        var haveOneName = NameOf(ours).Length > 0 && NameOf(ours) == NameOf(theirs);
        return our == AssetClasses.Accrual || their == AssetClasses.Accrual || !haveOneName;
    }

    private static string NameOf(Position position) => position.First.Name.ToUpperInvariant();

    private readonly record struct Likeness(string Name, decimal? Quantity, decimal? PriceOrValue);
}
