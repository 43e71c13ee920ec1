using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow.Proof;

namespace Verifier.Cli.Commands;

internal static class AuditCommand
{
    private const int MostShown = 30;

    public static Command Create(Terminal terminal)
    {
        var anchor = Options.Of<string?>(
            "--anchor",
            "HASH",
            "The ledger's hash from a letter. It shows entries that were cut off or rewritten."
        );
        var command = new FundCommand(
            "audit",
            "Checks the ledger, and computes each month again from its stored inputs.",
            "audit fund.yaml --anchor 3f9c2a7d41b0"
        )
        {
            anchor,
        };
        command.FundFile.Description = "The fund file, or a .zip that export wrote.";
        command.SetAction(parsed =>
        {
            var (path, hash) = (parsed.GetRequiredValue(command.FundFile), parsed.GetValue(anchor));
            var outcome = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
                ? Audit.OfPackage(path, hash, terminal.Environment)
                : Audit.OfLedger(command.Workspace(parsed, terminal), hash);
            if (outcome.Alterations.Count > 0)
            {
                var signs = Display.Count(outcome.Alterations.Count, "sign");
                terminal.WriteList(
                    $"The audit fails, with {signs} of alteration:",
                    outcome.Alterations.Take(MostShown)
                );
                return ExitCode.Broke;
            }

            terminal.WriteLine(
                $"Nothing was altered. Entries checked, with their files: {Display.Number(outcome.Entries)}. "
                    + $"Revisions computed again: {Display.Number(outcome.Replayed)}."
            );
            terminal.WriteLine($"Newest entry: {outcome.Head}");
            terminal.Note(outcome.Notices);
            terminal.WriteLine(
                hash is null
                    ? "Only the hash from a letter (--anchor) can show that the whole chain was not "
                        + "rewritten or cut short."
                    : "The anchor is in the chain."
            );
            return ExitCode.Fine;
        });
        return command;
    }
}
