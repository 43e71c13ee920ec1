using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// The custodians' records for one month. Our figures come from these and the market's, and nothing else.
/// </summary>
internal sealed class CustodianBooks
{
    private readonly YearMonth month;
    private readonly Delivery files;

    public CustodianBooks(Fund fund, YearMonth month, Delivery delivery, IReadOnlyList<Transaction> unsettled)
    {
        this.month = month;
        files = delivery.From(Party.Custodian);
        var before = month.PlusMonths(-1);
        Closing = Snapshot.AtClose(files.Current, month) ?? throw NoClose(files.Current, month, isOpening: false);
        Opening = Snapshot.AtClose(files.Earlier, before) ?? EmptyOpening(fund, files.Earlier, before);
        Period = new ValuationPeriod(Opening.Date, Closing.Date);
        Interim = Snapshot.ByDate(files.Current, date => date > Period.Opening && date < Period.Closing);
        OpeningAsNowTold = Opening.AsToldBy(files.Current);
        Flows = new FlowBook(fund, files.Of(InputKind.Flows), Period);
        Trades = new TradeBook(files, Period, Opening, Closing, unsettled);
        WithoutFlows = AccountsWithoutFlows(fund, files.Of(InputKind.Flows));
    }

    public ValuationPeriod Period { get; }

    public Snapshot Opening { get; }

    public IReadOnlyList<Snapshot> Interim { get; }

    public Snapshot Closing { get; }

    /// <summary>
    /// What this month's files say of the opening date. It is never used, only held against the opening.
    /// </summary>
    public Snapshot OpeningAsNowTold { get; }

    public FlowBook Flows { get; }

    public TradeBook Trades { get; }

    /// <summary>
    /// The accounts, with their custodians, that no file of flows speaks for though other custodians send one.
    /// </summary>
    public IReadOnlyDictionary<AccountId, string> WithoutFlows { get; }

    /// <summary>The date on which this month or an earlier one closed.</summary>
    public LocalDate CloseOf(YearMonth wanted)
    {
        if (wanted == month)
        {
            return Period.Closing;
        }

        return wanted == month.PlusMonths(-1)
            ? Period.Opening
            : Snapshot.AtClose(files.Current, wanted)?.Date ?? wanted.LastDay();
    }

    /// <summary>The custodian that lists or values the account, at the close or else at the opening.</summary>
    public string ProviderOf(AccountId account) =>
        (Closing.Holdings.GetValueOrDefault(account) ?? Opening.Holdings.GetValueOrDefault(account))?.Source.Provider
        ?? (Closing.Mentions(account) ? Closing : Opening).ProviderOf(Holder.Account(account));

    /// <summary>The portfolio's own accounts that were open at some time in the month.</summary>
    public IEnumerable<AccountId> OpenAccountsOf(Fund fund, Portfolio portfolio) =>
        portfolio.Accounts.Where(account => fund.IsOpenBetween(account, Period.Opening, Period.Closing));

    /// <summary>At the close or, if it is gone by then, at the opening.</summary>
    public Position? LatestPosition(AccountId account, SecurityId security) =>
        Closing.Find(account, security) ?? Opening.Find(account, security);

    /// <summary>Last month's flows that the portfolio's timing counts in this month.</summary>
    public IReadOnlyList<Flow> DeferredInto(Portfolio portfolio) =>
        portfolio.FlowTiming == FlowTiming.NextDay
            ? [.. Flows.LastMonthInto(portfolio).Where(flow => flow.Date.NextWeekday() > Period.Opening)]
            : [];

    private Dictionary<AccountId, string> AccountsWithoutFlows(Fund fund, Delivery flows)
    {
        var senders = flows.Current.Select(book => book.Source.Provider).ToHashSet();

        // A sender of flows that values nothing itself reports for all.
        var oneReportsForAll = senders.Except(Closing.ProviderDates.Select(one => one.Provider)).Any();
        if (senders.Count == 0 || oneReportsForAll)
        {
            return [];
        }

        var named = flows
            .Current.Concat(flows.Earlier)
            .SelectMany(book => book.Flows)
            .Select(flow => flow.Holder)
            .ToHashSet();
        bool IsNamed(Portfolio portfolio) => named.Contains(Holder.Portfolio(portfolio.Name));
        var silent =
            from portfolio in fund.WithAccounts
            where !IsNamed(portfolio) && !fund.Above(portfolio).Any(IsNamed)
            from account in portfolio.Accounts
            let provider = Closing.ProviderOf(Holder.Account(account))
            where provider.Length > 0 && !senders.Contains(provider) && !named.Contains(Holder.Account(account))
            select (account, provider);
        return silent.ToDictionary();
    }

    // Only a fund that has not begun may open from nothing.
    private static Snapshot EmptyOpening(Fund fund, IReadOnlyList<FileBook> books, YearMonth before) =>
        fund.Accounts.Any(account => fund.IsOpen(account, before.LastDay()))
            ? throw NoClose(books, before, isOpening: true)
            : Snapshot.Empty(before.LastDay());

    private static RefusalException NoClose(IReadOnlyList<FileBook> books, YearMonth month, bool isOpening)
    {
        var valuing = books.Where(book => book.Source.Kind is InputKind.Holdings or InputKind.Values).ToList();
        var last = valuing
            .SelectMany(book => book.ValuationDates)
            .Where(date => date <= month.LastDay())
            .Max(date => (LocalDate?)date);
        return new RefusalException([
            Problem.In(
                [.. valuing.Select(book => book.File)],
                new NoCustodianClose(month, isOpening, last == HoldingTable.Undated ? null : last)
            ),
        ]);
    }
}

internal sealed record NoCustodianClose(YearMonth Month, bool IsOpening, LocalDate? Latest) : Objection;
