using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Workflow;
using Verifier.Workflow.Machine;

namespace Verifier.Cli.Commands;

internal static class CompareCommand
{
    private const int MostShown = 10;

    public static Command Create(Terminal terminal)
    {
        var ours = new Argument<string>("OURS") { Description = "Our holdings: the custodian's file." };
        var theirs = new Argument<string>("THEIRS") { Description = "Their holdings: the manager's file." };
        var folder = new Option<string?>("--out")
        {
            Description = "Where the results go. By default the current folder.",
            HelpName = "DIR",
        };
        var currency = new Option<string?>("--base")
        {
            Description = "The currency to compare in, where a file has values in several.",
            HelpName = "CCY",
        };
        var ourLayout = new Option<string?>("--our-layout")
        {
            Description = "A layout for our file: a built-in one's name, or a .yaml file.",
            HelpName = "LAYOUT",
        };
        var theirLayout = new Option<string?>("--their-layout")
        {
            Description = "A layout for their file.",
            HelpName = "LAYOUT",
        };
        var command = new Command(
            "compare",
            FundCommand.Describe(
                "Reconciles two holdings files, with no set-up.",
                "compare custodian.csv manager.xlsx --out comparison"
            )
        )
        {
            ours,
            theirs,
            folder,
            currency,
            ourLayout,
            theirLayout,
        };
        command.SetAction(parsed =>
        {
            var (comparison, outputs) = CompareFiles.Run(
                new(parsed.GetRequiredValue(ours), UserFiles.Layout(parsed.GetValue(ourLayout))),
                new(parsed.GetRequiredValue(theirs), UserFiles.Layout(parsed.GetValue(theirLayout))),
                parsed.GetValue(folder) ?? "",
                parsed.GetValue(currency)?.ToUpperInvariant()
            );
            Print(terminal, comparison, outputs);
            return comparison.Status.NeedsSignOff() ? ExitCode.Broke : ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Terminal terminal, Comparison comparison, IReadOnlyList<string> outputs)
    {
        terminal.Table(
            ["Side", "File", ">Rows", $">Total {comparison.Currency}".TrimEnd()],
            new[] { ("ours", comparison.Ours), ("theirs", comparison.Theirs) }.Select(side =>
                new[]
                {
                    side.Item1,
                    side.Item2.File,
                    Display.Number(side.Item2.Rows),
                    side.Item2.Total is { } total ? Display.Amount(total) : "no values",
                }
            )
        );
        terminal.WriteLine();
        CheckPrinter.PrintEach(terminal, comparison.Checks);
        terminal.WriteLine();
        terminal.WriteLine(
            comparison.Positions.Count == 0
                ? "No position differs."
                : $"{Display.Count(comparison.PositionTotals.Count, "difference")}, largest first:"
        );
        if (comparison.Positions.Count > 0)
        {
            terminal.Table(
                ["Account", "Security", "Cause", ">Ours less theirs"],
                comparison
                    .Positions.Take(MostShown)
                    .SelectMany(position =>
                        position.Causes.Select(cause =>
                            new[]
                            {
                                position.Account.Code,
                                position.Security.Code,
                                cause.Cause.Code(),
                                cause.Amount is { } amount ? Display.Amount(amount) : "",
                            }
                        )
                    )
            );
        }

        terminal.WriteLine();
        CheckPrinter.PrintRemarks(terminal, comparison.Remarks);
        terminal.WriteLine($"Written: {Display.List(outputs)}");
    }
}
