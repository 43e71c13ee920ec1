using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>The quantities differ by a trade that one side lacks, has twice, or has on other terms.</summary>
internal sealed class TradeRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference)
    {
        // Holdings that miss their own transactions are a fault in the holdings, and not in a trade.
        var (evidence, like) = (difference.Evidence, difference.Like);
        if (
            like.Kind == PositionKind.Accrual
            || like.Any.IsCash
            || evidence.Ours.Transactions is null
            || difference.OurRoll == difference.Theirs
        )
        {
            return null;
        }

        List<Transaction> ours = [.. evidence.Ours.TransactionsIn(like.OurCode).Where(trade => trade.IsTrade)];
        List<Transaction> theirs = [.. evidence.Theirs.TransactionsIn(like.TheirCode).Where(trade => trade.IsTrade)];
        return evidence.Theirs.Transactions is null ? ByOursAlone(difference, ours) : ByBoth(difference, ours, theirs);
    }

    // With one side's transactions only, nothing shows which side is right.
    private static PositionCause? ByOursAlone(QuantityDifference difference, List<Transaction> ours)
    {
        var apart = difference.Ours - difference.Theirs;
        var candidates = NettedTrades
            .OrdersIn(ours)
            .Concat(ours)
            .Where(trade => Math.Abs(trade.Quantity) == Math.Abs(apart));
        if (candidates.OrderBy(trade => trade.Quantity != apart).FirstOrDefault() is not { } trade)
        {
            return null;
        }

        if (trade.Quantity == -apart)
        {
            return CauseOf(
                difference,
                Cause.TradeDuplicate,
                null,
                new TradeTwice(Party.Manager, Cite(trade)),
                [],
                [trade]
            );
        }

        return Twins(trade, ours) > 1
            ? CauseOf(difference, Cause.TradeDuplicate, null, new TradeTwice(Party.Custodian, Cite(trade)), [trade], [])
            : CauseOf(difference, Cause.TradeMissing, null, new TradeLacking(Party.Manager, Cite(trade)), [trade], []);
    }

    private static PositionCause? ByBoth(
        QuantityDifference difference,
        List<Transaction> ours,
        List<Transaction> theirs
    )
    {
        var apart = difference.Ours - difference.Theirs;
        if (ours.Sum(trade => trade.Quantity) - theirs.Sum(trade => trade.Quantity) != apart)
        {
            return null;
        }

        if (Doubled(-apart, theirs, ours) is { } theirTwin)
        {
            return CauseOf(
                difference,
                Cause.TradeDuplicate,
                Party.Manager,
                new TradeTwice(Party.Manager, Cite(theirTwin)),
                [],
                [theirTwin]
            );
        }

        if (Doubled(apart, ours, theirs) is { } ourTwin)
        {
            return CauseOf(
                difference,
                Cause.TradeDuplicate,
                Party.Custodian,
                new TradeTwice(Party.Custodian, Cite(ourTwin)),
                [ourTwin],
                []
            );
        }

        var (ourOrders, theirOrders) = (NettedTrades.OrdersIn(ours), NettedTrades.OrdersIn(theirs));
        var onlyOurs = ourOrders.Without(theirOrders, trade => trade.Quantity);
        var onlyTheirs = theirOrders.Without(ourOrders, trade => trade.Quantity);
        (Cause Cause, Finding Detail) named = (onlyOurs, onlyTheirs) switch
        {
            ([var our, ..], []) => (Cause.TradeMissing, new TradeLacking(Party.Manager, Cite(our))),
            ([], [var their, ..]) => (Cause.TradeMissing, new TradeLacking(Party.Custodian, Cite(their))),
            _ => (Cause.TradeTerms, new TradeTermsDiffer(Cite(onlyOurs[0]), Cite(onlyTheirs[0]))),
        };
        return CauseOf(difference, named.Cause, null, named.Detail, onlyOurs, onlyTheirs);
    }

    /// <summary>A row that one side has twice over, of a trade that the other side has too.</summary>
    public static Transaction? Doubled(decimal quantity, List<Transaction> side, List<Transaction> other) =>
        side.Find(trade =>
            trade.Quantity == quantity
            && Twins(trade, side) > 1
            && other
                .Concat(NettedTrades.OrdersIn(other))
                .Any(same => same.Quantity == quantity && same.TradeDate == trade.TradeDate)
        );

    private static int Twins(Transaction trade, List<Transaction> trades) =>
        trades.Count(other => other with { Origin = trade.Origin } == trade);

    private static CitedTrade Cite(Transaction trade) => new(trade.TradeDate, trade.Quantity);

    private static PositionCause CauseOf(
        QuantityDifference difference,
        Cause cause,
        Party? party,
        Finding detail,
        List<Transaction> onlyOurs,
        List<Transaction> onlyTheirs
    )
    {
        var cash =
            Transaction.CashOf(onlyOurs, difference.Position) - Transaction.CashOf(onlyTheirs, difference.Position);
        return new(
            cause,
            difference.Amount,
            party,
            detail,
            [.. onlyOurs.Concat(onlyTheirs).Select(trade => trade.Origin)]
        )
        {
            Cash = cash,
            Stake =
                cash
                * (
                    difference.Position.Rate
                    ?? (difference.Evidence.IsBase(difference.Position.First.Currency) ? 1 : null)
                ),
        };
    }
}

[StoredAs("cited-trade", "date", "quantity")]
internal sealed record CitedTrade(LocalDate Date, decimal Quantity) : Finding;

[StoredAs("trade-lacking", "party", "trade")]
internal sealed record TradeLacking(Party Party, CitedTrade Trade) : Finding;

[StoredAs("trade-twice", "party", "trade")]
internal sealed record TradeTwice(Party Party, CitedTrade Trade) : Finding;

[StoredAs("trade-terms-differ", "ours", "theirs")]
internal sealed record TradeTermsDiffer(CitedTrade Ours, CitedTrade Theirs) : Finding;
