using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions that the custodians' own books show, whatever the manager says.</summary>
internal static class CustodianExceptions
{
    public static void AddGapsInCash(DraftExceptions drafts, MonthFacts facts)
    {
        foreach (var portfolio in facts.Fund.WithAccounts)
        {
            foreach (var gap in facts.CashGaps.Where(gap => portfolio.Accounts.Contains(gap.Roll.Account)))
            {
                AddCashGap(drafts, facts, portfolio, gap);
            }

            HoldAgainstTheManagersTotal(drafts, facts, portfolio);
        }
    }

    /// <summary>A fault joins the exception that the comparison has found in the same place, or its reversal.</summary>
    public static void AddFaults(DraftExceptions drafts, MonthFacts facts, IReadOnlyList<Check> checks)
    {
        foreach (var portfolio in facts.Fund.WithAccounts)
        {
            foreach (var check in checks.Where(check => check.ProvesCustodians && check.IsAbout(portfolio.Name)))
            {
                foreach (var fault in check.Faults)
                {
                    DraftOf(drafts, facts, portfolio, fault)?.Controls.Add(check.Control);
                }
            }
        }
    }

    private static void AddCashGap(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio, CashGap gap)
    {
        var roll = gap.Roll;
        var error = Rounding.To(gap.Outstanding * roll.Rate, 2);
        var inTheirCash = drafts.Find(gap.Id)?.Item;
        var isShared = inTheirCash is null && facts.AccountsOf(portfolio).Compared.Contains(roll.Account);
        var draft = drafts.Add(
            new ExceptionItem(
                gap.Id,
                portfolio.Name,
                Cause.CashGap,
                Nature.Error,
                isShared ? Blame.Both : Blame.Custodian,
                Math.Abs(error),
                inTheirCash?.ValueEffect ?? 0
            )
            {
                Account = roll.Account,
                Security = roll.Rows is [var row, ..] ? row.Security : SecurityId.None,
                Name = roll.Rows is [var named, ..] ? named.Name : "",
                Currency = roll.Currency,
                Cash = gap.Outstanding,
                OurError = error,
                TheirError = isShared ? error : 0,
                Custodians = [roll.Provider],
                Detail = gap.Detail,
                Evidence =
                [
                    .. roll
                        .Rows.Select(one => one.Origin)
                        .Union(inTheirCash?.Evidence ?? [])
                        .Take(ExceptionItem.MostOrigins),
                ],
            }
        );
        draft.Controls.UnionWith(facts.CashRolls.Breaks(roll) ? [Control.Cash] : []);
    }

    /// <summary>None for a fault that is reviewed as its check.</summary>
    private static DraftException? DraftOf(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio, Fault fault)
    {
        var (books, account) = (facts.Custodians, new AccountId(fault.Name));
        if (fault.Kind is FaultKind.NoClosingValue or FaultKind.NoOpeningValue)
        {
            var id = facts.Ids.Of(Topic.Account, Party.Custodian, fault.Name);
            var known = drafts.Find(id) ?? drafts.Find(ExceptionIds.OfReversal(id));
            var value = (
                books.Opening.ValueOf(Holder.Account(account)) ?? books.Closing.ValueOf(Holder.Account(account))
            )?.Amount;
            var isMended =
                fault.Kind == FaultKind.NoOpeningValue && facts.Ids.LastMonth(Topic.Account, fault.Name) is not null;
            return known is not null || isMended
                ? known
                : drafts.Add(ErrorOf(id, portfolio, Cause.MissingAccount, value, fault));
        }

        if (fault.Kind != FaultKind.QuantityRoll)
        {
            return null;
        }

        // A holding that was put right without a transaction does not roll, but that is last month's exception.
        var anyones = facts.Ids.Of(Topic.Quantity, null, fault.Name, fault.Security.Code);
        var ownId = facts.Ids.OfThisMonth(Topic.Quantity, fault.Name, fault.Security.Code);
        var same = drafts.Find(anyones) ?? drafts.Find(ownId) ?? drafts.Find(ExceptionIds.OfReversal(anyones));
        if (same is not null)
        {
            return same;
        }

        var position = books.LatestPosition(account, fault.Security);
        return drafts.Add(
            ErrorOf(ownId, portfolio, Cause.Quantity, (fault.Found - fault.Expected) * position?.UnitValue, fault) with
            {
                Name = position?.First.Name ?? "",
            }
        );
    }

    // The fault shows that the custodian's books are wrong, but not what its value should be.
    private static ExceptionItem ErrorOf(string id, Portfolio portfolio, Cause cause, decimal? size, Fault fault) =>
        new(id, portfolio.Name, cause, Nature.Error, Blame.Custodian, Rounding.To(Math.Abs(size ?? 0), 2), 0)
        {
            Account = new AccountId(fault.Name),
            Security = fault.Security,
            Custodians = fault.Provider.Length > 0 ? [fault.Provider] : [],
            Detail = fault.Detail,
            Evidence = [.. fault.Evidence.Take(ExceptionItem.MostOrigins)],
        };

    /// <summary>
    /// Where the manager sends no holdings, its total still shows whether it has the custodians' errors too.
    /// </summary>
    private static void HoldAgainstTheManagersTotal(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
    {
        var ofThePortfolio = drafts.All.Where(draft => draft.Item.Portfolio == portfolio.Name).ToList();
        var errors = ofThePortfolio.FindAll(draft =>
            draft.Item is { Nature: Nature.Error, Party: Blame.Custodian, OurError: not 0, Date: null }
            && draft.Item.Cause != Cause.MissingAccount
        );
        var limit = facts.Tolerances.ValueLimitBeyondRounding(facts.Ours[portfolio].Closing.Value.Amount);
        var error = errors.Sum(draft => draft.Item.OurError);
        if (facts.AccountsOf(portfolio).Compared.Count > 0 || portfolio.Children.Count > 0 || Math.Abs(error) <= limit)
        {
            return;
        }

        var difference = facts.ValueDifference(portfolio);
        var returnsAgree =
            QuotedReturns.Compare(facts, Control.Return, portfolio, Measure.Portfolio, ReturnBasis.Base).Status
            is CheckStatus.Agreed
                or CheckStatus.Noted;
        var isShared = difference is { } apart ? Math.Abs(apart) <= limit : returnsAgree;
        var moved = 0m;
        foreach (var draft in errors)
        {
            var item = draft.Item;
            draft.Item = isShared
                ? item with
                {
                    Party = Blame.Both,
                    TheirError = item.OurError,
                    ValueEffect = 0,
                }
                : item with
                {
                    ValueEffect = difference is null ? item.ValueEffect : item.OurError,
                };
            moved += draft.Item.ValueEffect - item.ValueEffect;
        }

        if (difference is not null && moved != 0)
        {
            TakeFromTheRest(drafts, facts, portfolio, moved);
        }
    }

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
