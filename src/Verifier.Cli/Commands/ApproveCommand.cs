using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow.Annual;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Workspaces;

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
            var number = parsed.GetValue(revision);
            return parsed.GetValue(year) is { } reported
                ? ApproveYear(terminal, workspace, reported, number)
                : ApproveMonth(terminal, workspace, parsed.GetValue(month).GetValueOrDefault(), number, code);
        });
        return command;
    }

    private static int ApproveYear(Terminal terminal, FundWorkspace workspace, int year, int? revision)
    {
        var (report, wasReleased, mail) = WriteAnnualReport.Approve(workspace, year, revision);
        Announce(terminal, $"Revision {report.Number} of the annual report for {year}", wasReleased);
        RunPrinter.PrintMail(terminal, mail);
        return ExitCode.After(mail);
    }

    private static int ApproveMonth(
        Terminal terminal,
        FundWorkspace workspace,
        YearMonth month,
        int? revision,
        string? letterCode
    )
    {
        var outcome = Approve.Run(workspace, month, revision, letterCode);
        Announce(terminal, $"Revision {outcome.Revision.Number} of {Display.Month(month)}", outcome.WasReleasedBefore);

        var unreviewed = outcome.Breaks.Count(BreakTracker.AwaitsReview);
        if (!outcome.WasReleasedBefore && unreviewed > 0)
        {
            terminal.WriteLine($"It goes with {Display.Count(unreviewed, "break")} on which no reviewer has written.");
        }

        RunPrinter.PrintMail(terminal, outcome.Mail);
        return ExitCode.After(outcome.Mail);
    }

    private static void Announce(Terminal terminal, string what, bool wasReleasedBefore) =>
        terminal.WriteLine(
            wasReleasedBefore
                ? $"{what} had been released already."
                : $"{what} is approved by {terminal.Environment.User}, and released."
        );
}
