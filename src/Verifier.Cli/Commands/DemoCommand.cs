using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Controls;
using Verifier.Workflow;
using Verifier.Workflow.Annual;
using Verifier.Workflow.History;

namespace Verifier.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "Where the fund's files and the results go.",
            DefaultValueFactory = _ => "demo",
        };
        var desk = new Option<bool>("--desk")
        {
            Description = "Serves the year at the desk, on loopback, with a month that waits for sign-off.",
        };
        var command = new Command(
            "demo",
            FundCommand.Describe("Writes a simulated fund that replays 2006, and verifies its year.", "demo")
        )
        {
            folder,
            desk,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(desk))
            {
                DemoDesk.Run(parsed.GetRequiredValue(folder), terminal).GetAwaiter().GetResult();
                return ExitCode.Fine;
            }

            var workspace = DemoFolder.Prepare(parsed.GetRequiredValue(folder), terminal.Environment);
            var outcome = RunMonths.Run(workspace, Demo.DemoFund.FirstMonth, Demo.DemoFund.LastMonth);
            terminal.WriteLine(
                "A reconstruction of 2006: the month-end totals and the incidents are as published, "
                    + "and all else is simulated, October's frozen price too."
            );
            terminal.WriteLine();
            RunPrinter.Print(terminal, workspace, outcome, $"verifier review {workspace.FundPath}");
            var showcase = workspace.OutFolder(MostEventful(outcome.Months).Findings.Month);
            var (annual, mail) = WriteAnnualReport.Run(workspace, Demo.DemoFund.LastMonth.Year);
            terminal.WriteLine();
            terminal.WriteLine("Open these first:");
            terminal.WriteLine($"  {Path.Combine(showcase, Documents.Letter)}       what the Ministry reads");
            terminal.WriteLine($"  {Path.Combine(showcase, Documents.Workbook)}  where operations work");
            terminal.WriteLine($"  {annual.Outputs[0]}   the year in full");
            terminal.WriteLine($"  {workspace.FundPath}                    the settings behind them");
            return outcome.Mail.Failures.Count + mail.Failures.Count > 0 ? ExitCode.Unfinished : ExitCode.Fine;
        });
        return command;
    }

    public static MonthOutcome MostEventful(IEnumerable<MonthOutcome> months) =>
        months.MaxBy(month => month.Findings.Checks.Count(check => check.Status == CheckStatus.Break))!;
}
