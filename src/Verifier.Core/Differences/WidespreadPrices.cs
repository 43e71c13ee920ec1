using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Prices that differ for nearly all of an account's securities of one class are one thing: bonds at amortised cost,
/// or the prices of another day. It is judged on the account's first differences.
/// </summary>
internal sealed class WidespreadPrices(PortfolioId portfolio, AccountAligner aligner, MatchingTerms terms)
{
    private const int Sample = 200;
    private const int FewestAtCost = 5;
    private const int FewestOtherwise = 20;
    private const decimal NearlyAll = 0.7m;

    public IEnumerable<PositionDifference> Gather(IEnumerable<PositionDifference> differences)
    {
        using var rest = differences.GetEnumerator();
        var first = new List<PositionDifference>();
        while (first.Count < Sample && rest.MoveNext())
        {
            first.Add(rest.Current);
        }

        var widespread = ClassesIn(first);
        foreach (var position in first)
        {
            yield return Gathered(position, widespread);
        }

        while (first.Count == Sample && rest.MoveNext())
        {
            yield return Gathered(rest.Current, widespread);
        }
    }

    private static bool IsOnBothSides(PositionDifference position) =>
        position is { Kind: PositionKind.Security, Ours.Count: > 0, Theirs.Count: > 0 };

    private static bool IsOfPrice(PositionCause cause) =>
        cause.Nature.IsReal()
        && cause.Cause is Cause.Price or Cause.StalePrice or Cause.StatedValue
        && !ExceptionIds.IsShared(cause.Exception);

    /// <summary>The side whose bonds are nearly all the nearer to par.</summary>
    private static Party? SideAtCost(List<PositionDifference> bonds)
    {
        static decimal? FromPar(HoldingsRow row) =>
            row.Quantity * (row.Rate?.Value ?? 1) is { } face and not 0
            && (row.Value?.Amount / face) - (row.Accrued?.Amount / row.Quantity ?? 0) is { } clean
                ? Math.Abs(clean - 1)
                : null;

        var ours = bonds.Count(bond => FromPar(bond.Ours[0]) < FromPar(bond.Theirs[0]));
        var theirs = bonds.Count(bond => FromPar(bond.Theirs[0]) < FromPar(bond.Ours[0]));
        return AccountEvidence.OnlyOne(ours >= bonds.Count * NearlyAll, theirs >= bonds.Count * NearlyAll);
    }

    /// <summary>Each class whose prices differ throughout, and whether it is at cost.</summary>
    private Dictionary<string, bool> ClassesIn(List<PositionDifference> sample)
    {
        var classes = new Dictionary<string, bool>();
        foreach (var same in sample.Where(IsOnBothSides).GroupBy(position => position.Ours[0].AssetClass))
        {
            var priced = same.Where(position => position.Causes.Any(IsOfPrice)).ToList();
            if (
                priced.Count < FewestAtCost
                || priced.Count < same.Count() * NearlyAll
                || aligner.ShareUnlike(same.Key) < NearlyAll
            )
            {
                continue;
            }

            var (ourFile, theirFile) = (priced[0].Ours[0].Origin.File, priced[0].Theirs[0].Origin.File);
            if (same.Key == AssetClasses.Bond && SideAtCost(priced) is { } party)
            {
                classes[same.Key] = true;
                terms.Aligning.Log.SayOnce(new BondsAtCost(party == Party.Custodian ? ourFile : theirFile));
            }
            else if (priced.Count >= FewestOtherwise)
            {
                classes[same.Key] = false;
                terms.Aligning.Log.SayOnce(new PricesDifferThroughout(ourFile, theirFile, same.Key));
            }
        }

        return classes;
    }

    private PositionDifference Gathered(PositionDifference position, Dictionary<string, bool> classes)
    {
        if (
            classes.Count == 0
            || !IsOnBothSides(position)
            || !classes.TryGetValue(position.Ours[0].AssetClass, out var isAtCost)
        )
        {
            return position;
        }

        PositionCause Gathered(PositionCause cause)
        {
            // A value at cost hardly moves and need not multiply out, and yet nobody has made a mistake.
            var party = isAtCost ? null : cause.Party;
            var id = terms.Ids.Of(Topic.File, party, portfolio.Code, position.Ours[0].AssetClass, party?.Code() ?? "");
            return cause with { Exception = id, Party = party, Nature = party is null ? Nature.Open : Nature.Error };
        }

        return position with
        {
            Causes = [.. position.Causes.Select(cause => IsOfPrice(cause) ? Gathered(cause) : cause)],
        };
    }
}

[StoredAs("bonds-at-cost", "file")]
internal sealed record BondsAtCost(string File) : Finding;

[StoredAs("prices-differ-throughout", "ours", "theirs", "asset_class")]
internal sealed record PricesDifferThroughout(string Ours, string Theirs, string AssetClass) : Finding;
