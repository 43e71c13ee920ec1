using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

/// <summary>Names the parts of a difference in quantity. One instance serves one account, and carries its unsettled trades over to its cash.</summary>
internal sealed class QuantityCauses(Clues clues)
{
    // Costs and accrued interest keep a trade's cash from being exactly its quantity times the closing price.
    private const decimal CashEstimateSlack = 0.1m;

    private readonly List<CashLeg> cashLegs = [];

    /// <summary>+1 if only their holdings are declared to wait for settlement, -1 if only ours are.</summary>
    private int DeclaredSign => (clues.Theirs.Basis == BookingBasis.Settlement ? 1 : 0) - (clues.Ours.Basis == BookingBasis.Settlement ? 1 : 0);

    public List<PositionCause> Split(Position position, decimal ours, decimal theirs, decimal? unitValue)
    {
        var (security, difference) = (position.First.Security, ours - theirs);
        if (difference == 0)
        {
            return [];
        }

        var causes = new List<PositionCause>();
        var (unsettled, part) = position.IsCash ? CashOfUnsettled(position, difference) : UnsettledIn(position, difference);
        if (unsettled.Count > 0)
        {
            causes.Add(Unsettled(unsettled, part * unitValue));
            (theirs, difference) = (theirs + part, difference - part);
        }

        if (difference != 0)
        {
            var shown = $"Quantity {Say.Number(ours)} against the manager's {Say.Number(theirs)}{(part == 0 ? "" : " with the unsettled trade")}.";
            var cause = ours == -theirs && part == 0 ? WrongSign(security, ours) : position.IsCash ? new(Cause.Quantity, null, null, "", []) : Booked(security, ours, theirs);
            causes.Add(cause with { Amount = difference * unitValue, Detail = $"{shown} {cause.Detail}".TrimEnd() });
        }

        return causes;
    }

    private PositionCause WrongSign(string security, decimal ours)
    {
        var last = clues.LastMonth(security);
        var signs = last.Select(position => Math.Sign(position.Quantity ?? 0)).Distinct().ToList();
        // Transactions may have turned the position round since.
        return signs is [not 0] && Math.Sign(clues.RolledQuantity(security) ?? signs[0]) is var expected and not 0
            ? new(Cause.Sign, null, Math.Sign(ours) == expected ? Party.Manager : Party.Custodian,
                $"By last month's holding{(expected == signs[0] ? "" : " and the transactions")} it should be {(expected > 0 ? "positive" : "negative")}.", [.. last[0].Origins])
            : new(Cause.Sign, null, null, "The signs are opposite.", []);
    }

    private PositionCause Booked(string security, decimal ours, decimal theirs)
    {
        var rolled = clues.RolledQuantity(security);
        var moves = clues.Moves?[security].ToList() ?? [];
        var actions = moves.Where(move => move.IsCorporateAction).ToList();
        var missed = Groupings(actions).FirstOrDefault(group => Math.Abs(group.Sum(action => action.Quantity)) == Math.Abs(ours - theirs));
        if (missed is not null || (actions.Count > 0 && DiffersBySplitRatio(security, actions, ours, theirs)))
        {
            missed ??= actions;
            var party = Clues.OnlyOne(rolled == theirs, rolled == ours)
                ?? (Math.Sign(missed.Sum(action => action.Quantity)) == Math.Sign(ours - theirs) ? Party.Manager : Party.Custodian);
            return new(Cause.CorporateAction, null, party,
                $"The {party.Code()}'s holding does not follow the {missed[0].Type} of {Say.Date(missed[0].TradeDate)}.", [.. missed.Select(action => action.Origin)]);
        }

        // A custodian that agrees with itself may still have missed a trade, so the roll can only speak against it.
        return rolled == theirs
            ? new(Cause.Quantity, null, Party.Custodian, "The custodian's own opening holding and transactions give the manager's quantity.",
                [.. clues.Ours.LastMonth(security)?.Origins ?? [], .. moves.Select(move => move.Origin)])
            : new(Cause.Quantity, null, null, "", []);
    }

    private bool DiffersBySplitRatio(string security, List<Transaction> actions, decimal ours, decimal theirs)
    {
        var before = clues.Ours.LastMonth(security)?.Quantity ?? 0;
        var after = before + actions.Sum(action => action.Quantity);
        return before != 0 && after != 0 && (Math.Abs(ours - (theirs * (after / before))) < 1 || Math.Abs(theirs - (ours * (after / before))) < 1);
    }

    private (List<CashLeg> Legs, decimal Quantity) UnsettledIn(Position position, decimal difference)
    {
        var pending = clues.Unsettled[position.First.Security].ToList();
        var trades = DeclaredSign != 0 ? pending : Groupings(pending).FirstOrDefault(group => Math.Abs(group.Sum(trade => trade.Quantity)) == Math.Abs(difference));
        var quantity = trades?.Sum(trade => trade.Quantity) ?? 0;
        if (trades is null || quantity == 0)
        {
            return ([], 0);
        }

        var sign = DeclaredSign != 0 ? DeclaredSign : Math.Sign(difference) * Math.Sign(quantity);
        List<CashLeg> legs = [.. trades.Select(trade => new CashLeg(
            trade, sign, trade.Currency.Length > 0 ? trade.Currency : position.First.Currency, -trade.Quantity * position.UnitPrice))];
        cashLegs.AddRange(legs);
        return (legs, sign * quantity);
    }

    private (List<CashLeg> Legs, decimal Quantity) CashOfUnsettled(Position cash, decimal difference)
    {
        // Under a declared basis, trades that cancel in their security still leave the cash waiting.
        var cancelling = DeclaredSign == 0
            ? []
            : clues.Unsettled.Where(security => security.Sum(trade => trade.Quantity) == 0).SelectMany(security => security)
                .Select(trade => new CashLeg(trade, DeclaredSign, trade.Currency, 0));
        var legs = cashLegs.Concat(cancelling).Where(leg => leg.Currency == cash.First.Currency || (clues.IsBase(leg.Currency) && clues.IsBase(cash.First.Currency))).ToList();
        var expected = legs.Sum(leg => leg.Sign * (leg.Trade.Amount ?? leg.Estimate ?? 0));
        var isEstimate = legs.Any(leg => leg.Trade.Amount is null);
        var fits = isEstimate ? Math.Abs(difference - expected) <= Math.Abs(expected) * CashEstimateSlack : Math.Abs(difference - expected) < Math.Abs(difference);
        if (!fits)
        {
            return ([], 0);
        }

        cashLegs.RemoveAll(legs.Contains);
        return (legs, isEstimate ? difference : expected);
    }

    private PositionCause Unsettled(List<CashLeg> legs, decimal? amount)
    {
        var leftOutBy = legs[0].Sign > 0 ? Party.Manager : Party.Custodian;
        var trades = Say.List(legs.Select(leg => leg.Trade).Select(trade =>
            $"{trade.Security} traded {Say.Date(trade.TradeDate)} to settle {Say.Date(trade.SettleDate ?? trade.TradeDate)}"), most: 3);
        var party = DeclaredSign != 0 || legs.Any(leg => leg.Sign != legs[0].Sign) ? (Party?)null : leftOutBy;
        var detail = $"The {leftOutBy.Code()} leaves out {trades}{(DeclaredSign != 0 ? ", as its settlement basis declares" : "")}.";
        return new(Cause.UnsettledTrade, amount, party, detail, [.. legs.Select(leg => leg.Trade.Origin)]) { IsExpected = DeclaredSign != 0 };
    }

    /// <summary>All of them together, then each alone.</summary>
    private static IEnumerable<List<Transaction>> Groupings(List<Transaction> trades) =>
        trades.Select(trade => new List<Transaction> { trade }).Prepend(trades).Where(group => group.Count > 0);

    /// <summary>An unsettled trade, with +1 if only our side has booked it and -1 if only theirs has.</summary>
    private sealed record CashLeg(Transaction Trade, int Sign, string Currency, decimal? Estimate);
}
