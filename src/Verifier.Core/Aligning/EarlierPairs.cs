using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// The pairs of codes that held at the last close. Most are found again from that close's rows, and the few that were
/// themselves known from earlier months are handed on by the ledger.
/// </summary>
internal sealed class EarlierPairs
{
    private readonly PartyHoldings ours;
    private readonly PartyHoldings theirs;
    private readonly Dictionary<SecurityId, SecurityId> theirCodes = [];
    private readonly Dictionary<SecurityId, SecurityId> ourCodes = [];

    public EarlierPairs(PartyHoldings ours, PartyHoldings theirs, IEnumerable<CodePair> handedOn)
    {
        (this.ours, this.theirs) = (ours, theirs);
        var known = handedOn.Select(pair => (pair.Ours, pair.Theirs)).Concat(AtTheOpening());
        foreach (var (our, their) in known)
        {
            if (!ourCodes.ContainsKey(their) && theirCodes.TryAdd(our, their))
            {
                ourCodes[their] = our;
            }
        }
    }

    /// <summary>Their code of today for each of these positions of ours, where one is known.</summary>
    public Dictionary<SecurityId, SecurityId> TheirCodesFor(
        IEnumerable<Position> ourPositions,
        IEnumerable<Position> theirPositions
    )
    {
        var theirsToday = theirPositions.ToLookup(
            position => theirs.LastMonthsCodeOf(position.Security),
            position => position.Security
        );
        var codes = new Dictionary<SecurityId, SecurityId>();
        foreach (var position in ourPositions)
        {
            var then = ours.LastMonthsCodeOf(position.Security);
            if (theirsToday[theirCodes.GetValueOrDefault(then, then)].FirstOrDefault() is { } today)
            {
                codes[position.Security] = today;
            }
        }

        return codes;
    }

    public SecurityId? TheirCodeOf(SecurityId our) => theirCodes.GetValueOrDefault(our) ?? TradedAs(theirs, our);

    public SecurityId? OurCodeOf(SecurityId their) => ourCodes.GetValueOrDefault(their) ?? TradedAs(ours, their);

    // A security that was bought this month is in no earlier pair.
    private static SecurityId? TradedAs(PartyHoldings side, SecurityId other)
    {
        if (side.Transactions is not { } transactions || Isins.NationalNumberOf(other.Code) is not { } number)
        {
            return null;
        }

        var codes = transactions
            .Select(trades => trades.Key)
            .Where(code =>
                code.Code.Contains(number, StringComparison.OrdinalIgnoreCase)
                && Isins.NationalNumberOf(code.Code) == number
                && (Isins.In(code.Code) is null || Isins.In(other.Code) is null)
            );
        return codes.ToList() is [var only] ? only : null;
    }

    private IEnumerable<(SecurityId Ours, SecurityId Theirs)> AtTheOpening()
    {
        if (ours.Before is null || theirs.Before is null)
        {
            return [];
        }

        static List<Position> OnlyIn(PositionIndex one, PositionIndex other) =>
            [.. one.PositionsNotIn(other).Where(position => !CashLines.IsOne(position))];

        var (our, their) = (ours.LastMonthsIndex, theirs.LastMonthsIndex);
        var pairs = new PositionPairs(OnlyIn(our, their), OnlyIn(their, our))
            .ByCodes(ours.Before, theirs.Before)
            .ByName()
            .ByFigures();
        return pairs.Found.Select(pair => (pair.Ours.Security, pair.Theirs.Security));
    }
}
