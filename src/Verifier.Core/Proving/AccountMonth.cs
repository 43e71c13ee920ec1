using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>A custodian's account through the month, with the market's events in what it held.</summary>
internal sealed class AccountMonth : IDisposable
{
    private readonly CustodianBooks books;
    private readonly HeldCodes codes;

    /// <param name="account">One that has holdings at the opening, at the close, or both.</param>
    /// <param name="books">The custodians'.</param>
    /// <param name="vendors">The market's events.</param>
    public AccountMonth(AccountId account, CustodianBooks books, Vendors vendors)
    {
        (Account, this.books) = (account, books);
        Side = PartyHoldings.Of(
            account,
            books.Closing.Holdings.GetValueOrDefault(account),
            books.Opening,
            books.Trades
        );
        codes = new HeldCodes(Side);
        Transactions = books.Trades.Moving(account, BookingBasis.Trade).ToLookup(trade => LeadOf(trade.Security));
        Events = vendors.HasEvents ? EventsIn(vendors) : [];
    }

    public AccountId Account { get; }

    public PartyHoldings Side { get; }

    public string Provider => books.ProviderOf(Account);

    public ValuationPeriod Period => books.Trades.PeriodOf(Account);

    /// <summary>
    /// By trade date, with those that were booked late. Here and below, a security goes by one of its codes.
    /// </summary>
    public ILookup<SecurityId, Transaction> Transactions { get; }

    /// <summary>Each under the custodian's code for its security.</summary>
    public IReadOnlyList<(SecurityId Security, MarketEvent Event)> Events { get; }

    public SecurityId LeadOf(SecurityId code) => codes.LeadOf(code);

    public Position? Opening(SecurityId security) => Whole(security, Side.Before, Side.LastMonthsIndex);

    public Position? Closing(SecurityId security) => Whole(security, Side.Now, Side.Index);

    public Position? Latest(SecurityId security) => Closing(security) ?? Opening(security);

    /// <summary>
    /// What was held, by trade date, at the close of the day before. Null where the files do not say.
    /// </summary>
    public decimal? HeldBefore(SecurityId security, LocalDate day)
    {
        var opening = Opening(security) is { } last ? last.Quantity : 0;
        if (Side.Transactions is null)
        {
            return opening == (Closing(security) is { } now ? now.Quantity : 0) ? opening : null;
        }

        var unsettled =
            Side.Basis == BookingBasis.Settlement
                ? books.Trades.UnsettledAtOpening(Account).Where(trade => LeadOf(trade.Security) == security)
                : [];
        return opening
            + Transactions[security]
                .Union(unsettled)
                .Where(trade => trade.TradeDate < day && !trade.IsIncome)
                .Sum(trade => trade.Quantity);
    }

    /// <summary>By how much the closing quantity is beyond what the opening and the transactions lead to.</summary>
    public decimal Unlisted(SecurityId security) =>
        Side.Basis == BookingBasis.Settlement
            ? 0
            : ((Closing(security) is { } now ? now.Quantity : 0) - HeldBefore(security, LocalDate.MaxIsoValue)) ?? 0;

    public void Dispose() => Side.Dispose();

    private Position? Whole(SecurityId security, AccountHoldings? held, PositionIndex index) =>
        held is not null
        && codes.PartsOf(security).SelectMany(code => index.Find(held.Symbols.Number(code.Code))?.Rows ?? []).ToList()
            is [_, ..] rows
            ? new Position(rows)
            : null;

    private List<(SecurityId, MarketEvent)> EventsIn(Vendors vendors)
    {
        var (held, period) = ((Side.Now ?? Side.Before)!, Period);

        // What was bought and sold again within the month is in no holdings.
        var passing = Transactions
            .Where(trades => trades.Any(trade => trade.IsTrade) && Latest(trades.Key) is null)
            .Select(trades => trades.Key);
        List<MarketEvent> EventsOf(SecurityId security) =>
            codes
                .PartsOf(security)
                .Select(code => vendors.EventsOf(code, held, period))
                .FirstOrDefault(events => events.Count > 0)
            ?? [];
        return [.. codes.Leads.Concat(passing).SelectMany(EventsOf, (security, one) => (security, one))];
    }
}
