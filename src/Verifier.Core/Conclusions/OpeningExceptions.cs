using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;

namespace Verifier.Core.Conclusions;

/// <summary>Finds the exceptions that a month opens with.</summary>
internal static class OpeningExceptions
{
    /// <summary>
    /// Those that the ledger hands on. Where there are none, or they do not account for the opening values, the two
    /// parties' opening holdings are compared now.
    /// </summary>
    public static IReadOnlyList<ExceptionItem> Of(MonthFacts facts)
    {
        // The opening is proved anew, since last month may not have had the market's files, or may not have been
        // verified.
        var terms = new CloseTerms(
            facts.Fund,
            ComparedClose.OfTheOpening(facts.Custodians, facts.Manager),
            facts.Market,
            facts.Vendors,
            facts.Ids
        );
        var proof = new ValuationProof(facts.Fund, facts.Custodians.Opening, before: null, terms.Sources, income: null);
        var faults = facts.Fund.Accounts.SelectMany(proof.FaultsIn);
        if (HandedOn(facts) is { } handedOn)
        {
            var newlyProved = IdsBeyond(handedOn, faults);
            return newlyProved.Count == 0
                ? handedOn
                :
                [
                    .. ByComparing(facts, terms, proof)
                        .Where(item => newlyProved.Contains(item.Id))
                        .UnionBy(handedOn, item => item.Id),
                ];
        }

        var valuesAgree = facts.Fund.Portfolios.All(portfolio =>
            facts.Tolerances.IsRounding(facts.Bridges.OpeningDifference(portfolio) ?? 0)
        );
        return valuesAgree && !faults.Any()
            ? SharedLastMonth(facts)
            : [.. ByComparing(facts, terms, proof).UnionBy(SharedLastMonth(facts), item => item.Id)];
    }

    private static IReadOnlyList<ExceptionItem>? HandedOn(MonthFacts facts)
    {
        bool IsAccountedFor(Portfolio portfolio) =>
            facts.Bridges.OpeningDifference(portfolio) is not { } apart
            || facts.Tolerances.IsRounding(apart - (facts.BroughtForward?.Of(portfolio.Name)?.Value ?? 0));
        return facts.Fund.Portfolios.All(IsAccountedFor) ? facts.BroughtForward?.Exceptions : null;
    }

    // Last month has already judged whether a value beyond its product was a dividend.
    private static HashSet<string> IdsBeyond(IReadOnlyList<ExceptionItem> handedOn, IEnumerable<Misvaluation> faults)
    {
        var known = handedOn.Where(last => last.OurError != 0 || last.Party is Blame.Custodian or Blame.Both).ToList();
        bool IsKnown(Misvaluation fault) =>
            known.Exists(last =>
                last.Id == fault.Exception || (last.Account == fault.Account && last.Security == fault.Row.Security)
            );
        return [.. faults.Where(fault => !fault.MayBeAccrued && !IsKnown(fault)).Select(fault => fault.Exception)];
    }

    private static IEnumerable<ExceptionItem> ByComparing(MonthFacts facts, CloseTerms terms, ValuationProof proof)
    {
        var values = new ValueCauses(
            facts.Fund,
            terms,
            proof,
            broughtForward: null,
            _ => KnownOfAccount.Nothing,
            _ => { }
        );
        var drafts = new DraftExceptions();
        values.Exceptions().ForEach(item => drafts.Add(item));
        foreach (var portfolio in facts.Fund.WithAccounts)
        {
            ValuationExceptions.AddTo(drafts, portfolio, values, facts.Manager.Opening);
        }

        return drafts.All.Select(draft => draft.Item);
    }

    // An error that both parties have is in no difference, so no comparison of the opening would find it again.
    private static List<ExceptionItem> SharedLastMonth(MonthFacts facts) =>
        [.. facts.Ids.Earlier.Where(last => last is { Party: Blame.Both, ValueEffect: 0 })];
}
