using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>The quantities differ by a corporate action in the custodian's transactions.</summary>
internal sealed class CorporateActionRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference)
    {
        var actions = difference
            .Evidence.Ours.TransactionsIn(difference.Security)
            .Where(move => move.IsCorporateAction)
            .ToList();
        if (difference.Position.IsCash || actions.Count == 0)
        {
            return null;
        }

        var missed = Transaction.MakingUp(difference.Ours - difference.Theirs, actions);
        if (missed is null && !DiffersByTheirRatio(difference, actions))
        {
            return null;
        }

        missed ??= actions;
        var party = PartyThatMissed(difference, missed);
        var detail = new CorporateActionMissed(party, missed[0].Type, missed[0].TradeDate);
        return new(Cause.CorporateAction, difference.Amount, party, detail, [.. missed.Select(action => action.Origin)])
        {
            Stake = (difference.Ours - difference.Theirs) * difference.Position.UnitValue,
        };
    }

    private static bool DiffersByTheirRatio(QuantityDifference difference, List<Transaction> actions)
    {
        var before = difference.Evidence.Ours.LastMonth(difference.Security)?.Quantity ?? 0;
        var after = before + actions.Sum(action => action.Quantity);
        if (before == 0 || after == 0)
        {
            return false;
        }

        var ratio = after / before;
        return Math.Abs(difference.Ours - (difference.Theirs * ratio)) < 1
            || Math.Abs(difference.Theirs - (difference.Ours * ratio)) < 1;
    }

    private static Party PartyThatMissed(QuantityDifference difference, List<Transaction> missed)
    {
        var rolled = difference.OurRoll;
        var notRolled = AccountEvidence.OnlyOne(ours: rolled == difference.Theirs, theirs: rolled == difference.Ours);
        if (notRolled is { } offTheRoll)
        {
            return offTheRoll;
        }

        var oursHasMoved =
            Math.Sign(missed.Sum(action => action.Quantity)) == Math.Sign(difference.Ours - difference.Theirs);
        return oursHasMoved ? Party.Manager : Party.Custodian;
    }
}

[StoredAs("corporate-action-missed", "party", "type", "date")]
internal sealed record CorporateActionMissed(Party Party, string Type, LocalDate Date) : Finding;
