using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// Pairs what only one side has in an account, by today's rows and then by earlier pairs, and logs each pair.
/// </summary>
internal sealed class OneSidedPairing(AccountId account, PartyHoldings ours, PartyHoldings theirs, AligningTerms terms)
{
    /// <summary>The positions in <paramref name="joined"/> were each made of several codes.</summary>
    public (List<LikePosition> Paired, List<LikePosition> OneSided) Pair(
        List<Position> onlyOurs,
        List<Position> onlyTheirs,
        HashSet<Position> joined
    )
    {
        var earlier = new Lazy<EarlierPairs>(() => new EarlierPairs(ours, theirs, terms.HandedOn[account]));
        var pairs = new PositionPairs(onlyOurs, onlyTheirs).ByCodes(ours.Now, theirs.Now).ByName().ByFigures();
        if (pairs.AreAnyLeft)
        {
            pairs.AsBefore(earlier.Value.TheirCodesFor(onlyOurs, onlyTheirs));
        }

        foreach (var (our, their, kind) in pairs.Found)
        {
            terms.Log.Add(Alignment.Of(account, kind, our, their));
            if (kind == AlignmentKind.PairedEarlier)
            {
                terms.Log.Keep(new CodePair(account, our.Security, their.Security));
            }
        }

        LikePosition Ours(Position our) =>
            new(KindOf(our), our, null) { KnownToOtherAs = earlier.Value.TheirCodeOf(our.Security) };
        LikePosition Theirs(Position their) =>
            new(KindOf(their), null, their) { KnownToOtherAs = earlier.Value.OurCodeOf(their.Security) };

        return (
            pairs.Found.ConvertAll(pair => new LikePosition(KindOf(pair.Ours), pair.Ours, pair.Theirs)
            {
                IsPaired = pair.Ours.Security != pair.Theirs.Security,
                IsJoined = joined.Contains(pair.Ours) || joined.Contains(pair.Theirs),
            }),
            [.. onlyOurs.Select(Ours).Concat(onlyTheirs.Select(Theirs)).OrderBy(like => like.Any.IsCash)]
        );
    }

    private static PositionKind KindOf(Position position) =>
        position.First.AssetClass == AssetClasses.Accrual ? PositionKind.Accrual : PositionKind.Security;
}
