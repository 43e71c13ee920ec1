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
        var keepers = party.Of(InputKind.Holdings).Current.Select(book => book.Source.Provider);
        coversEveryProvider = providers.Except(keepers).Any();

        var carried = leftUnsettled.Without(books.SelectMany(book => book.Transactions), Identity);
        Booking[] all = [.. FromMonthlyFiles(files), .. FromHistoryFiles(files), .. Marked(carried, fresh: [])];
        byAccount = all.Where(BearsOnTheMonth).ToLookup(booking => booking.Trade.Account);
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

    public IEnumerable<Transaction> Unsettled(AccountId account) =>
        byAccount[account].Select(booking => booking.Trade).Where(trade => trade.SettleDate > period.Closing);

    // An account's holdings may be dated a day or two before the fund's close.
    private ValuationPeriod PeriodOf(AccountId account) =>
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

    private static IEnumerable<Booking> FromMonthlyFiles(Delivery files)
    {
        var current = Trades(files.Current, history: false);
        var earlier = Trades(files.Earlier, history: false);

        // Where a trade is repeated, this month's row has the later word on when it settles.
        var notRepeated = earlier.Without(current, Identity);
        return [.. Marked(current, fresh: current.Without(earlier, Identity)), .. Marked(notRepeated, fresh: [])];
    }

    // A history file tells of all its trades each time, so one that has left it was cancelled.
    private static IEnumerable<Booking> FromHistoryFiles(Delivery files)
    {
        var current = Trades(files.Current, history: true);
        var seenBefore = files.Earlier.Any(book => book.Source.IsHistory);
        return Marked(current, seenBefore ? current.Without(Trades(files.Earlier, history: true), Identity) : []);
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

    /// <summary>A trade is new in the first month whose files have it.</summary>
    private sealed record Booking(Transaction Trade, bool IsNew);
}
