using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

/// <summary>A command that works on one fund: it takes the fund file and <c>--workdir</c>.</summary>
internal sealed class FundCommand : Command
{
    private readonly Option<string?> workFolder = new("--workdir")
    {
        Description = "Where the ledger, outputs and outbox are. By default the fund file's folder.",
        HelpName = "DIR",
    };

    public FundCommand(string name, string purpose, string example)
        : base(name, Describe(purpose, example))
    {
        Add(FundFile);
        Add(workFolder);
    }

    public Argument<string> FundFile { get; } = new("FUND.yaml") { Description = "The fund file." };

    public static string Describe(string purpose, string example) => $"{purpose}\nExample: verifier {example}";

    /// <summary>Another command on the same fund and work folder, ready to be typed.</summary>
    public string Invocation(ParseResult parsed, string command)
    {
        var workdir = parsed.GetValue(workFolder) is { } folder ? $" --workdir {Quoted(folder)}" : "";
        return $"verifier {command} {Quoted(parsed.GetRequiredValue(FundFile))}{workdir}";

        static string Quoted(string path) => path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
    }

    public FundWorkspace Workspace(ParseResult parsed, Terminal terminal) =>
        new(parsed.GetRequiredValue(FundFile), parsed.GetValue(workFolder), terminal.Environment);
}
