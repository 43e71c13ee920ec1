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

    private PartyHoldings SideOf(AccountId account, Snapshot close, Snapshot? opening, TradeBook trades)
    {
        var held = close.Holdings.GetValueOrDefault(account);
        return isOpening ? new PartyHoldings(held, before: null) : PartyHoldings.Of(account, held, opening, trades);
    }

    private ILookup<SecurityId, Transaction> UnsettledIn(AccountId account, TradeBook trades) =>
        (isOpening ? trades.UnsettledAtOpening(account) : trades.Unsettled(account)).ToLookup(trade => trade.Security);
}
