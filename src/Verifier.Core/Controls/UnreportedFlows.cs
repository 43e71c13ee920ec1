using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>A contribution, a withdrawal or a free delivery in a custodian's transactions that is in no flow.</summary>
/// <param name="Transaction">Which.</param>
/// <param name="Value">In base currency, and positive if it came in. None where no price or rate is known.</param>
/// <param name="Provider">Whose transaction it is.</param>
internal sealed record UnreportedFlow(Transaction Transaction, decimal? Value, string Provider)
{
    public MovementWithoutFlow Detail =>
        new(Transaction.Account, Transaction.Security, Transaction.Type, Transaction.TradeDate);
}

internal static class UnreportedFlows
{
    public static List<UnreportedFlow> In(MonthFacts facts, Portfolio portfolio)
    {
        var books = facts.Custodians;
        var moves = portfolio
            .Accounts.SelectMany(account => books.Trades.Moving(account, BookingBasis.Trade))
            .Where(trade => trade.IsOwnersCash || trade.IsFreeDelivery)
            .ToList();
        if (moves.Count == 0)
        {
            return [];
        }

        // A flow may be booked on a parent, and a transaction that is booked late may have had its flow last month.
        var flows = facts
            .Fund.Above(portfolio)
            .Prepend(portfolio)
            .SelectMany(whole =>
                books
                    .Flows.Into(whole)
                    .Concat(books.Flows.LastMonthInto(whole))
                    .Concat(books.Flows.AfterCloseInto(whole))
            )
            .Where(flow => flow.Holder.AsAccount() is not { } account || portfolio.Accounts.Contains(account))
            .Distinct()
            .ToList();
        var net = moves
            .GroupBy(trade => trade.Security)
            .ToDictionary(same => same.Key, same => same.Sum(trade => trade.Quantity));
        var cash = moves.FindAll(trade => trade.IsOwnersCash);
        var stayed = Offsets.InPairs(cash, trade => trade.Cash?.Amount ?? 0, _ => 0);

        bool HasAFlow(Transaction trade) =>
            trade.IsOwnersCash
                ? stayed.Contains(trade) || IsInFlows(trade, cash, flows, facts.Tolerances)
                : net[trade.Security] == 0
                    || flows.Exists(flow => AccountCash.IsNear(trade, flow) && MayBeOf(trade, flow, moves));

        return
        [
            .. moves
                .Where(trade => !HasAFlow(trade))
                .Select(trade => new UnreportedFlow(
                    trade,
                    ValueOf(facts, trade),
                    books.Trades.ProviderOf(trade) ?? ""
                )),
        ];
    }

    // One flow may be the sum of a day's payments, and one payment the sum of a day's flows.
    private static bool IsInFlows(Transaction trade, List<Transaction> cash, List<Flow> flows, Tolerances tolerances)
    {
        var ofTheDay = cash.Where(other => other.TradeDate == trade.TradeDate && other.Currency == trade.Currency)
            .Sum(other => other.Cash?.Amount ?? 0);
        var wholeDay = trade with { Cash = new Money(ofTheDay, trade.Currency) };
        var days = flows.GroupBy(
            flow => flow.Date,
            (_, same) => same.Aggregate((sum, flow) => sum with { Value = sum.Value + flow.Value, Local = null })
        );
        return flows
            .Concat(days)
            .Any(flow =>
                AccountCash.TellsOf(trade, flow, tolerances) || AccountCash.TellsOf(wholeDay, flow, tolerances)
            );
    }

    // A day's deliveries both ways may be one net flow of either sign.
    private static bool MayBeOf(Transaction delivery, Flow flow, List<Transaction> moves) =>
        flow.Type != FlowType.Fee
        && !moves.Exists(trade =>
            trade.IsOwnersCash && trade.TradeDate == flow.Date && trade.Cash?.Amount == flow.Value.Amount
        )
        && moves.Exists(trade =>
            trade.TradeDate == delivery.TradeDate && Math.Sign(trade.Quantity) == Math.Sign(flow.Value.Amount)
        );

    private static decimal? ValueOf(MonthFacts facts, Transaction trade)
    {
        var books = facts.Custodians;
        if (trade.IsOwnersCash)
        {
            return trade.Cash?.Amount
                * (trade.Currency.IsGiven ? facts.Market.Rate(trade.Currency, trade.TradeDate).Value : 1);
        }

        return trade.Quantity * books.LatestPosition(trade.Account, trade.Security)?.UnitValue;
    }
}

[StoredAs("movement-without-flow", "account", "security", "type", "date")]
internal sealed record MovementWithoutFlow(AccountId Account, SecurityId Security, string Type, LocalDate Date)
    : Finding;
