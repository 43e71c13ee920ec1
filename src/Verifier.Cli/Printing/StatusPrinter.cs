using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Status;

namespace Verifier.Cli.Printing;

internal static class StatusPrinter
{
    private const int MostChanges = 60;

    public static void Print(Terminal terminal, FundStatus status)
    {
        if (status.Months.Count == 0)
        {
            terminal.WriteLine($"{status.Fund}: no month has been verified here yet.");
        }
        else
        {
            terminal.WriteLine(status.Fund);
            terminal.Table(
                ["Month", ">Revision", "Status", ">Breaks", "Stage", "Waits for"],
                status.Months.Select(Row)
            );
            terminal.WriteLine();
            PrintOpenBreaks(terminal, status.OpenBreaks);
        }

        terminal.Note(status.AnnualReportsWaiting.Select(year => $"The annual report for {year} waits for sign-off."));
        foreach (var late in status.Overdue)
        {
            var what =
                late.Items.Count > 0
                    ? $"{Display.List(late.Items)} from {late.From}"
                    : $"the approval of {Display.Month(late.Month)}";
            terminal.WriteLine($"Overdue since {Display.Date(late.Due)}: {what}.");
        }

        if (status.Service is { } service)
        {
            terminal.WriteLine(
                $"The service last fired at {Display.Time(service.LastFiring)}. {service.Fault}".TrimEnd()
            );
        }

        foreach (var mail in status.Unsent)
        {
            var why = mail.Failures.Count > 0 ? string.Join(' ', mail.Failures) : "It has not been tried yet.";
            terminal.WriteLine($"Unsent: {mail.Name}. {why}");
        }
    }

    public static void Print(Terminal terminal, MonthHistory history)
    {
        terminal.Table(
            ["When (UTC)", "Who", Display.Month(history.Month)],
            history.Events.Select(one => new[] { Display.Time(one.At), one.By, one.What })
        );
        if (history.From == history.To)
        {
            return;
        }

        terminal.WriteLine();
        terminal.Table(
            ["What changed", $">Revision {history.From}", $">Revision {history.To}"],
            history.Changes.Take(MostChanges).Select(one => new[] { one.What, one.Before, one.After })
        );
        if (history.Changes.Count > MostChanges)
        {
            terminal.WriteLine($"--json lists {Display.Count(history.Changes.Count - MostChanges, "more change")}.");
        }
    }

    private static void PrintOpenBreaks(Terminal terminal, IReadOnlyList<OpenBreak> breaks)
    {
        if (breaks.Count == 0)
        {
            terminal.WriteLine("No break is open.");
            return;
        }

        terminal.WriteLine("Open breaks, oldest first:");
        terminal.Table(
            ["Month", "Break", "State", "Since", ">Age, months", ">Difference", "Decision", "Owner"],
            breaks.Select(Row)
        );
    }

    private static string[] Row(MonthState month) =>
        [
            Display.Month(month.Month),
            Display.Number(month.Revision),
            month.Status.Code(),
            Display.Number(month.Breaks),
            month.Stage.Code(),
            month.WaitsFor,
        ];

    private static string[] Row(OpenBreak open) =>
        [
            Display.Month(open.Month),
            open.Id,
            open.State.Code(),
            Display.Month(open.Since),
            Display.Number(open.AgeMonths),
            open.Difference is { } difference ? $"{Display.Amount(difference)} {open.Unit}" : "",
            open.Decision?.Code() ?? "",
            open.Owner,
        ];
}
