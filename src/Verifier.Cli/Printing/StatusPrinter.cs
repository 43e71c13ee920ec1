using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Status;

namespace Verifier.Cli.Printing;

internal static class StatusPrinter
{
    private const int MostChanges = 60;

    public static void Print(Terminal terminal, FundStatus status)
    {
        terminal.WriteLine(
            status.Months.Count == 0 ? $"{status.Fund}: no month has been verified here yet." : status.Fund
        );
        if (status.Months.Count > 0)
        {
            terminal.Table(
                ["Month", ">Revision", "Status", ">Breaks", "Stage", "Waits for"],
                status.Months.Select(month =>
                    new[]
                    {
                        Display.Month(month.Month),
                        Display.Number(month.Revision),
                        month.Status.Code(),
                        Display.Number(month.Breaks),
                        month.Stage.Code(),
                        month.WaitsFor,
                    }
                )
            );
            terminal.WriteLine();
            terminal.WriteLine(status.OpenBreaks.Count == 0 ? "No break is open." : "Open breaks, oldest first:");
        }

        if (status.OpenBreaks.Count > 0)
        {
            terminal.Table(
                ["Month", "Break", "State", "Since", ">Age, months", ">Difference", "Decision", "Owner"],
                status.OpenBreaks.Select(one =>
                    new[]
                    {
                        Display.Month(one.Month),
                        one.Id,
                        one.State.Code(),
                        Display.Month(one.Since),
                        Display.Number(one.AgeMonths),
                        one.Difference is { } difference ? $"{Display.Amount(difference)} {one.Unit}" : "",
                        one.Decision?.Code() ?? "",
                        one.Owner,
                    }
                )
            );
        }

        terminal.Note(status.AnnualReportsWaiting.Select(year => $"The annual report for {year} waits for sign-off."));
        foreach (var late in status.Overdue)
        {
            terminal.WriteLine(
                $"Overdue since {Display.Date(late.Due)}: {(late.Items.Count > 0 ? $"{Display.List(late.Items)} from {late.From}" : $"the approval of {Display.Month(late.Month)}")}."
            );
        }

        if (status.Service is { } service)
        {
            terminal.WriteLine(
                $"The service last fired at {Display.Time(service.LastFiring)}. {service.Fault}".TrimEnd()
            );
        }

        foreach (var mail in status.Unsent)
        {
            terminal.WriteLine(
                $"Unsent: {mail.Name}. {(mail.Failures.Count > 0 ? string.Join(' ', mail.Failures) : "It has not been tried yet.")}"
            );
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
}
