using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Workflow;

namespace Verifier.Cli.Commands;

internal static class SendCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new FundCommand("send", "Delivers released mail that has not gone out yet.", "send fund.yaml");
        command.SetAction(parsed =>
        {
            var dispatch = SendMail.Run(command.Site(parsed, terminal));
            if (dispatch is { Sent: 0, Failures.Count: 0 })
            {
                terminal.Say("No mail is waiting.");
            }

            RunPrinter.PrintMail(terminal, dispatch);
            return dispatch.Failures.Count > 0 ? ExitCode.Unfinished : ExitCode.Fine;
        });
        return command;
    }
}
