using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Months;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

internal sealed record MonthOutcome(PlannedMonth Month, bool IsReleased, IReadOnlyList<string> Outputs)
{
    public Findings Findings => Month.Findings;

    public IReadOnlyList<HoldReason> HeldFor { get; init; } = [];
}

internal sealed record RunOutcome(IReadOnlyList<MonthOutcome> Months, Dispatch Mail, IReadOnlyList<string> Notices);

/// <summary>
/// The monthly job. Everything is computed, then stored in one transaction, and only then written out and sent.
/// </summary>
internal static class RunMonths
{
    public static RunOutcome Run(FundWorkspace workspace, YearMonth first, YearMonth last, bool takesNewTerms = false)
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
        return Run(workspace, history, first, last, takesNewTerms);
    }

    public static RunOutcome Run(
        FundWorkspace workspace,
        FundHistory history,
        YearMonth first,
        YearMonth last,
        bool takesNewTerms = false
    )
    {
        List<string> notices = [];
        var months = Store(workspace, history, first, last, notices, takesNewTerms);
        return new RunOutcome(months, Dispatcher.Deliver(workspace, history), notices);
    }

    /// <summary>All but the sending.</summary>
    public static IReadOnlyList<MonthOutcome> Store(
        FundWorkspace workspace,
        FundHistory history,
        YearMonth first,
        YearMonth last,
        List<string> notices,
        bool takesNewTerms = false
    )
    {
        Reports.Workbooks.Grid.Book.WarmUp();

        // Opened here so that a broken template is refused before any work.
        workspace.OpenLetters();
        var writer = new EditionWriter(workspace, history);
        var publisher = new Publisher(workspace, history, writer);
        var planner = new MonthPlanner(workspace, history) { TakesNewTerms = takesNewTerms };
        var planned = planner.Plan(first, last);
        SignOffTerms.TellOfChange(workspace, history);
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
                writer.Refresh(month.Revision, month.Findings);
            }
        }

        history.Ledger.Commit();
        notices.AddRange(planner.Notices);
        notices.AddRange(planned.Select(plan => plan.Revision).Where(WaitsUnderOtherTerms).Select(TellOfOtherTerms));
        // A run that died after its commit may have left later months' folders behind the ledger, so those are looked
        // at too.
        var outputs = history
            .Months.Where(month => month >= first)
            .ToDictionary(month => month, month => new OutFolder(workspace, history, month, notices).Sync());
        return [.. planned.Where(plan => plan.WasAskedFor || plan.IsNew).Select(OutcomeOf)];

        MonthOutcome OutcomeOf(PlannedMonth plan) =>
            new(plan, history.IsReleased(plan.Revision), outputs[plan.Revision.Month])
            {
                HeldFor = history.HoldOn(plan.Revision)?.Reasons ?? [],
            };

        bool WaitsUnderOtherTerms(RevisionRecord revision) =>
            !history.IsReleased(revision)
            && SignOffTerms.Between(history.Settings.Of(revision), workspace.Settings).Count > 0;
    }

    private static string TellOfOtherTerms(RevisionRecord revision) =>
        $"{Display.Month(revision.Month)} waits with the approvers and recipients that were stored with revision "
        + $"{revision.Number}. To give it the fund file's, run it with --new-terms.";
}
