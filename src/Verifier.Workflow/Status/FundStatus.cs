using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Service;
using Verifier.Workflow.SignOff;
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

/// <summary>A message that has not reached everyone. If no one is <paramref name="Waiting"/>, it will not be tried again.</summary>
internal sealed record UnsentMail(string Name, IReadOnlyList<string> Waiting, IReadOnlyList<string> Failures);

/// <summary>Where a fund stands, for a person or a monitor. Its members are the keys of <c>status --json</c>: add, and never rename.</summary>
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
        List<MonthState> months = [.. history.Months.Select(month => StateOf(month, workspace, history))];
        // A break stays in view while its month waits, and for as long as the latest month has it.
        var open = months
            .Where(month => month.Stage != Stage.Released || month == months[^1])
            .SelectMany(month =>
                history
                    .Breaks(month.Month)
                    .Where(BreakTracker.IsOpen)
                    .Select(one => Describe(month.Month, one, workspace))
            )
            .OrderBy(one => one.Since)
            .ThenBy(one => one.Month);
        var unsent = MailQueue
            .Read(history)
            .Where(queued => queued.IsUnsent)
            .Select(queued => new UnsentMail(
                queued.Mail.Name,
                queued.Waiting,
                [.. queued.Failures.Select(attempt => $"To {attempt.Recipient} it {Dispatcher.Describe(attempt)}")]
            ));
        var service = Heartbeat.Read(workspace.WorkFolder);
        return new FundStatus(
            1,
            workspace.Settings.Fund.Name,
            months.Select(month => (Instant?)month.Verified).Append(service?.LastSuccess).Max(),
            history.Ledger.Head?.Hash,
            months,
            [.. open],
            [.. unsent],
            Deadlines.Missed(workspace, history),
            service,
            [
                .. history
                    .All<AnnualRecord>(EntryKinds.Annual)
                    .Select(one => one.Body)
                    .Reverse()
                    .DistinctBy(report => report.Year)
                    .Where(report => !Annual.WriteAnnualReport.IsReleased(history, report))
                    .Select(report => report.Year),
            ]
        );
    }

    public string ToJson() => PlainJson.Write(this);

    private static MonthState StateOf(YearMonth month, FundWorkspace workspace, FundHistory history)
    {
        var (entry, revision) = history.All<RevisionRecord>(EntryKinds.Revision, month)[^1];
        var breaks = history.Breaks(month).Where(BreakTracker.IsOpen).ToList();
        var stage =
            history.IsReleased(revision) ? Stage.Released
            : breaks.Any(one => one.Note is null || one.State == BreakState.Changed) ? Stage.AwaitingReview
            : Stage.AwaitingApproval;
        var waitsFor = stage switch
        {
            Stage.AwaitingReview => "operations",
            Stage.AwaitingApproval => Approvers.Describe(workspace, Approvers.ReviewersOf(month, history)),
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
