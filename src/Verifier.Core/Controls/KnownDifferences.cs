using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Gathers what is known of an account before its positions are compared, since it may account for their cash.
/// </summary>
internal sealed class KnownDifferences(MonthFacts facts)
{
    public KnownOfAccount In(AccountId account) =>
        new(
            [.. Flows(account), .. Gaps(account), .. Statements(account), .. Carried(account)],
            facts.Proofs.Income.In(account),
            facts.Proofs.Income.MarketSplitsIn(account) ?? KnownOfAccount.Nothing.Splits
        );

    private IEnumerable<CashLeg> Flows(AccountId account) =>
        from flow in facts.FlowFindings
        where
            flow.IsInFlows && flow.Difference.Amount != 0 && facts.Fund.AccountsUnder(flow.Portfolio).Contains(account)
        select flow.InCash();

    private IEnumerable<CashLeg> Gaps(AccountId account) =>
        from gap in facts.CashGaps.All
        where gap.Roll.Account == account
        let cause = new PositionCause(Cause.CashGap, null, Party.Custodian, gap.Detail, []) { Exception = gap.Id }
        select new CashLeg(gap.Roll.Currency, gap.Outstanding, IsEstimate: false, cause)
        {
            Likelihood = facts.Ids.LastMonth(gap.Id)?.Party == Blame.Both ? Likelihood.Possible : Likelihood.Likely,
        };

    // If the manager's cash is as the bank has it, they are two against the custodian.
    private IEnumerable<CashLeg> Statements(AccountId account) =>
        from proof in facts.CashGaps.OfStatements
        where proof.IsIndependent && proof.Balances.Account == account
        let cause = new PositionCause(Cause.CashGap, null, Party.Custodian, proof.Detail, [.. proof.Evidence])
        {
            Exception = facts.CashGaps.IdOf(proof),
        }
        select new CashLeg(proof.Balances.Currency, proof.Gap, IsEstimate: false, cause)
        {
            Likelihood = Likelihood.Possible,
        };

    // What set the parties' cash apart last month does so until it is mended, though no transaction shows it any more.
    private IEnumerable<CashLeg> Carried(AccountId account)
    {
        var stillTheCustodians = facts.Proofs.Income.FaultsIn(account).Select(line => line.IdIn(facts.Ids)).ToHashSet();
        return facts
            .Ids.EarlierIn(account)
            .Where(last => !stillTheCustodians.Contains(last.Id))
            .Select(LegOf)
            .OfType<CashLeg>();
    }

    private static CashLeg? LegOf(ExceptionItem last)
    {
        var topic = ExceptionIds.TopicOf(last.Id);
        if (topic is not (Topic.Trade or Topic.Income or Topic.Statement) || last.Cash is not { } cash)
        {
            return null;
        }

        // The custodian has mended an error of both, and the manager may not have.
        var (amount, party) = last.Party == Blame.Both ? (-cash, Party.Manager) : (cash, last.SolePartyAtFault());
        var cause = new PositionCause(last.Cause, null, party, last.Detail, []) { Exception = last.Id };
        var wasMended = topic == Topic.Income && last.Party == Blame.Custodian;
        return wasMended
            ? null
            : new CashLeg(last.Currency, amount, IsEstimate: false, cause) { Likelihood = Likelihood.Possible };
    }
}
