using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// The part of a difference in quantity that trades make which only one side has booked. Its cause has no amount yet.
/// </summary>
internal sealed record UnsettledPart(decimal Quantity, PositionCause Cause);

/// <summary>Finds an account's unsettled trades in its securities, and then carries them over to its cash.</summary>
internal sealed class UnsettledTrades(AccountEvidence evidence)
{
    // Costs and accrued interest keep a trade's cash from being exactly its quantity times the closing price.
    private const decimal CashEstimateSlack = 0.1m;

    private readonly List<CashLeg> awaitingCash = [];

    /// <summary>+1 if only their holdings are declared to wait for settlement, -1 if only ours are.</summary>
    private int DeclaredSign =>
        (evidence.Theirs.Basis == BookingBasis.Settlement ? 1 : 0)
        - (evidence.Ours.Basis == BookingBasis.Settlement ? 1 : 0);

    private bool IsDeclared => DeclaredSign != 0;

    public UnsettledPart? PartOf(Position position, decimal difference) =>
        position.IsCash ? InCash(position, difference) : InSecurity(position, difference);

    private UnsettledPart? InSecurity(Position position, decimal difference)
    {
        var pending = evidence.Unsettled[position.First.Security].ToList();
        var trades = IsDeclared ? pending : Transaction.MakingUp(difference, pending);
        var quantity = trades?.Sum(trade => trade.Quantity) ?? 0;
        if (trades is null || quantity == 0)
        {
            return null;
        }

        var sign = IsDeclared ? DeclaredSign : Math.Sign(difference) * Math.Sign(quantity);
        var legs = trades.ConvertAll(trade => LegOf(trade, sign, position));
        awaitingCash.AddRange(legs);
        return new UnsettledPart(sign * quantity, CauseOf(legs));
    }

    private static CashLeg LegOf(Transaction trade, int sign, Position position)
    {
        var currency = trade.Currency.IsGiven ? trade.Currency : position.First.Currency;
        return new CashLeg(trade, sign, currency, Estimate: -trade.Quantity * position.UnitPrice);
    }

    private UnsettledPart? InCash(Position cash, decimal difference)
    {
        var legs = awaitingCash
            .Concat(LegsThatCancel())
            .Where(leg => IsSameCurrency(leg.Currency, cash.First.Currency))
            .ToList();
        var expected = legs.Sum(leg => leg.Sign * (leg.Trade.Cash?.Amount ?? leg.Estimate ?? 0));
        var isEstimate = legs.Any(leg => leg.Trade.Cash?.Amount is null);
        var miss = Math.Abs(difference - expected);
        var fits = isEstimate ? miss <= Math.Abs(expected) * CashEstimateSlack : miss < Math.Abs(difference);
        if (!fits)
        {
            return null;
        }

        awaitingCash.RemoveAll(legs.Contains);
        return new UnsettledPart(isEstimate ? difference : expected, CauseOf(legs));
    }

    // Under a declared basis, trades that cancel in their security still leave the cash waiting.
    private IEnumerable<CashLeg> LegsThatCancel() =>
        from security in evidence.Unsettled
        where IsDeclared && security.Sum(trade => trade.Quantity) == 0
        from trade in security
        select new CashLeg(trade, DeclaredSign, trade.Currency, Estimate: 0);

    private bool IsSameCurrency(Currency one, Currency other) =>
        one == other || (evidence.IsBase(one) && evidence.IsBase(other));

    private PositionCause CauseOf(List<CashLeg> legs)
    {
        var leftOutBy = legs[0].Sign > 0 ? Party.Manager : Party.Custodian;
        var isOneSidesFault = !IsDeclared && legs.TrueForAll(leg => leg.Sign == legs[0].Sign);
        var trades = legs.ConvertAll(leg => leg.Trade);
        var pending = trades.ConvertAll(trade => new PendingTrade(
            trade.Security,
            trade.TradeDate,
            trade.SettleDate ?? trade.TradeDate
        ));
        var detail = new TradesLeftOut(leftOutBy, pending, IsDeclared);
        return new(
            Cause.UnsettledTrade,
            null,
            isOneSidesFault ? leftOutBy : null,
            detail,
            trades.ConvertAll(trade => trade.Origin)
        )
        {
            IsExpected = IsDeclared,
        };
    }

    /// <summary>An unsettled trade, with +1 if only our side has booked it and -1 if only theirs has.</summary>
    private sealed record CashLeg(Transaction Trade, int Sign, Currency Currency, decimal? Estimate);
}

[StoredAs("pending-trade", "security", "traded", "settles")]
internal sealed record PendingTrade(SecurityId Security, LocalDate Traded, LocalDate Settles) : Finding;

[StoredAs("trades-left-out", "party", "trades", "is_declared")]
internal sealed record TradesLeftOut(Party Party, IReadOnlyList<PendingTrade> Trades, bool IsDeclared) : Finding;
