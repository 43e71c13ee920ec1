using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One party's stated values and holdings at one moment.</summary>
internal sealed class Snapshot
{
    private readonly ILookup<Holder, StatedValue> values;

    private Snapshot(LocalDate date, IEnumerable<StatedValue> stated, IEnumerable<HoldingGroup> groups)
    {
        Date = date;

        // One provider may repeat a value in two files; two providers each value their own part.
        values = stated.DistinctBy(one => (one.Provider, one.Holder, one.Value)).ToLookup(one => one.Holder);
        Holdings = groups
            .GroupBy(group => group.Account)
            .ToDictionary(same => same.Key, same => new AccountHoldings([.. same]));
    }

    public LocalDate Date { get; }

    public IReadOnlyDictionary<AccountId, AccountHoldings> Holdings { get; }

    public IEnumerable<StatedValue> Values => values.SelectMany(same => same);

    public IEnumerable<HoldingGroup> Groups => Holdings.Values.SelectMany(held => held.Groups);

    public IEnumerable<Holder> Holders => values.Select(same => same.Key).Union(Holdings.Keys.Select(Holder.Account));

    /// <summary>The date that each provider gave this moment.</summary>
    public IEnumerable<(string Provider, LocalDate Date)> ProviderDates =>
        Values
            .Select(value => (value.Provider, value.Date))
            .Union(Groups.Select(group => (group.Table.Source.Provider, group.Date)));

    public static Snapshot Empty(LocalDate date) => new(date, [], []);

    /// <summary>Each provider's last date within the month's last days is its close.</summary>
    public static Snapshot? AtClose(IReadOnlyList<FileBook> books, YearMonth month)
    {
        var closes = books
            .GroupBy(book => book.Source.Provider)
            .SelectMany(provider => ClosesOf(provider, month))
            .ToList();
        if (closes.Count == 0)
        {
            return null;
        }

        var stated =
            from close in closes
            from value in ValuesIn(close.Books)
            where value.Date == close.Date
            select value;
        var held = from close in closes from rows in GroupsIn(close.Books) where rows.Date == close.Date select rows;
        return new Snapshot(closes.Max(close => close.Date), stated, held);
    }

    /// <summary>One snapshot for each wanted date on which the books value anything, in order.</summary>
    public static IReadOnlyList<Snapshot> ByDate(IReadOnlyList<FileBook> books, Func<LocalDate, bool> wanted)
    {
        var stated = ValuesIn(books).ToLookup(value => value.Date);
        var held = GroupsIn(books).ToLookup(group => group.Date);
        var dates = stated.Select(day => day.Key).Union(held.Select(day => day.Key));
        return [.. dates.Where(wanted).Order().Select(date => new Snapshot(date, stated[date], held[date]))];
    }

    /// <summary>What other books say about the dates of this snapshot.</summary>
    public Snapshot AsToldBy(IReadOnlyList<FileBook> books)
    {
        var dates = ProviderDates.ToHashSet();
        var stated = ValuesIn(books).Where(value => dates.Contains((value.Provider, value.Date)));
        var held = GroupsIn(books).Where(group => dates.Contains((group.Table.Source.Provider, group.Date)));
        return new Snapshot(Date, stated, held);
    }

    /// <summary>For a single look-up, since it goes through the account's rows.</summary>
    public Position? Find(AccountId account, SecurityId security)
    {
        if (!Holdings.TryGetValue(account, out var held))
        {
            return null;
        }

        var symbol = held.Symbols.Number(security.Code);
        var rows = held.Groups.SelectMany(group =>
            group.Rows.Where(row => group.Table.Brief(row).Security == symbol).Select(group.Table.RowAt)
        );
        return rows.ToList() is [_, ..] found ? new Position(found) : null;
    }

    public bool Mentions(AccountId account) =>
        Holdings.ContainsKey(account) || values.Contains(Holder.Account(account));

    /// <summary>The stated value, or else the sum of an account's holdings.</summary>
    public Money? ValueOf(Holder holder) =>
        values.Contains(holder)
            ? values[holder].Select(stated => stated.Value).Aggregate((sum, value) => sum + value)
            : HoldingsOf(holder)?.Value;

    public IReadOnlyList<Origin> OriginsOf(Holder holder)
    {
        if (values.Contains(holder))
        {
            return [.. values[holder].Select(value => value.Origin)];
        }

        return HoldingsOf(holder) is { } held ? [held.Origin] : [];
    }

    public string ProviderOf(Holder holder) =>
        values[holder].FirstOrDefault()?.Provider ?? HoldingsOf(holder)?.Source.Provider ?? "";

    /// <summary>The portfolio's stated value, or else the sum of its accounts and children.</summary>
    public Valuation ValuationOf(Fund fund, Portfolio portfolio)
    {
        var itself = Holder.Portfolio(portfolio.Name);
        if (ValueOf(itself) is { } stated)
        {
            return new Valuation(stated, [], [], OriginsOf(itself));
        }

        var accounts = portfolio.Accounts.Select(account => ValuationOf(fund, account));
        var children = fund.ChildrenOf(portfolio).Select(child => ValuationOf(fund, child));
        return Valuation.Sum([.. accounts, .. children], fund.BaseCurrency);
    }

    private static IEnumerable<StatedValue> ValuesIn(IEnumerable<FileBook> books) =>
        books.SelectMany(book => book.Values);

    private static IEnumerable<HoldingGroup> GroupsIn(IEnumerable<FileBook> books) =>
        books.SelectMany(book => book.Holdings.Groups);

    /// <summary>One provider's close in each kind of file.</summary>
    private static List<(LocalDate Date, IEnumerable<FileBook> Books)> ClosesOf(
        IEnumerable<FileBook> books,
        YearMonth month
    )
    {
        var closes = new List<(LocalDate Date, IEnumerable<FileBook> Books)>();
        foreach (var ofAKind in books.GroupBy(book => book.Source.Kind))
        {
            var dates = ofAKind.SelectMany(book => book.ValuationDates).Where(date => month.CanCloseOn(date)).ToList();
            if (dates.Count > 0)
            {
                closes.Add((dates.Max(), ofAKind));
            }
        }

        // Holdings of Friday belong with values of Sunday, but a value of Tuesday is not Friday's close.
        return closes.FindAll(close => !MonthEnds.BusinessDayBetween(close.Date, closes.Max(other => other.Date)));
    }

    private AccountHoldings? HoldingsOf(Holder holder) =>
        holder.AsAccount() is { } account ? Holdings.GetValueOrDefault(account) : null;

    private Valuation ValuationOf(Fund fund, AccountId account)
    {
        var holder = Holder.Account(account);
        if (ValueOf(holder) is { } value)
        {
            return new Valuation(value, [], [], OriginsOf(holder));
        }

        var nothing = new Money(0, fund.BaseCurrency);
        if (Mentions(account))
        {
            return new Valuation(nothing, [], Unvalued: [account], OriginsOf(holder));
        }

        return new Valuation(nothing, Missing: fund.IsOpen(account, Date) ? [account] : [], [], []);
    }
}
