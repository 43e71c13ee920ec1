using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>A custodian's cash in one account and currency, from the opening to the close.</summary>
/// <param name="Account">Which.</param>
/// <param name="Currency">That of its three amounts.</param>
/// <param name="Opening">The balance then.</param>
/// <param name="Moved">The month's transactions and flows.</param>
/// <param name="Closing">The balance now.</param>
internal sealed record CashRoll(AccountId Account, Currency Currency, decimal Opening, decimal Moved, decimal Closing)
{
    /// <summary>The closing balance less what the rest leads to.</summary>
    public decimal Gap => Closing - Opening - Moved;

    /// <summary>The part of <see cref="Moved"/> that is flows.</summary>
    public decimal Flows { get; init; }

    /// <summary>To base currency at the close.</summary>
    public required decimal Rate { get; init; }

    public required string Provider { get; init; }

    public required IReadOnlyList<HoldingsRow> Rows { get; init; }
}

/// <summary>What is needed to roll one account's cash forward.</summary>
internal sealed class AccountCash
{
    // A flow and the transaction that tells of it may be booked a few days apart.
    private const int DaysApart = 3;

    private readonly Fund fund;
    private readonly CustodianBooks books;
    private readonly Func<Currency, decimal?> marketRate;
    private readonly List<HoldingsRow> opening;
    private readonly List<HoldingsRow> closing;
    private readonly List<Flow> flows;
    private readonly List<Transaction> byTradeDate;
    private readonly List<Transaction> bySettlement;

    public AccountCash(
        Fund fund,
        CustodianBooks books,
        AccountId account,
        List<Flow> flows,
        Func<Currency, decimal?> marketRate
    )
    {
        (this.fund, this.books, Account, this.marketRate) = (fund, books, account, marketRate);
        this.flows = flows.FindAll(flow => flow.Type != FlowType.InKind);
        opening = MoneyIn(books.Opening);
        closing = MoneyIn(books.Closing);
        byTradeDate = Besides(books.Trades.Moving(account, BookingBasis.Trade));
        bySettlement = Besides(books.Trades.Moving(account, BookingBasis.Settlement));
    }

    public AccountId Account { get; }

    public Source Source =>
        (books.Closing.Holdings.GetValueOrDefault(Account) ?? books.Opening.Holdings[Account]).Source;

    /// <summary>Whether every movement says how much of which currency it moved.</summary>
    public bool HasAllAmounts =>
        byTradeDate.Concat(bySettlement).All(trade => trade.Cash is not null || !trade.IsTrade)
        && flows.TrueForAll(flow => LocalAmountOf(flow) is not null)
        && HasAllBalances;

    public bool HasAllBalances =>
        opening.Concat(closing).Where(IsCash).All(row => CashLines.LocalAmountOf(row, fund.BaseCurrency) is not null);

    /// <summary>The types of transaction that had yet to settle at either end of the month.</summary>
    public IEnumerable<string> TypesUnderWay =>
        byTradeDate.Except(bySettlement).Concat(bySettlement.Except(byTradeDate)).Select(TypeOf);

    /// <summary>Whether a flow is the one that a transaction tells of too.</summary>
    public static bool TellsOf(Transaction trade, Flow flow, Tolerances tolerances) =>
        IsNear(trade, flow)
        && trade.Cash?.Amount is { } cash
        && (
            tolerances.IsRounding(cash - flow.Value.Amount)
            || (Math.Sign(flow.Value.Amount) * Math.Abs(flow.Local?.Amount ?? 0)) == cash
        );

    public static bool IsNear(Transaction trade, Flow flow) =>
        MonthEnds.WeekdaysBetween(trade.TradeDate, flow.Date) <= DaysApart || trade.SettleDate == flow.Date;

    /// <summary>Transactions of the types in <paramref name="waiting"/> reach cash only when they settle.</summary>
    public List<CashRoll> Roll(IReadOnlySet<string> waiting)
    {
        // An amount cannot be waiting where the statement has no receivable for it.
        var withReceivables = closing.Where(row => !IsCash(row)).Select(row => CurrencyOf(row.Currency)).ToHashSet();
        bool Waits(Transaction trade) =>
            Source.Basis == BookingBasis.Settlement
            || (
                waiting.Contains(TypeOf(trade))
                && (!(trade.SettleDate > books.Period.Closing) || withReceivables.Contains(CurrencyOf(trade.Currency)))
            );

        var moved = bySettlement
            .Where(Waits)
            .Concat(byTradeDate.Where(trade => !Waits(trade)))
            .Select(trade => (Currency: CurrencyOf(trade.Currency), Amount: trade.Cash?.Amount ?? 0))
            .Concat(flows.Select(flow => (Currency: CurrencyOf(flow.Currency), Amount: LocalAmountOf(flow) ?? 0)))
            .ToLookup(move => move.Currency, move => move.Amount);
        var currencies = opening
            .Concat(closing)
            .Where(IsCash)
            .Select(row => CurrencyOf(row.Currency))
            .Union(moved.Select(moves => moves.Key));
        return [.. currencies.Select(currency => RollOf(currency, moved[currency].Sum()))];
    }

    /// <summary>The balances alone, with nothing moved.</summary>
    public CashRoll BalancesIn(Currency currency) => RollOf(currency, moved: 0) with { Moved = 0, Flows = 0 };

    /// <summary>
    /// What may have changed the custodian's cash without reaching the bank: the transactions of each type that have
    /// yet to settle, and each line beside the largest.
    /// </summary>
    public List<decimal> InTransit(Currency currency)
    {
        IEnumerable<(string Key, decimal Amount)> Of(List<Transaction> trades, int sign) =>
            trades
                .Where(trade => CurrencyOf(trade.Currency) == currency)
                .Select(trade => (TypeOf(trade), sign * (trade.Cash?.Amount ?? 0)));
        IEnumerable<(string Key, decimal Amount)> In(List<HoldingsRow> rows, int sign) =>
            rows.Where(row => IsCash(row) && CurrencyOf(row.Currency) == currency)
                .Select(row => (row.Security.Code, sign * (CashLines.LocalAmountOf(row, fund.BaseCurrency) ?? 0)));

        var largest = In(closing, 1)
            .OrderByDescending(line => Math.Abs(line.Amount))
            .Select(line => line.Key)
            .FirstOrDefault();
        var lines = In(closing, 1).Concat(In(opening, -1)).Where(line => line.Key != largest);
        var changes = Of(byTradeDate, 1).Concat(Of(bySettlement, -1)).Concat(lines);
        return
        [
            .. changes
                .GroupBy(change => change.Key, (_, same) => same.Sum(change => change.Amount))
                .Where(amount => amount != 0),
        ];
    }

    private static bool IsCash(HoldingsRow row) => AssetClasses.IsCash(row.AssetClass, row.Security);

    private static string TypeOf(Transaction trade) => trade.IsTrade ? nameof(trade.IsTrade) : trade.Type;

    private CashRoll RollOf(Currency currency, decimal moved)
    {
        List<HoldingsRow> In(List<HoldingsRow> rows, bool isCash) =>
            rows.FindAll(row => CurrencyOf(row.Currency) == currency && IsCash(row) == isCash);
        decimal AmountOf(HoldingsRow row) =>
            AssetClasses.IsMoney(row.AssetClass, row.Security.Code)
                ? CashLines.LocalAmountOf(row, fund.BaseCurrency) ?? 0
                : row.Accrued?.Amount ?? 0;

        var (before, after) = (In(opening, isCash: true), In(closing, isCash: true));
        var rate = after.Select(row => row.Rate?.Value).FirstOrDefault(known => known > 0)
            ?? marketRate(currency)
            ?? before.Select(row => row.Rate?.Value).FirstOrDefault(known => known > 0)
            ?? 1;
        var roll = new CashRoll(Account, currency, before.Sum(AmountOf), moved, after.Sum(AmountOf))
        {
            Rate = rate,
            Flows = flows.Where(flow => CurrencyOf(flow.Currency) == currency).Sum(flow => LocalAmountOf(flow) ?? 0),
            Provider = Source.Provider,
            Rows = [.. after, .. before],
        };

        // Without last month's transactions, only the opening's receivables show what was then on its way.
        var receivables = books.Trades.KnowsLastMonth ? [] : In(opening, isCash: false).ConvertAll(AmountOf);
        var rounding = fund.Tolerances.Amount / rate;
        var received =
            Math.Abs(roll.Gap) <= rounding
                ? []
                : Offsets.Against(-roll.Gap, rounding, receivables, amount => amount, _ => 0);
        return roll with { Moved = moved + received.Sum() };
    }

    /// <summary>Cash, and what may be waiting to become cash.</summary>
    private List<HoldingsRow> MoneyIn(Snapshot snapshot)
    {
        var rows =
            from held in snapshot.Holdings.GetValueOrDefault(Account)?.Groups ?? []
            from row in held.Rows
            let assetClass = held.Table.AssetClassAt(row)
            let holding = held.Table[row]
            where
                AssetClasses.IsMoney(assetClass, held.Table.Symbols[holding.Security])
                || (assetClass == AssetClasses.Equity && holding.Accrued.Digits != 0)
            select held.Table.RowAt(row);
        return [.. rows.Where(row => !IsCash(row) || CashLines.IsOne(new Position([row])))];
    }

    // A contribution or a fee that is a flow too has moved the cash once.
    private List<Transaction> Besides(IEnumerable<Transaction> transactions)
    {
        var (others, untold) = (new List<Transaction>(), flows.ToList());
        foreach (var trade in transactions)
        {
            var told =
                trade.Quantity == 0 || trade.IsOwnersCash
                    ? untold.FindIndex(flow => TellsOf(trade, flow, fund.Tolerances))
                    : -1;
            if (told >= 0)
            {
                untold.RemoveAt(told);
            }
            else
            {
                others.Add(trade);
            }
        }

        return others;
    }

    private decimal? LocalAmountOf(Flow flow)
    {
        if (CurrencyOf(flow.Currency) == fund.BaseCurrency)
        {
            return flow.Value.Amount;
        }

        return flow.Local?.Amount is { } local ? Math.Sign(flow.Value.Amount) * Math.Abs(local)
            : flow.Rate?.Value is { } rate and not 0 ? flow.Value.Amount / rate
            : null;
    }

    private Currency CurrencyOf(Currency stated) => stated.Or(fund.BaseCurrency);
}
