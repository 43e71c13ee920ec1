using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// One side may have a part of a security under a longer code, such as the part that is on loan or pledged. Such parts
/// are taken together.
/// </summary>
internal sealed class PartsOfASecurity(List<Position> onlyThisSide)
{
    private readonly Dictionary<SecurityId, List<HoldingsRow>> ofSharedCodes = [];

    /// <summary>The positions that were made of several, of which no one code's history tells.</summary>
    public HashSet<Position> Joined { get; } = [];

    /// <summary>
    /// Joins the parts in the list. Those whose ISIN is a code that both sides have, in different quantities, are kept
    /// for <see cref="WithItsParts"/>.
    /// </summary>
    public void Gather(Func<string, bool> isSharedAndDiffers)
    {
        if (!onlyThisSide.Exists(position => Isins.IsInside(position.Security.Code)))
        {
            return;
        }

        var taken = new HashSet<Position>();
        foreach (
            var same in onlyThisSide
                .Where(position => position.First.AssetClass != AssetClasses.Accrual)
                .ToLookup(position => Isins.In(position.Security.Code))
        )
        {
            var parts = same.OrderBy(part => part.Security.Code.Length).ToList();
            var areOneSecurity = parts.TrueForAll(part =>
                part.First.AssetClass == parts[0].First.AssetClass && !part.IsInAnotherCurrencyThan(parts[0])
            );
            if (same.Key is not { } isin || !areOneSecurity)
            {
                continue;
            }

            if (isSharedAndDiffers(isin))
            {
                ofSharedCodes[new SecurityId(isin)] = [.. parts.SelectMany(part => part.Rows)];
                taken.UnionWith(parts);
            }
            else if (parts.Count > 1)
            {
                Joined.Add(new Position([.. parts.SelectMany(part => part.Rows)]));
                taken.UnionWith(parts);
            }
        }

        onlyThisSide.RemoveAll(taken.Contains);
        onlyThisSide.AddRange(Joined);
    }

    /// <summary>None if it has no other parts.</summary>
    public Position? WithItsParts(Position position) =>
        ofSharedCodes.Count > 0 && ofSharedCodes.TryGetValue(position.Security, out var parts)
            ? new Position([.. position.Rows, .. parts])
            : null;
}
