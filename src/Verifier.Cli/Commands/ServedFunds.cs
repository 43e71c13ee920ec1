using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Workflow.Service;

namespace Verifier.Cli.Commands;

/// <summary>The fund files and the work folder of a service, which its accounts are found by too.</summary>
internal sealed class ServedFunds
{
    private readonly Argument<string[]> funds;
    private readonly Option<string?> folder = Options.Of<string?>(
        "--workdir",
        "DIR",
        "The work folder. With several funds, each gets a folder in it."
    );

    public ServedFunds(Command command, string description)
    {
        funds = new("FUND.yaml") { Description = description, Arity = ArgumentArity.OneOrMore };
        command.Add(funds);
        command.Add(folder);
    }

    public Enrolment Enrol(ParseResult parsed, Terminal terminal, bool hasDesk)
    {
        // A misspelt option would be served as a fund whose file is missing, and the desk would lack what it set.
        var paths = parsed.GetRequiredValue(funds);
        if (paths.FirstOrDefault(path => path.StartsWith('-') && !File.Exists(path)) is { } flag)
        {
            throw new RefusalException(
                "",
                $"{flag.Split('=')[0]} is not an option of this command.",
                "See its --help."
            );
        }

        return Serve.Enrol(paths, parsed.GetValue(folder), terminal.Environment, hasDesk);
    }
}
