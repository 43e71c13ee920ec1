using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>The two parties' books at one close, with what is known of the month that led to it.</summary>
internal sealed class ComparedClose
{
    private readonly CustodianBooks custodians;
    private readonly ManagerBooks manager;
    private readonly bool isOpening;

    private ComparedClose(CustodianBooks custodians, ManagerBooks manager, bool isOpening)
    {
        (this.custodians, this.manager, this.isOpening) = (custodians, manager, isOpening);
        Ours = isOpening ? custodians.Opening : custodians.Closing;
        Stated = isOpening ? manager.Opening : manager.Closing;
        Theirs = Stated ?? Snapshot.Empty(Ours.Date);
    }

    public Snapshot Ours { get; }

    public Snapshot Theirs { get; }

    private Snapshot? Stated { get; }

    public static ComparedClose OfTheMonth(CustodianBooks custodians, ManagerBooks manager) =>
        new(custodians, manager, isOpening: false);

    /// <summary>For where no earlier month says why the opening values differ.</summary>
    public static ComparedClose OfTheOpening(CustodianBooks custodians, ManagerBooks manager) =>
        new(custodians, manager, isOpening: true);

    public decimal? ValueDifference(Fund fund, Portfolio portfolio) =>
        Ours.ValuationOf(fund, portfolio) is { Unvalued.Count: 0 } ours
            ? ours.Value.Amount - manager.ValueOf(Stated, portfolio).Value
            : null;

    public AccountEvidence EvidenceFor(Fund fund, AccountId account)
    {
        var ourSide = SideOf(account, Ours, custodians.Opening, custodians.Trades);
        var theirSide = SideOf(account, Theirs, manager.Opening, manager.Trades);
        return new AccountEvidence(fund.BaseCurrency, fund.Tolerances, ourSide, theirSide)
        {
            OurUnsettled = UnsettledIn(account, custodians.Trades),
            TheirUnsettled = UnsettledIn(account, manager.Trades),
        };
    }

    /// <summary>Null unless both parties sent the account's transactions, and they are to be compared.</summary>
    public TradeLists? TradesIn(Fund fund, AccountId account)
    {
        var (custodian, ofTheManager) = (
            custodians.ProviderOf(account),
            Theirs.Holdings.GetValueOrDefault(account)?.Source.Provider ?? ""
        );
        if (
            isOpening
            || !fund.Runs(Control.Trade)
            || !custodians.Trades.Covers(account, custodian)
            || !manager.Trades.Covers(account, ofTheManager)
        )
        {
            return null;
        }

        // What lies between the two parties' closes is in another month for one of them.
        var (ourPeriod, theirPeriod) = (custodians.Trades.PeriodOf(account), manager.Trades.PeriodOf(account));
        var (early, late) = (
            LocalDate.Min(ourPeriod.Opening, theirPeriod.Opening),
            LocalDate.Max(ourPeriod.Opening, theirPeriod.Opening)
        );
        bool IsInBoth(Transaction trade) =>
            trade.TradeDate <= LocalDate.Min(ourPeriod.Closing, theirPeriod.Closing)
            && !(trade.TradeDate > early && trade.TradeDate <= late);
        TradeList ListOf(TradeBook book, string provider) =>
            new(
                [.. book.Moving(account, BookingBasis.Trade).Where(IsInBoth)],
                [.. book.UnsettledAtOpening(account)],
                book.AreComplete(provider) || book.ListsIncome(provider)
            );
        return new TradeLists(
            ListOf(custodians.Trades, custodian),
            ListOf(manager.Trades, ofTheManager),
            new ValuationPeriod(late, LocalDate.Min(ourPeriod.Closing, theirPeriod.Closing))
        );
    }

    private PartyHoldings SideOf(AccountId account, Snapshot close, Snapshot? opening, TradeBook trades)
    {
        var held = close.Holdings.GetValueOrDefault(account);
        return isOpening ? new PartyHoldings(held, before: null) : PartyHoldings.Of(account, held, opening, trades);
    }

    private ILookup<SecurityId, Transaction> UnsettledIn(AccountId account, TradeBook trades) =>
        (isOpening ? trades.UnsettledAtOpening(account) : trades.Unsettled(account)).ToLookup(trade => trade.Security);
}
