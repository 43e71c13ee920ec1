using Microsoft.Extensions.Logging;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Workflow.Annual;
using Verifier.Workflow.History;
using Verifier.Workflow.Months;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>
/// One firing for one fund: months, reviews, deadlines and mail. It is safe to repeat, and to cut off anywhere.
/// </summary>
/// <param name="workspace">The fund, as its file now reads.</param>
/// <param name="history">Its ledger, held for writing.</param>
/// <param name="seen">How each month's files stood when this process last looked, and the fault if they were
/// refused.</param>
/// <param name="log">Where it says what it did.</param>
internal sealed class ScheduledRun(
    FundWorkspace workspace,
    FundHistory history,
    Dictionary<YearMonth, (string Stamp, string? Fault)> seen,
    ILogger log
)
{
    private const string Taken = "taken";
    private const string Refused = "refused";

    private readonly Alerts alerts = new(workspace, history);
    private readonly string fund = workspace.Settings.Id;

    /// <summary>What keeps the run from being a success.</summary>
    public List<string> Faults { get; } = [];

    public void Run(CancellationToken stop)
    {
        SignOffTerms.TellOfChange(workspace, history);
        history.Ledger.Commit();

        // Months go in order, so one that lacks its files holds back those after it.
        foreach (var month in Deadlines.EndedMonths(workspace).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            LookAt(month);
            if (history.Latest(month) is null)
            {
                break;
            }
        }

        TakeReviews();
        WriteAnnualReports(stop);
        foreach (var overdue in Deadlines.Missed(workspace, history))
        {
            alerts.Late(overdue);
        }
    }

    /// <summary>Gives the time of the next try, if mail still waits.</summary>
    public Instant? Deliver()
    {
        var dispatch = Dispatcher.Deliver(workspace, history, queued => queued.NextTry <= workspace.Now);
        if (dispatch.Sent > 0)
        {
            log.Sent(fund, dispatch.Sent, dispatch.Where);
        }

        foreach (var failure in dispatch.Failures)
        {
            log.NotSent(fund, failure);
            Faults.Add(failure);
        }

        var waiting = MailQueue.Read(history).Where(queued => queued.Waiting.Count > 0).ToList();
        if (dispatch.Failures.Count == 0 && waiting.Count > 0)
        {
            Faults.Add($"{Display.Count(waiting.Count, "message")} could not be sent yet.");
        }
        return waiting.Min(queued => (Instant?)queued.NextTry);
    }

    private void LookAt(YearMonth month)
    {
        var arrivals = new ArrivedFiles(workspace, month);
        if (arrivals.Missing.Count > 0 || arrivals.IsStillArriving)
        {
            return;
        }

        var files = arrivals.Stamp;
        var isAsLastSeen = seen.TryGetValue(month, out var last) && last.Stamp == Stamp();

        // The stamp does not cover the fund's own templates, and the fault may have been in one of them.
        var mayBeMended = last.Fault is not null && workspace.Settings.TemplateFolder is not null;
        if (!isAsLastSeen || mayBeMended)
        {
            var fault = Attempt(month, () => Verify(month, arrivals));
            seen[month] = (Stamp(), fault);
        }

        Note(seen[month].Fault);

        string Stamp() =>
            $"{history.Latest(month.PlusMonths(-1))?.Number} {history.LatestEdition(month)?.Anchor} {files}";
    }

    private void Verify(YearMonth month, ArrivedFiles arrivals)
    {
        List<string> notices = [];
        var broughtForward = history.Latest(month.PlusMonths(-1))?.CarriedForward;
        if (history.Latest(month) is { } stored && stored.BroughtForward == broughtForward && arrivals.Match(stored))
        {
            // A process that was killed may have stored the month and not written it out.
            new OutFolder(workspace, history, month, notices).Sync();
        }
        else
        {
            var outcomes = RunMonths.Store(workspace, history, month, month, notices);
            foreach (var outcome in outcomes.Where(outcome => outcome.Month.IsNew))
            {
                var (name, status) = (Display.Month(outcome.Findings.Month), outcome.Findings.Status.Code());
                log.Verified(fund, name, outcome.Month.Revision.Number, status, outcome.IsReleased);
            }
        }

        notices.ForEach(notice => log.Notice(fund, notice));
    }

    /// <summary>
    /// Once for each year, when its December and every month before are released. A later revision is a person's
    /// decision.
    /// </summary>
    private void WriteAnnualReports(CancellationToken stop)
    {
        if (!workspace.Settings.Schedule!.WritesAnnualReport || stop.IsCancellationRequested)
        {
            return;
        }

        foreach (var year in history.Months.GroupBy(month => month.Year).Where(IsDue).ToList())
        {
            Note(Attempt(month: null, () => WriteAnnualReport.Store(workspace, history, year.Key)));
        }

        bool IsDue(IGrouping<int, YearMonth> year) =>
            year.Last().Month == 12
            && AnnualReports.Latest(history, year.Key) is null
            && year.All(month => history.IsReleased(history.Verified(month)));
    }

    /// <summary>
    /// A workbook in a folder of its own within the review folder is that user's. Any other is nobody's.
    /// </summary>
    private void TakeReviews()
    {
        var folder = new DirectoryInfo(Path.Combine(workspace.WorkFolder, workspace.Settings.Schedule!.ReviewFolder));
        if (!folder.Exists)
        {
            return;
        }

        var usersFolders = folder.GetDirectories().Where(one => one.Name is not (Taken or Refused));
        var handedIn = WorkbooksIn(folder, reviewer: "")
            .Concat(usersFolders.SelectMany(own => WorkbooksIn(own, reviewer: own.Name)))
            .ToList();
        foreach (var (file, reviewer) in handedIn)
        {
            var fault = Attempt(month: null, () =>
            {
                var outcome = TakeReview.Run(workspace, history, file.FullName, reviewer);
                log.Reviewed(fund, file.Name, reviewer, outcome.NewNotes.Count);
                outcome.Notices.ToList().ForEach(notice => log.Notice(fund, notice));
            });
            var shelf = folder.CreateSubdirectory(fault is null ? Taken : Refused);
            var shelvedAs = $"{workspace.Now.ToUnixTimeSeconds()}-{reviewer}-{file.Name}";
            file.MoveTo(Path.Combine(shelf.FullName, shelvedAs), overwrite: true);
        }
    }

    /// <summary>Without the marker that Excel leaves beside an open file.</summary>
    private IEnumerable<(FileInfo File, string Reviewer)> WorkbooksIn(DirectoryInfo folder, string reviewer)
    {
        var files = folder.GetFiles("*.xlsx", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
        var whole = files.Where(file => file.Name[0] != '~' && !ArrivedFiles.IsBeingWritten(file, workspace));
        return whole.Select(file => (file, reviewer));
    }

    private void Note(string? fault)
    {
        if (fault is not null)
        {
            Faults.Add(fault);
        }
    }

    /// <summary>Gives the reason if the work was refused, of which operations are told.</summary>
    private string? Attempt(YearMonth? month, Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (RefusalException refusal)
        {
            history.Ledger.Discard();
            log.Refused(fund, Refusals.Describe(refusal));
            alerts.Refused(month, refusal.Problems);
            return Refusals.Describe(refusal.Problems[0]);
        }
    }
}
