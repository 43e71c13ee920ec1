using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>Holds the income that an account was due against what its custodian booked.</summary>
internal sealed class AccountIncome(AccountMonth month, Fund fund, CustodianBooks books, Market market)
{
    // A custodian may book income a few days ahead of the vendor's ex-date.
    private const int DaysEarly = 5;

    // An event's rate is rounded, but never by more than this share.
    private const decimal RoundingOfARate = 0.001m;

    // The day on which income was changed into another currency is not known.
    private const decimal SlackOfAConversion = 0.02m;

    private readonly Lazy<Receivables> receivables = new(() =>
        new Receivables(month, books.Trades.Unsettled(month.Account), fund.BaseCurrency)
    );

    private Tolerances Tolerances => fund.Tolerances;

    /// <summary>A line for each amount that was due or booked.</summary>
    /// <param name="carried">What earlier months left awaited or in error.</param>
    /// <param name="silenceCounts">Whether income that is in no transaction has not come.</param>
    public List<IncomeLine> Prove(IEnumerable<IncomeLine> carried, Func<bool> silenceCounts)
    {
        List<IncomeLine> due =
        [
            .. carried.Select(line => line with { Security = month.LeadOf(line.Security) }),
            .. IncomeDue.ByEvents(month, fund.BaseCurrency),
        ];
        // What goes out of a security under an unknown word, while it pays income, is taken for the tax.
        var paying = due.Select(line => line.Security).ToHashSet();
        bool MayBeTax(Transaction trade) => trade.IsUnnamedCash && paying.Contains(month.LeadOf(trade.Security));
        var bookings = month
            .Transactions.SelectMany(trades => trades)
            .Where(trade => trade.IsIncome || IsItsCancellation(trade) || MayBeTax(trade))
            .ToLookup(trade => month.LeadOf(trade.Security));
        if (books.Trades.AreComplete(month.Provider))
        {
            var known = due.Where(line => line.Date > month.Period.Opening).Select(line => line.Security).ToHashSet();
            due.AddRange(
                IncomeDue
                    .ByAccruedInterest(month, fund.BaseCurrency, Tolerances)
                    .Where(line =>
                        !known.Contains(line.Security)
                        && !bookings.Contains(line.Security)
                        && !WasPaidWithoutName(line, bookings)
                    )
            );
        }

        var bySecurity = due.ToLookup(line => line.Security);
        var securities = bySecurity.Select(same => same.Key).Union(bookings.Select(same => same.Key));
        return
        [
            .. securities.SelectMany(security => Match([.. bySecurity[security]], bookings[security], silenceCounts)),
        ];
    }

    private static bool IsItsCancellation(Transaction trade) =>
        trade is { IsCancellation: true, Quantity: 0, Security.IsGiven: true };

    // Some custodians book coupons as interest on cash, with no security.
    private bool WasPaidWithoutName(IncomeLine line, ILookup<SecurityId, Transaction> bookings) =>
        line.Due > 0
        && bookings
            .Where(same =>
                !same.Key.IsGiven || AssetClasses.IsCash(month.Latest(same.Key)?.First.AssetClass ?? "", same.Key)
            )
            .SelectMany(same => same)
            .Where(trade => CurrencyOf(trade) == line.Currency)
            .Sum(trade => trade.Cash?.Amount ?? 0) >= line.Due;

    private IEnumerable<IncomeLine> Match(
        List<IncomeLine> due,
        IEnumerable<Transaction> bookings,
        Func<bool> silenceCounts
    )
    {
        var assigned = due.ConvertAll(_ => new List<Transaction>());
        var unclaimed = new List<Transaction>();
        foreach (var day in bookings.GroupBy(trade => trade.TradeDate).OrderBy(day => day.Key))
        {
            var candidates = Enumerable
                .Range(0, due.Count)
                .Where(at => due[at].IsLeastDue || due[at].Date.PlusDays(-DaysEarly) <= day.Key)
                .OrderByDescending(at => Fills(due[at], [.. assigned[at], .. day]))
                .ThenBy(at => Math.Abs(Period.DaysBetween(due[at].Date, day.Key)));
            (candidates.Select(at => assigned[at]).FirstOrDefault() ?? unclaimed).AddRange(day);
        }

        return
        [
            .. due.Select((line, at) => Judged(line, assigned[at], silenceCounts)),
            .. unclaimed.GroupBy(CurrencyOf).Select(WithoutEvent),
        ];
    }

    private bool Fills(IncomeLine line, List<Transaction> bookings) =>
        BookedIn(line.Currency, bookings) is { } booked
        && Math.Abs(line.Booked + booked - (line.Due ?? 0)) <= SlackOf(line, bookings);

    private IncomeLine Judged(IncomeLine due, List<Transaction> bookings, Func<bool> silenceCounts)
    {
        var booked = BookedIn(due.Currency, bookings);
        var line = due with
        {
            Booked = due.Booked + (booked ?? 0),
            Receivable = 0,
            Rate = RateOf(due.Security, due.Currency) ?? due.Rate,
            Evidence =
            [
                .. due.Evidence.Concat(bookings.Select(trade => trade.Origin)).TakeLast(ExceptionItem.MostOrigins),
            ],
        };
        if (line.Due is null || line.Rate is null || booked is null || WasPaidInShares(line))
        {
            return line with { Status = IncomeStatus.NotShown };
        }

        var (slack, wasWrong) = (SlackOf(line, bookings), due.Status == IncomeStatus.Differs);
        if (
            Math.Abs(line.Excess) > slack
            && WithWhatIsUnlisted(line) is { } other
            && Math.Abs(other.Excess) <= SlackOf(other, bookings)
        )
        {
            line = other;
        }

        if (line.IsAllThere(slack))
        {
            return line with { Status = wasWrong ? IncomeStatus.Mended : IncomeStatus.Agreed };
        }

        var (receivable, rows) =
            line.Excess * line.Due < 0 ? receivables.Value.Claim(line, -line.Excess, slack) : (0, []);
        line = line with { Receivable = receivable, Evidence = [.. line.Evidence.Union(rows)] };
        var isShown = wasWrong || line.Booked + receivable != 0 || silenceCounts();
        return line with
        {
            Status =
                line.IsAllThere(slack) ? IncomeStatus.Awaited
                : isShown ? IncomeStatus.Differs
                : IncomeStatus.NotShown,
        };
    }

    // A trade or a split that the transactions lack may have come before the ex-date. That is its fault, and not the
    // income's.
    private IncomeLine? WithWhatIsUnlisted(IncomeLine line) =>
        line is { PerUnit: not null, Quantity: { } held and not 0, Booked: not 0 }
        && month.Unlisted(line.Security) is not 0 and var unlisted
            ? line with
            {
                Quantity = held + unlisted,
                Due = Rounding.To((line.Due ?? 0) * (held + unlisted) / held, 2),
            }
            : null;

    private bool WasPaidInShares(IncomeLine line) =>
        line.Booked == 0
        && month.Transactions[line.Security].Any(trade => trade.IsIncomeInShares && trade.TradeDate >= line.Date);

    private IncomeLine WithoutEvent(IGrouping<Currency, Transaction> bookings)
    {
        var first = bookings.First();
        var security = month.LeadOf(first.Security);
        return new IncomeLine(month.Account, security, first.TradeDate, bookings.Key, Due: null)
        {
            Name = month.Latest(security)?.First.Name ?? "",
            Status = IncomeStatus.NoEvent,
            PayDate = bookings.Max(trade => trade.SettleDate),
            Booked = bookings.Sum(trade => trade.Cash?.Amount ?? 0),
            Rate = RateOf(security, bookings.Key),
            Evidence = [.. bookings.Select(trade => trade.Origin).Take(ExceptionItem.MostOrigins)],
        };
    }

    /// <summary>Null if one lacks its amount, or is in another currency for which there is no rate.</summary>
    private decimal? BookedIn(Currency currency, List<Transaction> bookings)
    {
        decimal? Converted(Transaction trade)
        {
            var day = LocalDate.Min(trade.SettleDate ?? trade.TradeDate, month.Period.Closing);
            return CurrencyOf(trade) == currency ? trade.Cash?.Amount
                : market.Rate(currency, day).Value is > 0 and var rate
                    ? trade.Cash?.Amount * market.Rate(CurrencyOf(trade), day).Value / rate
                : null;
        }

        return bookings.Aggregate((decimal?)0, (sum, trade) => sum + Converted(trade));
    }

    private decimal SlackOf(IncomeLine line, List<Transaction> bookings)
    {
        var due = Math.Abs(line.Due ?? 0);
        var ofTheRate = Math.Min(
            Math.Abs(line.Quantity ?? 0) * HoldingsRow.HalfLastDecimal(line.PerUnit ?? 0),
            due * RoundingOfARate
        );
        var ofTheFixing = bookings.Exists(trade => CurrencyOf(trade) != line.Currency) ? due * SlackOfAConversion : 0;
        return ofTheRate + ofTheFixing + line.RoundingBy(Tolerances);
    }

    private decimal? RateOf(SecurityId security, Currency currency) =>
        market.Rate(currency, month.Period.Closing).Value
        ?? (month.Latest(security) is { } position && position.First.Currency == currency ? position.Rate : null);

    // Income with no currency of its own is in that of its security.
    private Currency CurrencyOf(Transaction trade) =>
        trade.Currency.IsGiven ? trade.Currency
        : month.Latest(month.LeadOf(trade.Security))?.First.Currency is { IsGiven: true } own ? own
        : fund.BaseCurrency;
}
