using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Results;
using Verifier.Workflow;

namespace Verifier.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var month = Options.Month("--month", "The month to verify, or the first of several.", required: true);
        var through = Options.Month("--through", "The last month to verify.", required: false);
        var newTerms = Options.NewTerms();
        var command = new FundCommand(
            "run",
            "Verifies a month: writes the verdict, the workbook, the report and the letter.",
            "run fund.yaml --month 2024-02"
        )
        {
            month,
            through,
            newTerms,
        };
        command.SetAction(parsed =>
        {
            var first = parsed.GetValue(month).GetValueOrDefault();
            var workspace = command.Workspace(parsed, terminal);
            var outcome = RunMonths.Run(workspace, first, parsed.GetValue(through) ?? first, parsed.GetValue(newTerms));
            RunPrinter.Print(terminal, workspace, outcome, command.Invocation(parsed, "review"));
            if (outcome.Mail.Failures.Count > 0)
            {
                return ExitCode.Unfinished;
            }

            var needsSignOff = outcome.Months.Any(one => one.Month.WasAskedFor && one.Findings.Status.NeedsSignOff());
            return needsSignOff ? ExitCode.Broke : ExitCode.Fine;
        });
        return command;
    }
}
