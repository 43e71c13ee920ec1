using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Controls;
using Verifier.Core.Results;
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
        var command = new Command(
            "demo",
            FundCommand.Describe("Writes a simulated fund that replays 2006, and verifies its year.", "demo")
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            var workspace = DemoFolder.Prepare(parsed.GetRequiredValue(folder), terminal.Environment);
            var outcome = RunMonths.Run(workspace, Demo.DemoFund.FirstMonth, Demo.DemoFund.LastMonth);
            terminal.WriteLine(
                "A reconstruction of 2006: the month-end totals and the incidents are as published, "
                    + "and all else is simulated, October's frozen price too."
            );
            terminal.WriteLine();
            RunPrinter.Print(terminal, workspace, outcome, $"verifier review {workspace.FundPath}");
            var eventful = outcome.Months.Select(month => month.Findings).MaxBy(CountBreaks);
            var showcase = workspace.OutFolder(eventful?.Month ?? Demo.DemoFund.FirstMonth);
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

    private static int CountBreaks(Findings findings) =>
        findings.Checks.Count(check => check.Status == CheckStatus.Break);
}
