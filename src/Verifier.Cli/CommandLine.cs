using System.CommandLine;
using Verifier.Cli.Commands;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Reports.Wording;

namespace Verifier.Cli;

/// <summary>Lists the commands, and turns whatever goes wrong in them into a message and an exit code.</summary>
internal static class CommandLine
{
    private static readonly Func<Terminal, Command>[] Commands =
    [
        DemoCommand.Create,
        InitCommand.Create,
        RunCommand.Create,
        CompareCommand.Create,
        ReadCommand.Create,
        StatusCommand.Create,
        ReviewCommand.Create,
        ApproveCommand.Create,
        SendCommand.Create,
        ServeCommand.Create,
        AccountCommand.Create,
        AuditCommand.Create,
        ExportCommands.CreateExport,
        ExportCommands.CreateBackup,
        MoveCommand.Create,
        ReportCommand.Create,
        StatsCommands.CreateStats,
        StatsCommands.CreateAttribution,
        ProfileCommand.Create,
        IndexCommand.Create,
        LimitsCommand.Create,
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Recomputes a fund's returns from its custodians' files, "
                + "and explains every difference from the manager's.\n\nExample: verifier demo"
        );
        foreach (var create in Commands)
        {
            root.Add(create(terminal));
        }

        // A file may be called @something, and is then no list of further arguments.
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            var help = $"See: {HelpFor(parsed.CommandResult.Command, root, arguments)}";
            terminal.Complain([.. parsed.Errors.Select(error => error.Message), help]);
            return ExitCode.Refused;
        }

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        try
        {
            return parsed.Invoke(invocation);
        }
        catch (Exception error)
        {
            var cause = error is AggregateException { InnerException: { } inner } ? inner : error;
            return Explain(cause, terminal, hasLedger: parsed.CommandResult.Command is FundCommand);
        }
    }

    /// <summary>The help of the command, as far as the arguments named one.</summary>
    private static string HelpFor(Command command, RootCommand root, string[] arguments)
    {
        var parents = command.Parents.Where(parent => parent != root).Select(parent => parent.Name);
        var named = arguments.TakeWhile(word => word == command.Name || parents.Contains(word));
        return string.Join(' ', ["verifier", .. named, "--help"]);
    }

    private static int Explain(Exception error, Terminal terminal, bool hasLedger)
    {
        string[] stored = hasLedger ? ["Nothing was stored."] : [];
        var intact = hasLedger ? "The ledger is intact. " : "";
        terminal.Complain(
            error switch
            {
                RefusalException refusal => [.. refusal.Problems.Select(Refusals.Describe), .. stored],
                LedgerException => [error.Message],
                IOException or UnauthorizedAccessException =>
                [
                    $"Could not finish: {error.Message}",
                    $"{intact}Make room or mend the permissions, and run the same command again.",
                ],
                _ =>
                [
                    $"Could not finish, through a fault in Verifier ({error.GetType().Name}): {error.Message}",
                    $"{intact}Please report this, with the command.",
                ],
            }
        );
        return error is RefusalException ? ExitCode.Refused : ExitCode.Unfinished;
    }
}
