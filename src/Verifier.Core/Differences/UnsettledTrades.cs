using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// The part of a difference in quantity that trades make which only one side has booked. Its cause has no amount yet.
/// </summary>
internal sealed record UnsettledPart(decimal Quantity, PositionCause Cause);

/// <summary>
/// Finds an account's unsettled trades in its securities. Those that a declared basis accounts for are then found in
/// its cash too, all together.
/// </summary>
internal sealed class UnsettledTrades(AccountEvidence evidence)
{
    // Costs and accrued interest keep a trade's cash from being exactly its quantity times the closing price.
    private const decimal CashEstimateSlack = 0.1m;

    private readonly List<AwaitedCash> awaited = [];

    /// <summary>+1 if only their holdings are declared to wait for settlement, -1 if only ours are.</summary>
    private int DeclaredSign =>
        (evidence.Theirs.Basis == BookingBasis.Settlement ? 1 : 0)
        - (evidence.Ours.Basis == BookingBasis.Settlement ? 1 : 0);

    private bool IsDeclared => DeclaredSign != 0;

    public UnsettledPart? PartOf(LikePosition like, decimal difference)
    {
        if (like.Any.IsCash)
        {
            return IsDeclared ? InCash(like.Any, difference) : null;
        }

        return IsDeclared ? Declared(like) : LeftOut(like, difference);
    }

    private static PositionCause CauseOf(List<Transaction> trades, int sign, bool isDeclared)
    {
        var leftOutBy = sign > 0 ? Party.Manager : Party.Custodian;
        var pending = trades.ConvertAll(trade => new PendingTrade(
            trade.Security,
            trade.TradeDate,
            trade.SettleDate ?? trade.TradeDate
        ));
        var detail = new TradesLeftOut(leftOutBy, pending, isDeclared);
        return new(
            Cause.UnsettledTrade,
            null,
            isDeclared ? null : leftOutBy,
            detail,
            trades.ConvertAll(trade => trade.Origin)
        )
        {
            IsExpected = isDeclared,
            Nature = isDeclared ? Nature.Timing : Nature.Error,
        };
    }

    private UnsettledPart? Declared(LikePosition like)
    {
        var trades = evidence.UnsettledIn(like);
        var quantity = trades.Sum(trade => trade.Quantity);
        if (quantity == 0)
        {
            return null;
        }

        var position = like.Any;
        awaited.AddRange(
            trades.Select(trade => new AwaitedCash(
                trade,
                trade.Currency.IsGiven ? trade.Currency : position.First.Currency,
                -trade.Quantity * position.UnitPrice
            ))
        );
        return new UnsettledPart(DeclaredSign * quantity, CauseOf(trades, DeclaredSign, isDeclared: true));
    }

    private UnsettledPart? LeftOut(LikePosition like, decimal difference)
    {
        if (Transaction.MakingUp(difference, evidence.UnsettledIn(like)) is not { } trades)
        {
            return null;
        }

        // A side whose holdings follow from its own list of the trade has not left it out.
        var sign = Math.Sign(difference) * Math.Sign(trades.Sum(trade => trade.Quantity));
        var (side, code, held) =
            sign > 0 ? (evidence.Theirs, like.TheirCode, like.Theirs) : (evidence.Ours, like.OurCode, like.Ours);
        var listsIt = side.TransactionsIn(code)
            .Any(own => trades.Exists(trade => trade.Quantity == own.Quantity && trade.TradeDate == own.TradeDate));
        if (listsIt && side.RolledQuantity(code) == (held is null ? 0 : held.Quantity))
        {
            return null;
        }

        return new UnsettledPart(
            difference,
            CauseOf(trades, sign, isDeclared: false) with
            {
                Cash = sign * Transaction.CashOf(trades, like.Any),
            }
        );
    }

    private UnsettledPart? InCash(Position cash, decimal difference)
    {
        var legs = awaited
            .Concat(LegsThatCancel())
            .Where(leg => IsSameCurrency(leg.Currency, cash.First.Currency))
            .ToList();
        var expected = DeclaredSign * legs.Sum(leg => leg.Trade.Cash?.Amount ?? leg.Estimate ?? 0);
        var isEstimate = legs.Exists(leg => leg.Trade.Cash?.Amount is null);
        var miss = Math.Abs(difference - expected);
        var fits = isEstimate ? miss <= Math.Abs(expected) * CashEstimateSlack : miss < Math.Abs(difference);
        if (!fits)
        {
            return null;
        }

        awaited.RemoveAll(legs.Contains);
        return new UnsettledPart(
            isEstimate ? difference : expected,
            CauseOf(legs.ConvertAll(leg => leg.Trade), DeclaredSign, isDeclared: true)
        );
    }

    // Trades that cancel in their security still leave the cash waiting.
    private IEnumerable<AwaitedCash> LegsThatCancel() =>
        from security in evidence.OurUnsettled.Count > 0 ? evidence.OurUnsettled : evidence.TheirUnsettled
        where security.Sum(trade => trade.Quantity) == 0
        from trade in security
        select new AwaitedCash(trade, trade.Currency, Estimate: 0);

    private bool IsSameCurrency(Currency one, Currency other) =>
        one == other || (evidence.IsBase(one) && evidence.IsBase(other));

    private sealed record AwaitedCash(Transaction Trade, Currency Currency, decimal? Estimate);
}

[StoredAs("pending-trade", "security", "traded", "settles")]
internal sealed record PendingTrade(SecurityId Security, LocalDate Traded, LocalDate Settles) : Finding;

[StoredAs("trades-left-out", "party", "trades", "is_declared")]
internal sealed record TradesLeftOut(Party Party, IReadOnlyList<PendingTrade> Trades, bool IsDeclared) : Finding;
