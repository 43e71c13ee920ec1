using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow;

namespace Verifier.Cli.Commands;

internal static class SendCommand
{
    public static Command Create(Terminal terminal)
    {
        var again = new Option<bool>("--again")
        {
            Description =
                "Also mail that was given up. "
                + "It goes to the addresses now in the fund file, but to no one who has it. "
                + "An approved letter keeps its recipients.",
        };
        var command = new FundCommand("send", "Delivers released mail that has not gone out yet.", "send fund.yaml")
        {
            again,
        };
        command.SetAction(parsed =>
        {
            var (dispatch, givenUp, kept) = SendMail.Run(command.Workspace(parsed, terminal), parsed.GetValue(again));
            if (dispatch is { Sent: 0, Failures.Count: 0 })
            {
                terminal.WriteLine("No mail is waiting.");
            }

            RunPrinter.PrintMail(terminal, dispatch);
            if (kept.Count > 0)
            {
                terminal.WriteLine(
                    $"The recipients of {Display.List(kept)} were approved with it, and are kept. "
                        + "To send it to the fund file's, an approver runs:\n"
                        + $"  {command.Invocation(parsed, "approve")} --readdress, with its --month or --year"
                );
            }

            if (givenUp > 0)
            {
                terminal.WriteLine(
                    $"{Display.Count(givenUp, "message")} did not reach everyone, and will not be tried again. "
                        + "Mend the address or the server, and then:\n"
                        + $"  {command.Invocation(parsed, "send")} --again"
                );
            }

            return ExitCode.After(dispatch);
        });
        return command;
    }
}
