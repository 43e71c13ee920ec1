using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>One party's holdings in an account, now and at the last close, with the transactions between.</summary>
internal sealed class PartyHoldings(AccountHoldings? now, AccountHoldings? before) : IDisposable
{
    private PositionIndex? current;
    private PositionIndex? earlier;
    private Dictionary<SecurityId, SecurityId>? formerCodes;

    public AccountHoldings? Now { get; } = now;

    public AccountHoldings? Before { get; } = before;

    /// <summary>Those of the month, by security. None if the party sent none for the account.</summary>
    public ILookup<SecurityId, Transaction>? Transactions { get; init; }

    public PositionIndex Index => current ??= new PositionIndex(Now);

    public PositionIndex LastMonthsIndex => earlier ??= new PositionIndex(Before);

    public bool HasQuantitiesOnly => Now is { Value: null };

    public BookingBasis Basis => Now?.Source.Basis ?? BookingBasis.Trade;

    public static PartyHoldings Of(AccountId account, AccountHoldings? now, Snapshot? opening, TradeBook trades)
    {
        var before = opening?.Holdings.GetValueOrDefault(account);
        var source = (now ?? before)?.Source;
        return new PartyHoldings(now, before)
        {
            Transactions =
                source is not null && trades.Covers(account, source.Provider)
                    ? trades.Moving(account, source.Basis).ToLookup(trade => trade.Security)
                    : null,
        };
    }

    public Position? LastMonth(SecurityId security) =>
        Before is null ? null : LastMonthsIndex.Find(Before.Symbols.Number(LastMonthsCodeOf(security).Code));

    /// <summary>The code itself, unless it has changed since.</summary>
    public SecurityId LastMonthsCodeOf(SecurityId security)
    {
        if (Before is null || Now is null || LastMonthsIndex.Holds(Before.Symbols.Number(security.Code)))
        {
            return security;
        }

        formerCodes ??= CodesChanged().ToDictionary(change => change.Theirs.Security, change => change.Ours.Security);
        return formerCodes.GetValueOrDefault(security, security);
    }

    public List<PositionPair> CodesChanged() =>
        Before is null || Now is null ? [] : CodeChanges.Between(Before, LastMonthsIndex, Now, Index, Transactions);

    public IEnumerable<Transaction> TransactionsIn(SecurityId security)
    {
        if (Transactions is null)
        {
            return [];
        }

        var former = LastMonthsCodeOf(security);
        return former == security ? Transactions[security] : [.. Transactions[former], .. Transactions[security]];
    }

    /// <summary>What its own opening and transactions say that it should hold.</summary>
    public decimal? RolledQuantity(SecurityId security)
    {
        if (Transactions is null || Before is null)
        {
            return null;
        }

        var opening = LastMonth(security) is { } last ? last.Quantity : 0;
        return opening + TransactionsIn(security).Sum(trade => trade.Quantity);
    }

    /// <summary>The same, with indices of its own, for use while these may be in use or disposed of.</summary>
    public PartyHoldings Reopened() => new(Now, Before) { Transactions = Transactions };

    /// <summary>Null for what is not held at the close.</summary>
    public Position? AtClose(SecurityId security) => Now is null ? null : Index.Find(Now.Symbols.Number(security.Code));

    /// <summary>The same holdings, with nothing known of the month or of the one before.</summary>
    public PartyHoldings WithoutHistory() => new(Now, before: null);

    /// <summary>Hands the indices' memory on to the next account.</summary>
    public void Dispose()
    {
        current?.Dispose();
        earlier?.Dispose();
        (current, earlier) = (null, null);
    }
}
