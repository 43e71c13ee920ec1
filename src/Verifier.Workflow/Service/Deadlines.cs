using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

internal enum Awaited
{
    Files,
    Approval,
}

/// <summary>Something that has passed its deadline. For files, <paramref name="From"/> is the provider and the items are their patterns.</summary>
internal sealed record Overdue(YearMonth Month, Awaited What, string From, IReadOnlyList<string> Items, LocalDate Due);

internal static class Deadlines
{
    /// <summary>From the schedule's first month to the last that has ended in the fund's zone.</summary>
    public static IEnumerable<YearMonth> EndedMonths(FundWorkspace workspace)
    {
        for (
            var month = workspace.Settings.Schedule?.FirstMonth;
            month < workspace.Today.ToYearMonth();
            month = month.Value.PlusMonths(1)
        )
        {
            yield return month.Value;
        }
    }

    /// <summary>A deadline is missed when its day has ended.</summary>
    public static IReadOnlyList<Overdue> Missed(FundWorkspace workspace, FundHistory history) =>
        workspace.Settings.Schedule is { } schedule
        && (
            schedule.ApprovalDue is not null
            || workspace.Settings.Sources.Any(entry => DueOf(entry, schedule) is not null)
        )
            ?
            [
                .. EndedMonths(workspace)
                    .SelectMany(month => Awaiting(workspace, history, schedule, month))
                    .Where(one => one.Due < workspace.Today),
            ]
            : [];

    private static IEnumerable<Overdue> Awaiting(
        FundWorkspace workspace,
        FundHistory history,
        ScheduleSettings schedule,
        YearMonth month
    )
    {
        if (history.Latest(month) is { } revision)
        {
            return schedule.ApprovalDue is { } days && !history.IsReleased(revision)
                ? [new(month, Awaited.Approval, "", [], schedule.Days.After(month, days))]
                : [];
        }

        return new ArrivedFiles(workspace, month)
            .Missing.Where(entry => DueOf(entry, schedule) is not null)
            .GroupBy(entry => (entry.Source.Provider, Due: schedule.Days.After(month, DueOf(entry, schedule)!.Value)))
            .Select(same => new Overdue(
                month,
                Awaited.Files,
                same.Key.Provider,
                [
                    .. same.Select(entry =>
                        entry.Pattern.Replace(SourceFiles.MonthMark, Display.Month(month), StringComparison.Ordinal)
                    ),
                ],
                same.Key.Due
            ));
    }

    private static int? DueOf(SourceEntry entry, ScheduleSettings schedule) => entry.Due ?? schedule.FilesDue;
}
