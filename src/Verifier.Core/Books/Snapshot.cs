using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>A portfolio's value by one party, with what it lacks.</summary>
/// <param name="Amount">The sum of what there is.</param>
/// <param name="Missing">Open accounts of which the party says nothing. They count as zero.</param>
/// <param name="Unvalued">Accounts with quantities but no value.</param>
/// <param name="Origins">The rows behind it: the first of each account.</param>
internal sealed record Worth(decimal Amount, IReadOnlyList<string> Missing, IReadOnlyList<string> Unvalued, IReadOnlyList<Origin> Origins)
{
    public bool IsWhole => Missing.Count == 0 && Unvalued.Count == 0;
}

/// <summary>One party's stated values and holdings at one moment.</summary>
internal sealed class Snapshot
{
    private readonly ILookup<Holder, StatedValue> values;

    private Snapshot(LocalDate date, IEnumerable<StatedValue> stated, IEnumerable<HoldingGroup> groups)
    {
        Date = date;
        // One provider may repeat a value in two files; two providers each value their own part.
        values = stated.DistinctBy(value => (value.Provider, value.Holder, value.Amount)).ToLookup(value => value.Holder);
        Holdings = groups.GroupBy(group => group.Account).ToDictionary(same => same.Key, same => new AccountHoldings([.. same]));
    }

    public LocalDate Date { get; }

    public IReadOnlyDictionary<string, AccountHoldings> Holdings { get; }

    public IEnumerable<StatedValue> Values => values.SelectMany(same => same);

    public IEnumerable<Holder> Holders => values.Select(same => same.Key).Union(Holdings.Keys.Select(Holder.Account));

    /// <summary>The date that each provider gave this moment.</summary>
    public IEnumerable<(string Provider, LocalDate Date)> ProviderDates =>
        Values.Select(value => (value.Provider, value.Date))
            .Concat(Holdings.Values.SelectMany(held => held.Groups).Select(group => (group.Table.Source.Provider, group.Date))).Distinct();

    public static Snapshot Empty(LocalDate date) => new(date, [], []);

    /// <summary>Each provider's last date within the month's last days is its close.</summary>
    public static Snapshot? AtClose(IReadOnlyList<FileBook> books, YearMonth month)
    {
        var closes = new List<(LocalDate Date, IEnumerable<FileBook> Books)>();
        foreach (var provider in books.GroupBy(book => book.Source.Provider))
        {
            var kinds = provider.GroupBy(book => book.Source.Kind)
                .Select(kind => (Date: kind.SelectMany(book => book.ValuationDates).Where(date => month.CanCloseOn(date)).DefaultIfEmpty().Max(), Books: kind.AsEnumerable()))
                .Where(kind => kind.Date != default).ToList();
            // Holdings of Friday belong with values of Sunday, but a value of Tuesday is not Friday's close.
            closes.AddRange(kinds.Where(kind => !MonthEnds.BusinessDayBetween(kind.Date, kinds.Max(other => other.Date))));
        }

        return closes.Count == 0
            ? null
            : new Snapshot(
                closes.Max(close => close.Date),
                closes.SelectMany(close => close.Books.SelectMany(book => book.Values).Where(value => value.Date == close.Date)),
                closes.SelectMany(close => close.Books.SelectMany(book => book.Holdings.Groups).Where(group => group.Date == close.Date)));
    }

    /// <summary>One snapshot for each wanted date on which the books value anything, in order.</summary>
    public static IReadOnlyList<Snapshot> ByDate(IReadOnlyList<FileBook> books, Func<LocalDate, bool> wanted)
    {
        var stated = books.SelectMany(book => book.Values).Where(value => wanted(value.Date)).ToLookup(value => value.Date);
        var held = books.SelectMany(book => book.Holdings.Groups).Where(group => wanted(group.Date)).ToLookup(group => group.Date);
        return [.. stated.Select(day => day.Key).Union(held.Select(day => day.Key)).Order().Select(date => new Snapshot(date, stated[date], held[date]))];
    }

    /// <summary>What other books say about the dates of this snapshot.</summary>
    public Snapshot AsToldBy(IReadOnlyList<FileBook> books)
    {
        var dates = ProviderDates.ToHashSet();
        return new Snapshot(
            Date,
            books.SelectMany(book => book.Values).Where(value => dates.Contains((value.Provider, value.Date))),
            books.SelectMany(book => book.Holdings.Groups).Where(group => dates.Contains((group.Table.Source.Provider, group.Date))));
    }

    public IEnumerable<StatedValue> Stated(Holder holder) => values[holder];

    public bool Mentions(string account) => Holdings.ContainsKey(account) || values.Contains(Holder.Account(account));

    /// <summary>The stated value, or else the sum of an account's holdings.</summary>
    public decimal? ValueOf(Holder holder) =>
        values.Contains(holder) ? values[holder].Sum(value => value.Amount)
        : holder.IsPortfolio ? null
        : Holdings.GetValueOrDefault(holder.Name)?.Value;

    public IReadOnlyList<Origin> OriginsOf(Holder holder) =>
        values.Contains(holder) ? [.. values[holder].Select(value => value.Origin)]
        : !holder.IsPortfolio && Holdings.TryGetValue(holder.Name, out var held) ? [held.Origin]
        : [];

    public string ProviderOf(Holder holder) =>
        values[holder].FirstOrDefault()?.Provider ?? Holdings.GetValueOrDefault(holder.Name)?.Source.Provider ?? "";

    /// <summary>The portfolio's stated value, or else the sum of its accounts and children.</summary>
    public Worth WorthOf(Fund fund, Portfolio portfolio)
    {
        var itself = Holder.Portfolio(portfolio.Name);
        if (ValueOf(itself) is { } stated)
        {
            return new Worth(stated, [], [], OriginsOf(itself));
        }

        var parts = portfolio.Accounts.Select(account => WorthOf(fund, account))
            .Concat(fund.ChildrenOf(portfolio).Select(child => WorthOf(fund, child))).ToList();
        return new Worth(
            parts.Sum(part => part.Amount), [.. parts.SelectMany(part => part.Missing)], [.. parts.SelectMany(part => part.Unvalued)],
            [.. parts.SelectMany(part => part.Origins)]);
    }

    private Worth WorthOf(Fund fund, string account)
    {
        var holder = Holder.Account(account);
        return ValueOf(holder) is { } amount ? new Worth(amount, [], [], OriginsOf(holder))
            : Mentions(account) ? new Worth(0, [], [account], OriginsOf(holder))
            : new Worth(0, fund.IsOpen(account, Date) ? [account] : [], [], []);
    }
}
