using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Status;

namespace Verifier.Cli.Printing;

internal static class StatusPrinter
{
    private const int MostChanges = 60;

    public static void Print(Terminal terminal, FundStatus status)
    {
        terminal.Say(status.Months.Count == 0 ? $"{status.Fund}: no month has been verified here yet." : status.Fund);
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
            terminal.Say();
            terminal.Say(status.OpenBreaks.Count == 0 ? "No break is open." : "Open breaks, oldest first:");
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
            terminal.Say(
                $"Overdue since {Display.Date(late.Due)}: {(late.Items.Count > 0 ? $"{Display.List(late.Items)} from {late.From}" : $"the approval of {Display.Month(late.Month)}")}."
            );
        }

        if (status.Service is { } service)
        {
            terminal.Say($"The service last fired at {Display.Time(service.LastFiring)}. {service.Fault}".TrimEnd());
        }

        foreach (var mail in status.Unsent)
        {
            terminal.Say(
                $"Unsent: {mail.Name}. {(mail.Failures.Count > 0 ? string.Join(' ', mail.Failures) : "It has not been tried yet.")}"
            );
        }
    }

    public static void Print(Terminal terminal, MonthStory story)
    {
        terminal.Table(
            ["When (UTC)", "Who", Display.Month(story.Month)],
            story.Events.Select(one => new[] { Display.Time(one.At), one.By, one.What })
        );
        if (story.From == story.To)
        {
            return;
        }

        terminal.Say();
        terminal.Table(
            ["What changed", $">Revision {story.From}", $">Revision {story.To}"],
            story.Changes.Take(MostChanges).Select(one => new[] { one.What, one.Before, one.After })
        );
        if (story.Changes.Count > MostChanges)
        {
            terminal.Say($"--json lists {Display.Count(story.Changes.Count - MostChanges, "more change")}.");
        }
    }
}
