using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Workflow.Status;

namespace Verifier.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var month = Options.Month(
            "--month",
            "Show what happened to this month, and what changed between two of its revisions.",
            required: false
        );
        var from = Options.Of<int?>("--from", "N", "The earlier revision. By default the one before --to.");
        var to = Options.Of<int?>("--to", "N", "The later revision. By default the latest.");
        var json = new Option<bool>("--json") { Description = "Print JSON, for a monitor." };
        var command = new FundCommand(
            "status",
            "Shows each month's state, the open breaks by age, and what waits for whom.",
            "status fund.yaml"
        )
        {
            month,
            from,
            to,
            json,
        };
        command.SetAction(parsed =>
        {
            var workspace = command.Workspace(parsed, terminal);
            if (parsed.GetValue(month) is { } one)
            {
                var history = MonthHistory.Of(workspace, one, parsed.GetValue(from), parsed.GetValue(to));
                Show(history.ToJson, () => StatusPrinter.Print(terminal, history));
            }
            else if ((parsed.GetValue(from) ?? parsed.GetValue(to)) is not null)
            {
                throw new RefusalException("", "--from and --to are revisions of one month.", "Name it with --month.");
            }
            else
            {
                var status = FundStatus.Of(workspace);
                Show(status.ToJson, () => StatusPrinter.Print(terminal, status));
            }

            return ExitCode.Fine;

            void Show(Func<string> asJson, Action asText)
            {
                if (parsed.GetValue(json))
                {
                    terminal.Out.WriteLine(asJson());
                }
                else
                {
                    asText();
                }
            }
        });
        return command;
    }
}
