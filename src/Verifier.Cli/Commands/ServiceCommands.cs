using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow;
using Verifier.Workflow.Service;

namespace Verifier.Cli.Commands;

internal static class ServiceCommands
{
    public static Command CreateServe(Terminal terminal)
    {
        var funds = new Argument<string[]>("FUND.yaml")
        {
            Description = "The fund files, each with a schedule.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = Options.Of<string?>(
            "--workdir",
            "DIR",
            "The work folder. With several funds, each gets a folder in it."
        );
        var command = new Command(
            "serve",
            FundCommand.Describe("Verifies each month as its files arrive, on the funds' schedules.", "serve fund.yaml")
        )
        {
            funds,
            folder,
        };
        command.SetAction(parsed =>
        {
            var service = Serve.Run(parsed.GetRequiredValue(funds), parsed.GetValue(folder), terminal.Environment);
            service.GetAwaiter().GetResult();
            return ExitCode.Fine;
        });
        return command;
    }

    public static Command CreateMove(Terminal terminal)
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
