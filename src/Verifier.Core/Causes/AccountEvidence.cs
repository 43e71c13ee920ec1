using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One party's holdings in an account, now and at the last close.</summary>
internal sealed class PartyHoldings(AccountHoldings? now, AccountHoldings? before) : IDisposable
{
    private PositionIndex? earlier;

    public AccountHoldings? Now { get; } = now;

    public bool HasLastMonth => before is not null;

    public bool HasQuantitiesOnly => Now is { Value: null };

    public BookingBasis Basis => Now?.Source.Basis ?? BookingBasis.Trade;

    public Position? LastMonth(SecurityId security)
    {
        if (before is null)
        {
            return null;
        }

        earlier ??= new PositionIndex(before);
        return earlier.Find(before.Symbols.Number(security.Code));
    }

    public void Dispose()
    {
        earlier?.Dispose();
        earlier = null;
    }
}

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
    /// <summary>The custodian's transactions of the month by security. None if it sent none for the account.</summary>
    public ILookup<SecurityId, Transaction>? Transactions { get; init; }

    public ILookup<SecurityId, Transaction> Unsettled { get; init; } =
        Enumerable.Empty<Transaction>().ToLookup(trade => trade.Security);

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

    public IEnumerable<Transaction> TransactionsIn(SecurityId security) => Transactions?[security] ?? [];

    /// <summary>What the custodian's own opening and transactions say that it should hold.</summary>
    public decimal? RolledQuantity(SecurityId security)
    {
        if (Transactions is null || !Ours.HasLastMonth)
        {
            return null;
        }

        var opening = Ours.LastMonth(security) is { } last ? last.Quantity : 0;
        return opening + Transactions[security].Sum(trade => trade.Quantity);
    }

    /// <summary>
    /// How many units each of last month's has become: 2 after a two-for-one split, and 1 without a split.
    /// </summary>
    public decimal SplitRatio(SecurityId security)
    {
        var added = TransactionsIn(security).Where(trade => trade.IsSplit).Sum(split => split.Quantity);
        var before = Ours.LastMonth(security)?.Quantity ?? 0;
        if (added == 0 || before == 0)
        {
            return 1;
        }

        var ratio = (before + added) / before;
        return ratio > 0 ? ratio : 1;
    }

    /// <summary>Both parties' positions at the last close, as far as they sent them.</summary>
    public IReadOnlyList<Position> LastMonth(SecurityId security) =>
        [.. new[] { Ours.LastMonth(security), Theirs.LastMonth(security) }.OfType<Position>()];

    public bool IsBase(Currency currency) => !currency.IsGiven || currency == BaseCurrency;
}
