using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Annual;
using Verifier.Workflow.SignOff;

namespace Verifier.Cli.Commands;

internal static class ApproveCommand
{
    private const int FewestDigits = 8;

    public static Command Create(Terminal terminal)
    {
        var month = Options.Month("--month", "The month to sign off.", required: false);
        var year = Options.Of<int?>("--year", "YYYY", "Or the year whose annual report to sign off.");
        var revision = Options.Of<int?>(
            "--revision",
            "N",
            "The revision that you read. If there is a later one, nothing is approved."
        );
        var letter = Options.Of<string?>(
            "--letter",
            "CODE",
            "The code at the foot of the month's letter that you read, "
                + $"or its first {FewestDigits} characters. If the letter has changed since, nothing is approved."
        );
        var readdress = new Option<bool>("--readdress")
        {
            Description =
                "For a released letter that has not reached everyone: approves the addresses now in the fund file.",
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
            readdress,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(month).HasValue == parsed.GetValue(year).HasValue)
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

            var workspace = command.Workspace(parsed, terminal);
            var reading = new Reading(parsed.GetValue(revision), code);
            var (reported, verified) = (parsed.GetValue(year), parsed.GetValue(month).GetValueOrDefault());
            if (parsed.GetValue(readdress))
            {
                var mail = reported is null
                    ? Approve.OtherRecipients(workspace, verified, reading)
                    : ApproveAnnualReport.OtherRecipients(workspace, reported.Value, reading);
                terminal.WriteLine($"The fund file's recipients are approved by {terminal.Environment.User}.");
                RunPrinter.PrintMail(terminal, mail);
                return ExitCode.After(mail);
            }

            return reported is null
                ? Print(terminal, Display.Month(verified), Approve.Run(workspace, verified, reading))
                : Print(
                    terminal,
                    $"the annual report for {reported}",
                    ApproveAnnualReport.Run(workspace, reported.Value, reading)
                );
        });
        return command;
    }

    private static int Print(Terminal terminal, string subject, ApprovalOutcome outcome)
    {
        var what = $"Revision {outcome.Revision} of {subject}";
        if (outcome.WasReleasedBefore)
        {
            terminal.WriteLine($"{what} had been released already.");
        }
        else
        {
            var to = outcome.Recipients.Count > 0 ? $" to {Display.List(outcome.Recipients)}" : "";
            terminal.WriteLine($"{what} is approved by {terminal.Environment.User}, and released{to}.");
            if (outcome.UnreviewedBreaks > 0)
            {
                var breaks = Display.Count(outcome.UnreviewedBreaks, "break");
                terminal.WriteLine($"It goes with {breaks} on which no reviewer has written.");
            }
        }

        RunPrinter.PrintMail(terminal, outcome.Mail);
        return ExitCode.After(outcome.Mail);
    }
}
