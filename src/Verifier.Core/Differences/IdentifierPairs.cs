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

    private static readonly Func<Position, (string, decimal?, decimal?)?>[] Likenesses =
    [
        position =>
            position is { First.Name.Length: > 0, Quantity: not (null or 0), UnitPrice: not null }
                ? (Name(position), position.Quantity, position.UnitPrice)
                : null,
        position =>
            position is { First.Name.Length: > 0, Quantity: not (null or 0) }
                ? (Name(position), position.Quantity, null)
                : null,
        position =>
            position is { Quantity: not (null or 0), UnitPrice: not (null or 0) }
                ? ("", position.Quantity, position.UnitPrice)
                : null,
        position =>
            position is { Quantity: not (null or 0), Value: not (null or 0) }
                ? ("", position.Quantity, position.Value)
                : null,
    ];

    /// <summary>Removes the pairs from the two lists.</summary>
    public static List<(Position Ours, Position Theirs)> TakeFrom(List<Position> ours, List<Position> theirs)
    {
        var pairs = new List<(Position Ours, Position Theirs)>();
        foreach (var likeness in Likenesses)
        {
            Take(likeness, AreAlike);
        }

        Take(
            position => position.Value is null or 0 ? null : ("", null, position.Value),
            (one, other) => one.Quantity is null || other.Quantity is null
        );
        return pairs;

        void Take(Func<Position, (string, decimal?, decimal?)?> likeness, Func<Position, Position, bool> fits)
        {
            if (ours.Count == 0 || theirs.Count == 0)
            {
                return;
            }

            var candidates = theirs.ToLookup(likeness);
            var found = ours.GroupBy(likeness)
                .Where(same => same.Key is not null && same.Count() == 1 && candidates[same.Key].Count() == 1)
                .Select(same => (Ours: same.First(), Theirs: candidates[same.Key].First()))
                .Where(pair => fits(pair.Ours, pair.Theirs) && !AreOfOtherKinds(pair.Ours, pair.Theirs))
                .ToList();
            var taken = found.SelectMany(pair => new[] { pair.Ours, pair.Theirs }).ToHashSet();
            ours.RemoveAll(taken.Contains);
            theirs.RemoveAll(taken.Contains);
            pairs.AddRange(found);
        }
    }

    private static bool AreAlike(Position ours, Position theirs) =>
        (ours.First.Currency == theirs.First.Currency || !ours.First.Currency.IsGiven || !theirs.First.Currency.IsGiven)
        && (
            ours.Value is not { } our
            || theirs.Value is not { } their
            || Math.Abs(our - their) <= Math.Abs(their) * NearValue
        );

    // Parties may class one named holding differently, but an accrual is never a holding, and a bond is no deposit of the same size.
    private static bool AreOfOtherKinds(Position ours, Position theirs) =>
        (ours.First.AssetClass, theirs.First.AssetClass) is var (our, their)
        && our != their
        && AssetClasses.IsStandard(our)
        && AssetClasses.IsStandard(their)
        && (
            our == AssetClasses.Accrual
            || their == AssetClasses.Accrual
            || Name(ours).Length == 0
            || Name(ours) != Name(theirs)
        );

    private static string Name(Position position) => position.First.Name.ToUpperInvariant();
}
