using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;

namespace Verifier.Core.Conclusions;

/// <summary>
/// Where the manager sends no holdings, its total still shows whether it has the custodians' errors too.
/// </summary>
internal static class ManagersTotal
{
    public static void HoldAgainst(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
    {
        var errors = drafts
            .All.Where(draft => draft.Item.Portfolio == portfolio.Name && IsCustodiansErrorAtTheClose(draft.Item))
            .ToList();
        var limit = facts.ValueLimitOf(portfolio);
        if (
            facts.AccountsOf(portfolio).Compared.Count > 0
            || portfolio.Children.Count > 0
            || errors.Sum(draft => Math.Abs(draft.Item.OurError)) <= limit
        )
        {
            return;
        }

        var difference = facts.ValueDifference(portfolio);
        var shared =
            difference is { } apart ? SharedAmong(errors, apart, limit)
            : ReturnsAgree(facts, portfolio) ? errors
            : [];
        var moved = 0m;
        foreach (var draft in errors)
        {
            var item = draft.Item;

            // An error within the limit cannot be seen in a total, so the manager is not blamed for it.
            draft.Item =
                shared.Contains(draft) && Math.Abs(item.OurError) > limit
                    ? item with
                    {
                        Party = Blame.Both,
                        TheirError = item.OurError,
                        ValueEffect = 0,
                    }
                    : item with
                    {
                        ValueEffect =
                            difference is null ? item.ValueEffect
                            : shared.Contains(draft) ? 0
                            : item.OurError,
                    };
            moved += draft.Item.ValueEffect - item.ValueEffect;
        }

        if (difference is not null && moved != 0)
        {
            TakeFromTheRest(drafts, facts, portfolio, moved);
        }
    }

    private static bool IsCustodiansErrorAtTheClose(ExceptionItem item) =>
        item is { Nature: Nature.Error, Party: Blame.Custodian, OurError: not 0, Date: null }
        && item.Cause != Cause.MissingAccount;

    // The errors that the manager does not have make up the difference.
    private static List<DraftException> SharedAmong(List<DraftException> errors, decimal apart, decimal limit) =>
        Math.Abs(apart) <= limit ? errors
        : Offsets.Against(-apart, limit, errors, draft => draft.Item.OurError, _ => 0) is [_, ..] oursAlone
            ? [.. errors.Except(oursAlone)]
        : [];

    private static bool ReturnsAgree(MonthFacts facts, Portfolio portfolio) =>
        QuotedReturns.Compare(facts, Control.Return, portfolio, Measure.Portfolio, ReturnBasis.Base).Status
            is CheckStatus.Agreed
                or CheckStatus.Noted;

    private static void TakeFromTheRest(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio, decimal amount)
    {
        var id = facts.Ids.Of(Topic.Rest, null, portfolio.Name.Code);
        var rest = drafts.Find(id)
            ?? drafts.Add(
                new ExceptionItem(id, portfolio.Name, Cause.Unexplained, Nature.Open, null, 0, 0)
                {
                    Detail = new NoPositionAccountsForIt(),
                }
            );
        var left = rest.Item.ValueEffect - amount;
        rest.Item = rest.Item with { ValueEffect = left, Size = Math.Abs(left) };
        if (facts.Tolerances.IsRounding(left))
        {
            drafts.Remove(rest);
        }
    }
}
