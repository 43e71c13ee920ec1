using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// One party's transactions that bear on a month: those that move its holdings, and those still to settle.
/// </summary>
internal sealed class TradeBook
{
    private readonly ValuationPeriod period;
    private readonly Snapshot? opening;
    private readonly Snapshot? closing;
    private readonly ILookup<AccountId, Booking> byAccount;
    private readonly HashSet<string> providers;
    private readonly HashSet<string> keepers;
    private readonly HashSet<string> complete;
    private readonly HashSet<string> withIncome;
    private readonly ILookup<string, string> sendersOfFiles;
    private readonly bool coversEveryProvider;

    public TradeBook(
        Delivery party,
        ValuationPeriod period,
        Snapshot? opening,
        Snapshot? closing,
        IReadOnlyList<Transaction> leftUnsettled
    )
    {
        this.period = period;
        this.opening = opening;
        this.closing = closing;
        var files = party.Of(InputKind.Transactions);
        List<FileBook> books = [.. files.Current, .. files.Earlier];
        providers = [.. files.Current.Select(book => book.Source.Provider)];
        sendersOfFiles = books.ToLookup(book => book.File, book => book.Source.Provider);

        // A sender of transactions that keeps no holdings itself reports for all.
        keepers = [.. party.Of(InputKind.Holdings).Current.Select(book => book.Source.Provider)];
        complete = [.. files.Current.Where(book => book.Source.IsComplete).Select(book => book.Source.Provider)];
        withIncome =
        [
            .. books
                .Where(book => book.Transactions.Exists(trade => trade.IsIncome))
                .Select(book => book.Source.Provider),
        ];
        KnowsLastMonth = files.Earlier.Count > 0;
        coversEveryProvider = providers.Except(keepers).Any();

        var listed = books.SelectMany(book => book.Transactions).ToList();
        var heldAs = HeldAs.Codes([opening, closing], listed.Select(trade => trade.Security).ToHashSet());
        Transaction AsHeld(Transaction trade) =>
            heldAs.TryGetValue(trade.Security, out var code) ? trade with { Security = code } : trade;
        var carried = leftUnsettled.Without(listed.Select(AsHeld), Identity);
        Booking[] all =
        [
            .. FromMonthlyFiles(files, period.Opening),
            .. FromHistoryFiles(files),
            .. Marked(carried, fresh: []),
        ];
        byAccount = all.Where(BearsOnTheMonth)
            .Select(booking => booking with { Trade = AsHeld(booking.Trade) })
            .ToLookup(booking => booking.Trade.Account);
    }

    public IEnumerable<Transaction> All => byAccount.SelectMany(account => account).Select(booking => booking.Trade);

    public IReadOnlyList<Transaction> AllUnsettled => [.. All.Where(trade => trade.SettleDate > period.Closing)];

    public string? ProviderOf(Transaction trade) => sendersOfFiles[trade.Origin.File].FirstOrDefault();

    /// <summary>Whether silence about this account means that nothing was traded in it.</summary>
    public bool Covers(AccountId account, string provider) =>
        coversEveryProvider || providers.Contains(provider) || byAccount.Contains(account);

    /// <summary>
    /// What moved the account's holdings in the month. A trade that was booked late counts when it first appears.
    /// </summary>
    public IEnumerable<Transaction> Moving(AccountId account, BookingBasis basis) =>
        from booking in byAccount[account]
        let date = basis == BookingBasis.Settlement
            ? booking.Trade.SettleDate ?? booking.Trade.TradeDate
            : booking.Trade.TradeDate
        let own = PeriodOf(account)
        where date <= own.Closing && (booking.IsNew || date > own.Opening)
        select booking.Trade;

    /// <summary>Whether the provider's files have any income, and so do not leave it out as a habit.</summary>
    public bool ListsIncome(string provider) =>
        withIncome.Contains(provider) || (!providers.Contains(provider) && withIncome.Except(keepers).Any());

    public IEnumerable<Transaction> Unsettled(AccountId account) =>
        byAccount[account].Select(booking => booking.Trade).Where(trade => trade.SettleDate > period.Closing);

    /// <summary>Those that were made by the opening, and had yet to settle then.</summary>
    public IEnumerable<Transaction> UnsettledAtOpening(AccountId account) =>
        byAccount[account]
            .Select(booking => booking.Trade)
            .Where(trade => trade.TradeDate <= period.Opening && trade.SettleDate > period.Opening);

    /// <summary>
    /// Whether the account's transactions are declared to be, with the flows, every movement of its cash.
    /// </summary>
    public bool AreComplete(string provider) =>
        complete.Contains(provider) || (!providers.Contains(provider) && complete.Except(keepers).Any());

    /// <summary>
    /// Whether last month's transactions are at hand, and so what was still to settle at the opening.
    /// </summary>
    public bool KnowsLastMonth { get; }

    /// <summary>An account's holdings may be dated a day or two before the fund's close.</summary>
    public ValuationPeriod PeriodOf(AccountId account) =>
        new(
            opening?.Holdings.GetValueOrDefault(account)?.Date ?? period.Opening,
            closing?.Holdings.GetValueOrDefault(account)?.Date ?? period.Closing
        );

    private bool BearsOnTheMonth(Booking booking)
    {
        var trade = booking.Trade;
        var lastDay = LocalDate.Max(trade.TradeDate, trade.SettleDate ?? trade.TradeDate);
        return trade.TradeDate <= period.Closing && (booking.IsNew || lastDay > PeriodOf(trade.Account).Opening);
    }

    private static IEnumerable<Booking> FromMonthlyFiles(Delivery files, LocalDate opened)
    {
        var current = Trades(files.Current, history: false);
        var earlier = Trades(files.Earlier, history: false);

        var fresh = current.Without(earlier, EveryColumn);
        var notRepeated = earlier.Without(current, EveryColumn);

        // A trade that was still to settle may be listed again with the day and the amount at which it did.
        var cancelled = fresh
            .Where(trade => trade.IsCancellation)
            .Select(trade => (trade.Account, trade.Security))
            .ToHashSet();
        var pending = notRepeated.FindAll(trade =>
            !(trade.SettleDate <= opened) && trade.Quantity != 0 && !cancelled.Contains((trade.Account, trade.Security))
        );
        var superseded = pending.Except(pending.Without(fresh, Identity));
        return
        [
            .. Marked(current, fresh.Without(pending, Identity)),
            .. Marked([.. notRepeated.Except(superseded)], fresh: []),
        ];
    }

    // A history file tells of all its trades each time, so one that has left it was cancelled, and one with other terms
    // has been corrected.
    private static IEnumerable<Booking> FromHistoryFiles(Delivery files)
    {
        var current = Trades(files.Current, history: true);
        var earlier = Trades(files.Earlier, history: true);
        var seenBefore = files.Earlier.Any(book => book.Source.IsHistory);
        var changed = current.Without(earlier, EveryColumn);
        return Marked(current, seenBefore ? changed.Without(earlier.Without(current, EveryColumn), Identity) : []);
    }

    private static IEnumerable<Booking> Marked(List<Transaction> trades, List<Transaction> fresh)
    {
        var isNew = fresh.ToHashSet();
        return trades.Select(trade => new Booking(trade, isNew.Contains(trade)));
    }

    private static List<Transaction> Trades(IReadOnlyList<FileBook> books, bool history) =>
        [.. books.Where(book => book.Source.IsHistory == history).SelectMany(book => book.Transactions)];

    private static (LocalDate, AccountId, SecurityId, decimal) Identity(Transaction trade) =>
        (trade.TradeDate, trade.Account, trade.Security, trade.Quantity);

    private static Transaction EveryColumn(Transaction trade) => trade with { Origin = default };

    /// <summary>A trade is new in the first month whose files have it.</summary>
    private sealed record Booking(Transaction Trade, bool IsNew);
}
