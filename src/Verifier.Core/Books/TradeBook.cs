using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One party's transactions that bear on a month: those that move its holdings, and those still to settle.</summary>
internal sealed class TradeBook
{
    private readonly ValuationPeriod period;
    private readonly Snapshot? opening,
        closing;
    private readonly ILookup<AccountId, (Transaction Trade, bool IsNew)> byAccount;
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
        (this.period, this.opening, this.closing) = (period, opening, closing);
        var files = party.Of(InputKind.Transactions);
        providers = [.. files.Current.Select(book => book.Source.Provider)];
        sendersOfFiles = files.Current.Concat(files.Earlier).ToLookup(book => book.File, book => book.Source.Provider);
        coversEveryProvider = providers
            .Except(party.Of(InputKind.Holdings).Current.Select(book => book.Source.Provider))
            .Any();
        // A history file tells of all its trades each time, so one that has left it was cancelled.
        var carried = leftUnsettled.Without(
            files.Current.Concat(files.Earlier).SelectMany(book => book.Transactions),
            Identity
        );
        byAccount = FromMonthlyFiles(files)
            .Concat(FromHistoryFiles(files))
            .Concat(carried.Select(trade => (Trade: trade, IsNew: false)))
            .Where(entry => entry.Trade.TradeDate <= period.Closing)
            .Where(entry =>
                entry.IsNew
                || LocalDate.Max(entry.Trade.TradeDate, entry.Trade.SettleDate ?? default)
                    > PeriodOf(entry.Trade.Account).Opening
            )
            .ToLookup(entry => entry.Trade.Account);
    }

    public IEnumerable<Transaction> All => byAccount.SelectMany(account => account).Select(entry => entry.Trade);

    public IReadOnlyList<Transaction> AllUnsettled => [.. All.Where(trade => trade.SettleDate > period.Closing)];

    public string? ProviderOf(Transaction trade) => sendersOfFiles[trade.Origin.File].FirstOrDefault();

    /// <summary>Whether silence about this account means that nothing was traded in it.</summary>
    public bool Covers(AccountId account, string provider) =>
        coversEveryProvider || providers.Contains(provider) || byAccount.Contains(account);

    /// <summary>What moved the account's holdings in the month. A trade that was booked late counts when it first appears.</summary>
    public IEnumerable<Transaction> Moving(AccountId account, BookingBasis basis) =>
        from entry in byAccount[account]
        let date = basis == BookingBasis.Settlement
            ? entry.Trade.SettleDate ?? entry.Trade.TradeDate
            : entry.Trade.TradeDate
        let own = PeriodOf(account)
        where date <= own.Closing && (entry.IsNew || date > own.Opening)
        select entry.Trade;

    public IEnumerable<Transaction> Unsettled(AccountId account) =>
        byAccount[account].Select(entry => entry.Trade).Where(trade => trade.SettleDate > period.Closing);

    // An account's holdings may be dated a day or two before the fund's close.
    private ValuationPeriod PeriodOf(AccountId account) =>
        new(
            opening?.Holdings.GetValueOrDefault(account)?.Date ?? period.Opening,
            closing?.Holdings.GetValueOrDefault(account)?.Date ?? period.Closing
        );

    private static IEnumerable<(Transaction Trade, bool IsNew)> FromMonthlyFiles(Delivery files)
    {
        var (current, earlier) = (Trades(files.Current, history: false), Trades(files.Earlier, history: false));
        // Where a trade is repeated, this month's row has the later word on when it settles.
        return Marked(current, current.Without(earlier, Identity))
            .Concat(earlier.Without(current, Identity).Select(trade => (trade, false)));
    }

    private static IEnumerable<(Transaction Trade, bool IsNew)> FromHistoryFiles(Delivery files)
    {
        var current = Trades(files.Current, history: true);
        var seenBefore = files.Earlier.Any(book => book.Source.IsHistory);
        return Marked(current, seenBefore ? current.Without(Trades(files.Earlier, history: true), Identity) : []);
    }

    private static IEnumerable<(Transaction Trade, bool IsNew)> Marked(
        List<Transaction> trades,
        List<Transaction> fresh
    )
    {
        var isNew = fresh.ToHashSet();
        return trades.Select(trade => (trade, isNew.Contains(trade)));
    }

    private static List<Transaction> Trades(IReadOnlyList<FileBook> books, bool history) =>
        [.. books.Where(book => book.Source.IsHistory == history).SelectMany(book => book.Transactions)];

    private static (LocalDate, AccountId, SecurityId, decimal) Identity(Transaction trade) =>
        (trade.TradeDate, trade.Account, trade.Security, trade.Quantity);
}
