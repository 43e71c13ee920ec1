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

/// <summary>
/// Something that has passed its deadline. For files, <paramref name="From"/> is the provider and the items are their
/// patterns.
/// </summary>
internal sealed record Overdue(YearMonth Month, Awaited What, string From, IReadOnlyList<string> Items, LocalDate Due);

/// <summary>The patterns of a provider's files that have not come, and their deadline if they have one.</summary>
internal sealed record MissingFiles(string Provider, IReadOnlyList<string> Patterns, LocalDate? Due);

internal static class Deadlines
{
    /// <summary>From the schedule's first month to the last that has ended in the fund's zone.</summary>
    public static IEnumerable<YearMonth> EndedMonths(FundWorkspace workspace)
    {
        if (workspace.Settings.Schedule is not { } schedule)
        {
            yield break;
        }

        for (var month = schedule.FirstMonth; month < workspace.Today.ToYearMonth(); month = month.PlusMonths(1))
        {
            yield return month;
        }
    }

    /// <summary>A deadline is missed when its day has ended.</summary>
    public static IReadOnlyList<Overdue> Missed(FundWorkspace workspace, FundHistory history)
    {
        if (workspace.Settings.Schedule is not { } schedule)
        {
            return [];
        }

        var filesHaveDeadlines = workspace.Settings.Sources.Any(entry => DueOf(entry, schedule) is not null);
        if (schedule.ApprovalDue is null && !filesHaveDeadlines)
        {
            return [];
        }

        var awaited = EndedMonths(workspace).SelectMany(month => Awaiting(workspace, history, month));
        return [.. awaited.Where(one => one.Due < workspace.Today)];
    }

    public static LocalDate? ApprovalOf(FundWorkspace workspace, YearMonth month) =>
        workspace.Settings.Schedule is { ApprovalDue: { } days } schedule ? schedule.Days.After(month, days) : null;

    public static IReadOnlyList<MissingFiles> MissingIn(FundWorkspace workspace, YearMonth month)
    {
        var missing = new ArrivedFiles(workspace, month).Missing;
        var byDeadline = missing.GroupBy(entry => (entry.Source.Provider, Due: DueDate(entry)), PathOf);
        return [.. byDeadline.Select(paths => new MissingFiles(paths.Key.Provider, [.. paths], paths.Key.Due))];

        LocalDate? DueDate(SourceEntry entry) =>
            workspace.Settings.Schedule is { } schedule && DueOf(entry, schedule) is { } days
                ? schedule.Days.After(month, days)
                : null;

        string PathOf(SourceEntry entry) =>
            entry.Pattern.Replace(SourceFiles.MonthMark, Display.Month(month), StringComparison.Ordinal);
    }

    private static IEnumerable<Overdue> Awaiting(FundWorkspace workspace, FundHistory history, YearMonth month)
    {
        if (history.Latest(month) is { } revision)
        {
            return ApprovalOf(workspace, month) is { } due && !history.IsReleased(revision)
                ? [new(month, Awaited.Approval, "", [], due)]
                : [];
        }

        return MissingIn(workspace, month)
            .Where(files => files.Due is not null)
            .Select(files => new Overdue(month, Awaited.Files, files.Provider, files.Patterns, files.Due!.Value));
    }

    private static int? DueOf(SourceEntry entry, ScheduleSettings schedule) => entry.Due ?? schedule.FilesDue;
}
