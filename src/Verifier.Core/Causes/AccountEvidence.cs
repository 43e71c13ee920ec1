using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>
/// What can be brought to bear on one account's differences. For two files alone, that is only the two sides.
/// </summary>
internal sealed record AccountEvidence(
    Currency BaseCurrency,
    Tolerances Tolerances,
    PartyHoldings Ours,
    PartyHoldings Theirs
)
{
    private static readonly ILookup<SecurityId, Transaction> NoTrades = Array
        .Empty<Transaction>()
        .ToLookup(trade => trade.Security);

    /// <summary>The custodian's trades that are still to settle.</summary>
    public ILookup<SecurityId, Transaction> OurUnsettled { get; init; } = NoTrades;

    public ILookup<SecurityId, Transaction> TheirUnsettled { get; init; } = NoTrades;

    public Func<Currency, MarketRate?> MarketRate { get; init; } = _ => null;

    public bool HasQuantitiesOnly => Ours.HasQuantitiesOnly || Theirs.HasQuantitiesOnly;

    /// <summary>The one side of which the evidence holds. Of both or neither, it shows nothing.</summary>
    public static Party? OnlyOne(bool ours, bool theirs) =>
        (ours, theirs) switch
        {
            (true, false) => Party.Custodian,
            (false, true) => Party.Manager,
            _ => null,
        };

    /// <summary>Whether a business day lies between the dates of the two sides' holdings.</summary>
    public bool AreOfDifferentDays { get; } =
        Ours.Now?.Date is { } our
        && Theirs.Now?.Date is { } their
        && our != HoldingTable.Undated
        && their != HoldingTable.Undated
        && MonthEnds.BusinessDayBetween(our, their);

    /// <summary>The custodian's, or where it lists none in the security, the manager's.</summary>
    public List<Transaction> UnsettledIn(LikePosition like)
    {
        List<Transaction> ours = [.. OurUnsettled[like.OurCode]];
        var theirs = TheirUnsettled[like.TheirCode];
        var onlyTheirs = NettedTrades.OrdersIn(theirs).Without(NettedTrades.OrdersIn(ours), trade => trade.Quantity);
        var areTheSame = ours.Sum(trade => trade.Quantity) == theirs.Sum(trade => trade.Quantity);
        return areTheSame ? ours : [.. ours, .. ours.Count == 0 ? theirs : onlyTheirs];
    }

    /// <summary>For a holding that shares its code with another, of which the history says nothing.</summary>
    public AccountEvidence WithoutHistory() =>
        new(BaseCurrency, Tolerances, Ours.WithoutHistory(), Theirs.WithoutHistory()) { MarketRate = MarketRate };

    /// <summary>
    /// How many units each of last month's has become: 2 after a two-for-one split, and 1 without a split.
    /// </summary>
    public decimal SplitRatio(SecurityId security)
    {
        var added = Ours.TransactionsIn(security).Where(trade => trade.IsSplit).Sum(split => split.Quantity);
        var before = Ours.LastMonth(security)?.Quantity ?? 0;
        if (added == 0 || before == 0)
        {
            return 1;
        }

        var ratio = (before + added) / before;
        return ratio > 0 ? ratio : 1;
    }

    /// <summary>Both parties' positions at the last close, as far as they sent them.</summary>
    public IReadOnlyList<Position> LastMonth(SecurityId ours, SecurityId theirs) =>
        [.. new[] { Ours.LastMonth(ours), Theirs.LastMonth(theirs) }.OfType<Position>()];

    public bool IsBase(Currency currency) => !currency.IsGiven || currency == BaseCurrency;
}
