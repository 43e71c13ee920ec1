using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow;

namespace Verifier.Cli.Commands;

internal static class MoveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new FundCommand(
            "move-ledger",
            "Copies the work folder's ledger to the PostgreSQL store that the fund file names.",
            "move-ledger fund.yaml"
        );
        command.SetAction(parsed =>
        {
            var (copied, head) = MoveLedger.Run(command.Workspace(parsed, terminal));
            terminal.WriteLine(
                $"Entries copied: {Display.Number(copied)}. The chain still ends in {head}.\n"
                    + "Keep verifier.db as a backup. It is marked as moved, and no run will use it again."
            );
            return ExitCode.Fine;
        });
        return command;
    }
}
