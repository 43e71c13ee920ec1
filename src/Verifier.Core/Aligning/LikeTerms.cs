using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// Shows an account's securities in like terms: each with its dividend inside it, and counted in our units.
/// </summary>
internal sealed class LikeTerms(
    AccountId account,
    List<Position> ourAccruals,
    List<Position> theirAccruals,
    AligningTerms terms
)
{
    private readonly DividendLines ourLines = new(ourAccruals, terms.BaseCurrency, terms.Tolerances);
    private readonly DividendLines theirLines = new(theirAccruals, terms.BaseCurrency, terms.Tolerances);
    private readonly HashSet<Party> hidingAccruals = [];

    /// <summary>The accruals that no security has taken so far.</summary>
    public IEnumerable<Position> OurLinesLeft => ourLines.Left;

    public IEnumerable<Position> TheirLinesLeft => theirLines.Left;

    /// <summary>The side that has been found to keep dividends inside its values, if only one has.</summary>
    public Party? HidesAccruals => hidingAccruals.Count == 1 ? hidingAccruals.Single() : null;

    public LikePosition OnBothSides(LikePosition like)
    {
        if (like is not { Ours: { } our, Theirs: { } their })
        {
            return like;
        }

        if (ourLines.Join(our, their) is { } ourWhole)
        {
            our = ourWhole;
            NoteJoined(our, their, hiddenBy: their.Accrued is null ? Party.Manager : null);
        }
        else if (theirLines.Join(their, our) is { } theirWhole)
        {
            their = theirWhole;
            NoteJoined(our, their, hiddenBy: our.Accrued is null ? Party.Custodian : null);
        }

        if (Factors.InOurUnits(our, their, terms.Tolerances) is { } counted)
        {
            terms.Log.Add(Alignment.Of(account, AlignmentKind.Factor, our, their));
            their = counted;
        }

        return our == like.Ours && their == like.Theirs ? like : like with { Ours = our, Theirs = their };
    }

    public LikePosition OnOneSide(LikePosition alone) =>
        alone switch
        {
            { Kind: not PositionKind.Security } => alone,
            { Ours: { } our } => alone with { Ours = ourLines.JoinAlone(our, theirLines) ?? our },
            _ => alone with { Theirs = theirLines.JoinAlone(alone.Any, ourLines) ?? alone.Any },
        };

    private void NoteJoined(Position our, Position their, Party? hiddenBy)
    {
        terms.Log.Add(Alignment.Of(account, AlignmentKind.DividendLine, our, their));
        if (hiddenBy is { } party)
        {
            hidingAccruals.Add(party);
        }
    }
}
