using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Review;
using Verifier.Ledger.Stores;
using Verifier.Reports.Letters.Views;
using Verifier.Workflow.History;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Service;
using Verifier.Workflow.Status;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>A verified month in a fund's list.</summary>
/// <param name="State">Its revision, status and stage.</param>
/// <param name="HasVerdicts">False for a revision of a version that gave none.</param>
/// <param name="Lead">The verdict that its letter opens with. None if no return could be verified.</param>
/// <param name="Others">The portfolios whose return does not stand, where that verdict is another.</param>
/// <param name="NotRun">How many of its checks could not be run.</param>
/// <param name="NeedingAction">How many errors, open items and other breaks it has.</param>
/// <param name="Approvers">Who may sign it. None once it is released.</param>
/// <param name="Due">When its approval is due, if it waits and the schedule says.</param>
internal sealed record MonthLine(
    MonthState State,
    bool HasVerdicts,
    VerdictView? Lead,
    IReadOnlyList<Conclusion> Others,
    int NotRun,
    int NeedingAction,
    ApprovalRule? Approvers,
    LocalDate? Due
);

/// <summary>A month that has ended and has not been verified, with the files that it lacks.</summary>
internal sealed record AwaitedMonth(YearMonth Month, IReadOnlyList<MissingFiles> Files);

internal sealed record YearLine(int Year, int Revision, ApprovalRule? Approvers);

/// <summary>Where a fund stands, the newest first. A month that waits for sign-off is always listed.</summary>
internal sealed record FundOverview(
    LocalDate Today,
    IReadOnlyList<MonthLine> Months,
    int MonthsLeftOut,
    IReadOnlyList<AwaitedMonth> Awaited,
    int AwaitedLeftOut,
    IReadOnlyList<YearLine> Years,
    IReadOnlyList<UnsentMail> Unsent,
    Heartbeat? Service
)
{
    public static FundOverview Of(FundWorkspace workspace, FindingsCache cache, int mostMonths)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var all = history.Months.Reverse().ToList();
        var shown = all.Where((month, at) => at < mostMonths || !history.IsReleased(history.Verified(month))).ToList();

        // The earliest are listed, since they hold back the rest.
        var unverified = Deadlines.EndedMonths(workspace).Except(all).ToList();
        var awaited = unverified.Take(mostMonths).Reverse().ToList();
        var years = AnnualReports.Latest(history).OrderByDescending(report => report.Year);
        return new FundOverview(
            workspace.Today,
            [.. shown.Select(LineOf)],
            all.Count - shown.Count,
            [.. awaited.Select(month => new AwaitedMonth(month, Deadlines.MissingIn(workspace, month)))],
            unverified.Count - awaited.Count,
            [
                .. years.Select(report => new YearLine(
                    report.Year,
                    report.Number,
                    AnnualReports.IsReleased(history, report) ? null : Approvers.Of(report, workspace, history)
                )),
            ],
            FundStatus.UnsentOf(history),
            Heartbeat.Read(workspace.WorkFolder)
        );

        MonthLine LineOf(YearMonth month)
        {
            var (revision, state) = (history.Verified(month), FundStatus.StateOf(month, workspace, history));
            var outline = cache.Outline(history, revision);
            var lead = VerdictView.LeadOf(outline.Findings);
            var others = VerdictView
                .GravestFirst(outline.Findings)
                .Where(one => lead is not null && one.Verdict != lead.Verdict)
                .Where(one => one.Verdict is not (Verdict.Confirmed or Verdict.Method));
            var waits = state.Stage != Stage.Released;
            return new MonthLine(
                state,
                outline.Findings.Conclusions.Count > 0,
                lead,
                [.. others],
                outline.Findings.Checks.Count(check => check.Status == CheckStatus.NotRun),
                outline.RowsNeedingAction,
                waits ? Approvers.Of(revision, workspace, history) : null,
                waits ? Deadlines.ApprovalOf(workspace, month) : null
            );
        }
    }
}
