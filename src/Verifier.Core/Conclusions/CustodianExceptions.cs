using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions that the custodians' own books show, whatever the manager says.</summary>
internal static class CustodianExceptions
{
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
            ErrorOf(ownId, portfolio, Cause.Quantity, fault.Excess() * position?.UnitValue, fault) with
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
}
