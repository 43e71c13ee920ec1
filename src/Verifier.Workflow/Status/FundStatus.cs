using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Service;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Status;

internal enum Stage
{
    AwaitingReview,
    AwaitingApproval,
    Released,
}

/// <summary>A month's latest revision. <paramref name="WaitsFor"/> is empty once it is released.</summary>
internal sealed record MonthState(
    YearMonth Month,
    int Revision,
    MonthStatus Status,
    Stage Stage,
    Instant Verified,
    int Breaks,
    string WaitsFor
);

internal sealed record OpenBreak(
    YearMonth Month,
    string Id,
    BreakState State,
    YearMonth Since,
    int AgeMonths,
    decimal? Difference,
    string Unit,
    Decision? Decision,
    string Owner
);

/// <summary>
/// A message that has not reached everyone. If no one is <paramref name="Waiting"/>, it will not be tried again.
/// </summary>
internal sealed record UnsentMail(string Name, IReadOnlyList<string> Waiting, IReadOnlyList<string> Failures);

/// <summary>
/// Where a fund stands, for a person or a monitor. Its members are the keys of <c>status --json</c>: add, and never
/// rename.
/// </summary>
internal sealed record FundStatus(
    int Format,
    string Fund,
    Instant? LastSuccess,
    string? LedgerHead,
    IReadOnlyList<MonthState> Months,
    IReadOnlyList<OpenBreak> OpenBreaks,
    IReadOnlyList<UnsentMail> Unsent,
    IReadOnlyList<Overdue> Overdue,
    Heartbeat? Service,
    IReadOnlyList<int> AnnualReportsWaiting
)
{
    public static FundStatus Of(FundWorkspace workspace)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        return Of(workspace, history);
    }

    public static FundStatus Of(FundWorkspace workspace, FundHistory history)
    {
        var months = history.Months.Select(month => StateOf(month, workspace, history)).ToList();
        var service = Heartbeat.Read(workspace.WorkFolder);
        var lastSuccess = months.Select(month => (Instant?)month.Verified).Append(service?.LastSuccess).Max();
        return new FundStatus(
            Format: 1,
            workspace.Settings.Fund.Name,
            lastSuccess,
            history.Ledger.Head?.Hash,
            months,
            OpenBreaksOf(months, workspace, history),
            UnsentOf(history),
            Deadlines.Missed(workspace, history),
            service,
            YearsWaiting(history)
        );
    }

    public static IReadOnlyList<UnsentMail> UnsentOf(FundHistory history) =>
        [.. MailQueue.Read(history).Where(queued => queued.IsUnsent).Select(Describe)];

    public string ToJson() => PlainJson.Write(this);

    /// <summary>A break stays in view while its month waits, and for as long as the latest month has it.</summary>
    private static List<OpenBreak> OpenBreaksOf(List<MonthState> months, FundWorkspace workspace, FundHistory history)
    {
        List<OpenBreak> open = [];
        foreach (var state in months.Where(state => state.Stage != Stage.Released || state == months[^1]))
        {
            var breaks = history.Breaks(state.Month).Where(BreakTracker.IsOpen);
            open.AddRange(breaks.Select(one => Describe(state.Month, one, workspace)));
        }

        return [.. open.OrderBy(one => one.Since).ThenBy(one => one.Month)];
    }

    private static List<int> YearsWaiting(FundHistory history) =>
        [
            .. AnnualReports
                .Latest(history)
                .Where(one => !AnnualReports.IsReleased(history, one))
                .Select(one => one.Year),
        ];

    private static UnsentMail Describe(QueuedMail queued)
    {
        var failures = queued.Failures.Select(attempt => $"To {attempt.Recipient} it {Dispatcher.Describe(attempt)}");
        return new UnsentMail(queued.Mail.Name, queued.Waiting, [.. failures]);
    }

    public static MonthState StateOf(YearMonth month, FundWorkspace workspace, FundHistory history)
    {
        var (entry, revision) = history.All<RevisionRecord>(EntryKinds.Revision, month)[^1];
        var breaks = history.Breaks(month).Where(BreakTracker.IsOpen).ToList();
        var stage =
            history.IsReleased(revision) ? Stage.Released
            : breaks.Any(BreakTracker.AwaitsReview) ? Stage.AwaitingReview
            : Stage.AwaitingApproval;
        var waitsFor = stage switch
        {
            Stage.AwaitingReview => "operations",
            Stage.AwaitingApproval => Approvers.Of(revision, workspace, history).Describe(),
            _ => "",
        };
        return new MonthState(month, revision.Number, revision.Status, stage, entry.At, breaks.Count, waitsFor);
    }

    private static OpenBreak Describe(YearMonth month, TrackedBreak one, FundWorkspace workspace)
    {
        var isInBasisPoints =
            Codes.Parse<Control>(one.Id.Split('/')[0]) is { } control && ControlList.Of(control).IsInBasisPoints;
        return new OpenBreak(
            month,
            one.Id,
            one.State,
            one.Since,
            one.AgeMonths,
            one.Difference,
            isInBasisPoints ? "bp" : workspace.Settings.Fund.BaseCurrency.Code,
            one.Note?.Decision,
            one.Note?.Owner ?? ""
        );
    }
}
