using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;

namespace Verifier.Core.Controls;

/// <summary>
/// On each date the manager's flows are the custodians', and whatever the custodians' transactions bring in or take out
/// is a flow. Money that is in no flow would count as a gain.
/// </summary>
internal sealed class FlowControl : IControl
{
    public Control Control => Control.Flow;

    public bool IsAgainstManager => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts
            .Fund.Portfolios.Where(portfolio => IsSubject(facts, portfolio))
            .Select(portfolio => CheckOf(facts, portfolio));

    /// <summary>
    /// A parent is one too where a side books only on the parent, or those flows would meet no control.
    /// </summary>
    public static bool IsSubject(MonthFacts facts, Portfolio portfolio) =>
        portfolio.Accounts.Count > 0
        || (
            facts.ManagersFlows.WhyNotCompared(portfolio) is null
            && facts
                .Manager.Flows.Into(portfolio)
                .Concat(facts.Custodians.Flows.Into(portfolio))
                .Any(flow => flow.Holder == Holder.Portfolio(portfolio.Name))
        );

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var gap = facts.ManagersFlows.WhyNotCompared(portfolio);
        var check = gap is null
            ? AgainstTheManagers(facts, portfolio)
            : Check.NotRun(Control.Flow, portfolio.Name, gap);
        if (facts.Unreported[portfolio.Name].ToList() is [_, ..] unreported)
        {
            return check with
            {
                Status = CheckStatus.Break,
                Gap = null,
                Faults = [.. unreported.Take(Check.MostFaults).Select(FaultOf)],
            };
        }

        // With no flows from the manager, the custodians' transactions are all that there is to check.
        var books = facts.Custodians;
        var hasTransactions = portfolio
            .Accounts.Where(books.Closing.Mentions)
            .Select(account => books.Trades.Covers(account, books.Closing.ProviderOf(Holder.Account(account))))
            .DefaultIfEmpty()
            .All(covered => covered);
        return hasTransactions && !facts.Manager.Flows.IsDelivered
            ? new Check(Control.Flow, portfolio.Name, CheckStatus.Agreed)
            : check;
    }

    private static Check AgainstTheManagers(MonthFacts facts, Portfolio portfolio)
    {
        var (ours, theirs) = (facts.ManagersFlows.OursInto(portfolio), facts.ManagersFlows.TheirsInto(portfolio));
        var largest = Transfers
            .DifferencesByDay(ours, theirs)
            .Select(day => day.Amount)
            .DefaultIfEmpty()
            .MaxBy(Math.Abs);
        if (facts.Tolerances.IsRounding(largest) && TransferControl.Unreported(facts, portfolio) is { } doubt)
        {
            return Check.NotRun(Control.Flow, portfolio.Name, doubt);
        }

        return Check.Measured(Control.Flow, portfolio.Name, largest, facts.Tolerances.Amount) with
        {
            Ours = ours.Sum(flow => flow.Value.Amount),
            Theirs = theirs.Sum(flow => flow.Value.Amount),
            Evidence = [.. theirs.Select(flow => flow.Origin)],
            Causes = TransferControl.ByCause(facts.ManagersFlows.DifferencesIn(portfolio)),
        };
    }

    private static Fault FaultOf(UnreportedFlow flow) =>
        new(
            FaultKind.NoFlow,
            flow.Transaction.Account.Code,
            flow.Transaction.Security,
            flow.Value,
            null,
            flow.Provider,
            flow.Detail,
            [flow.Transaction.Origin]
        );
}
