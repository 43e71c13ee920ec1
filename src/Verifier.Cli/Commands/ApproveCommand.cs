using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.SignOff;

namespace Verifier.Cli.Commands;

internal static class ApproveCommand
{
    private const int FewestDigits = 8;

    public static Command Create(Terminal terminal)
    {
        var month = FundCommand.MonthOption("--month", "The month to sign off.", required: false);
        var year = new Option<int?>("--year")
        {
            Description = "Or the year whose annual report to sign off.",
            HelpName = "YYYY",
        };
        var revision = new Option<int?>("--revision")
        {
            Description = "The revision that you read. If there is a later one, nothing is approved.",
            HelpName = "N",
        };
        var letter = new Option<string?>("--letter")
        {
            Description =
                $"The code at the foot of the month's letter that you read, or its first {FewestDigits} characters. If the letter has changed since, nothing is approved.",
            HelpName = "CODE",
        };
        var command = new FundCommand(
            "approve",
            "Signs off a month that waits, and sends its letter to the Ministry.",
            "approve fund.yaml --month 2024-02 --revision 1"
        )
        {
            month,
            year,
            revision,
            letter,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(month) is null == parsed.GetValue(year) is null)
            {
                throw new RefusalException("", "Name what to approve.", "Give either --month or --year.");
            }

            var code = parsed.GetValue(letter)?.Trim();
            if (code is not null && (code.Length < FewestDigits || parsed.GetValue(year) is not null))
            {
                throw new RefusalException(
                    "",
                    $"--letter takes at least {FewestDigits} characters of the code at the foot of a month's letter.",
                    "An annual report is pinned by --revision."
                );
            }

            if (parsed.GetValue(year) is { } reported)
            {
                var (report, wasReleased, mail) = Workflow.Annual.WriteAnnualReport.Approve(
                    command.Site(parsed, terminal),
                    reported,
                    parsed.GetValue(revision)
                );
                terminal.WriteLine(
                    $"Revision {report.Number} of the annual report for {reported} {(wasReleased ? "had been released already" : $"is approved by {terminal.Environment.User}, and released")}."
                );
                RunPrinter.PrintMail(terminal, mail);
                return mail.Failures.Count > 0 ? ExitCode.Unfinished : ExitCode.Fine;
            }

            var outcome = Approve.Run(
                command.Site(parsed, terminal),
                parsed.GetValue(month).GetValueOrDefault(),
                parsed.GetValue(revision),
                code
            );
            var name = $"Revision {outcome.Revision.Number} of {Display.Month(outcome.Revision.Month)}";
            terminal.WriteLine(
                outcome.WasReleasedBefore
                    ? $"{name} had been released already."
                    : $"{name} is approved by {terminal.Environment.User}, and released."
            );
            if (
                !outcome.WasReleasedBefore
                && outcome.Breaks.Count(one =>
                    BreakTracker.IsOpen(one) && (one.Note is null || one.State == BreakState.Changed)
                )
                    is var bare
                        and > 0
            )
            {
                terminal.WriteLine($"It goes with {Display.Count(bare, "break")} on which no reviewer has written.");
            }

            RunPrinter.PrintMail(terminal, outcome.Mail);
            return outcome.Mail.Failures.Count > 0 ? ExitCode.Unfinished : ExitCode.Fine;
        });
        return command;
    }
}
