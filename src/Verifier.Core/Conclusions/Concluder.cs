using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// From a month's differences and checks to its exceptions, and from those to a verdict for each portfolio.
/// </summary>
internal static class Concluder
{
    private const int EffectDecimals = 6;

    public static Concluded Conclude(MonthFacts facts, IReadOnlyList<Check> checks)
    {
        var drafts = new DraftExceptions();
        facts.Values.Exceptions().ForEach(item => drafts.Add(item));
        FlowExceptions.AddTo(drafts, facts);
        foreach (var portfolio in facts.Fund.WithAccounts)
        {
            ValuationExceptions.AddTo(drafts, portfolio, facts.Values, facts.Manager.Closing);
            new TransactionExceptions(drafts, facts, portfolio).Add();
            new QuantityExceptions(drafts, facts, portfolio).Add();
            CashExceptions.AddTo(drafts, facts, portfolio);
            ManagersTotal.HoldAgainst(drafts, facts, portfolio);
        }

        LastMonthsExceptions.Follow(drafts, facts, OpeningExceptions.Of(facts));
        CustodianExceptions.AddFaults(drafts, facts, checks);
        new ReturnExceptions(drafts, facts).Add();

        var behind = new ExceptionChecks(checks, facts.Tallies.SelectMany(tally => tally.Kept), facts.Tolerances);
        var providers = new ExceptionProviders(facts);
        return new(
            ExceptionItem.InOrder(drafts.All.Select(draft => providers.Complete(Finished(facts, draft, behind)))),
            [.. facts.Fund.Portfolios.Select(portfolio => Conclusion.Of(facts, portfolio, drafts.All))],
            [
                .. facts
                    .Fund.Portfolios.Select(portfolio => CorrectionBridge.Of(facts, portfolio, drafts.All))
                    .OfType<CorrectionBridge>(),
            ]
        );
    }

    private static ExceptionItem Finished(MonthFacts facts, DraftException draft, ExceptionChecks behind)
    {
        var item = draft.Item;
        var portfolio = facts.Fund.Portfolio(item.Portfolio);
        decimal? ApartBp(Portfolio whole) =>
            draft.Difference.EffectBpIn(facts.Ours[whole]) + draft.StepBp.GetValueOrDefault(whole.Name);

        var effectBp = item.Party switch
        {
            Blame.Manager => draft.TheirError.EffectBpOn(facts.Ours[portfolio])
                - draft.StepBp.GetValueOrDefault(item.Portfolio),
            Blame.Custodian or Blame.Both => draft.OurError.EffectBpIn(facts.Ours[portfolio]),
            _ => ApartBp(portfolio) + draft.InDoubt.EffectBpIn(facts.Ours[portfolio]),
        };
        var wholes = facts.Fund.Above(portfolio).Prepend(portfolio);
        return item with
        {
            EffectBp =
                effectBp is { } bp && !facts.Ours[portfolio].IsProvisional ? Rounding.To(bp, EffectDecimals) : null,
            Checks = [.. wholes.SelectMany(whole => behind.Of(item, whole.Name, draft.Controls, () => ApartBp(whole)))],
        };
    }
}

internal sealed record Concluded(
    IReadOnlyList<ExceptionItem> Exceptions,
    IReadOnlyList<Conclusion> Conclusions,
    IReadOnlyList<CorrectionBridge> Corrections
);
