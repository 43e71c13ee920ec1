using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Workflow.Proof;

namespace Verifier.Cli.Commands;

internal static class ExportCommands
{
    public static Command CreateExport(Terminal terminal)
    {
        var month = Options.Month("--month", "The month.", required: true);
        var file = Options.File("--out", "The zip to write. By default evidence.zip among the month's outputs.");
        var command = new FundCommand(
            "export",
            "Writes a month's evidence as a zip that another machine can audit.",
            "export fund.yaml --month 2024-02"
        )
        {
            month,
            file,
        };
        command.SetAction(parsed =>
        {
            var path = Export.Month(
                command.Workspace(parsed, terminal),
                parsed.GetValue(month).GetValueOrDefault(),
                parsed.GetValue(file)
            );
            terminal.WriteLine($"Written: {path}. To check it anywhere: verifier audit {Path.GetFileName(path)}");
            return ExitCode.Fine;
        });
        return command;
    }

    public static Command CreateBackup(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The new file to write." };
        var command = new FundCommand(
            "backup",
            "Copies the whole ledger to one file, even while a run is going on.",
            "backup fund.yaml ledger-2024-03.db"
        )
        {
            file,
        };
        command.SetAction(parsed =>
        {
            var head = Export.Backup(command.Workspace(parsed, terminal), parsed.GetRequiredValue(file));
            terminal.WriteLine($"Written: {parsed.GetRequiredValue(file)}, up to the entry {head}.");
            terminal.WriteLine("To restore it, put it in a work folder as verifier.db, and audit it.");
            return ExitCode.Fine;
        });
        return command;
    }
}
