using System.CommandLine;
using NodaTime.Text;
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

    public static Option<YearMonth?> MonthOption(string name, string description, bool required) =>
        new(name)
        {
            Description = description,
            HelpName = "YYYY-MM",
            Required = required,
            CustomParser = argument =>
            {
                if (
                    YearMonthPattern.Iso.Parse(argument.Tokens[0].Value) is
                    { Success: true, Value: { Year: >= 1900 and < 9999 } month }
                )
                {
                    return month;
                }

                argument.AddError(
                    $"{name}: \"{argument.Tokens[0].Value}\" is not a month. Write it as YYYY-MM, such as 2024-02."
                );
                return null;
            },
        };

    public static Option<string?> FileOption(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };

    public static Option<LocalDate?> DateOption(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "YYYY-MM-DD",
            CustomParser = argument =>
            {
                if (
                    LocalDatePattern.Iso.Parse(argument.Tokens[0].Value) is
                    { Success: true, Value: { Year: >= 1900 and < 9999 } day }
                )
                {
                    return day;
                }

                argument.AddError($"{name}: \"{argument.Tokens[0].Value}\" is not a date. Write it as YYYY-MM-DD.");
                return null;
            },
        };

    /// <summary>Another command on the same fund and work folder, ready to be typed.</summary>
    public string Invocation(ParseResult parsed, string command)
    {
        static string Quoted(string path) => path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
        return $"verifier {command} {Quoted(parsed.GetRequiredValue(FundFile))}{(parsed.GetValue(workFolder) is { } folder ? $" --workdir {Quoted(folder)}" : "")}";
    }

    public FundWorkspace Site(ParseResult parsed, Terminal terminal) =>
        new(parsed.GetRequiredValue(FundFile), parsed.GetValue(workFolder), terminal.Environment);
}
