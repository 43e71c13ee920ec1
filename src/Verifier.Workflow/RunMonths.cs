using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Months;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

internal sealed record MonthOutcome(PlannedMonth Month, bool IsReleased, IReadOnlyList<string> Outputs)
{
    public Findings Findings => Month.Findings;
}

internal sealed record RunOutcome(IReadOnlyList<MonthOutcome> Months, Dispatch Mail, IReadOnlyList<string> Notices);

/// <summary>
/// The monthly job. Everything is computed, then stored in one transaction, and only then written out and sent.
/// </summary>
internal static class RunMonths
{
    public static RunOutcome Run(FundWorkspace workspace, YearMonth first, YearMonth last)
    {
        if (last < first)
        {
            throw new RefusalException(
                "",
                $"--through {Display.Month(last)} is before --month {Display.Month(first)}.",
                "Give the earlier month first."
            );
        }

        using var history = workspace.OpenHistory(LedgerAccess.Write);
        return Run(workspace, history, first, last);
    }

    public static RunOutcome Run(FundWorkspace workspace, FundHistory history, YearMonth first, YearMonth last)
    {
        List<string> notices = [];
        var months = Store(workspace, history, first, last, notices);
        return new RunOutcome(months, Dispatcher.Deliver(workspace, history), notices);
    }

    /// <summary>All but the sending.</summary>
    public static IReadOnlyList<MonthOutcome> Store(
        FundWorkspace workspace,
        FundHistory history,
        YearMonth first,
        YearMonth last,
        List<string> notices
    )
    {
        Reports.Workbooks.Grid.Book.WarmUp();
        var publisher = new Publisher(workspace, history);
        var planner = new MonthPlanner(workspace, history);
        var planned = planner.Plan(first, last);
        foreach (var month in planned.Where(month => month.IsNew))
        {
            MailQueue.WithdrawUnsentRelease(history, month.Revision.Month);
        }

        planned = RestatementRules.Apply(planned, history, workspace.Today);
        foreach (var month in planned)
        {
            if (month.IsNew)
            {
                publisher.Publish(month.Revision, month.Findings);
            }
            else
            {
                publisher.Refresh(month.Revision, month.Findings);
            }
        }

        history.Ledger.Commit();
        notices.AddRange(planner.Notices);
        // A run that died after its commit may have left later months' folders behind the ledger, so those are looked
        // at too.
        var outputs = history
            .Months.Where(month => month >= first)
            .ToDictionary(month => month, month => new OutFolder(workspace, history, month, notices).Sync());
        return [.. planned.Where(plan => plan.WasAskedFor || plan.IsNew).Select(OutcomeOf)];

        MonthOutcome OutcomeOf(PlannedMonth plan) =>
            new(plan, history.IsReleased(plan.Revision), outputs[plan.Revision.Month]);
    }
}
