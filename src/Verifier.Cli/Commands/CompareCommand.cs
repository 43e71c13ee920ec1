using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Books;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Workflow;
using Verifier.Workflow.Machine;

namespace Verifier.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var ours = new Argument<string>("OURS") { Description = "Our holdings: the custodian's file." };
        var theirs = new Argument<string>("THEIRS") { Description = "Their holdings: the manager's file." };
        var folder = Options.Of<string?>("--out", "DIR", "Where the results go. By default the current folder.");
        var currency = Options.Of<string?>(
            "--base",
            "CCY",
            "The currency to compare in, where a file has values in several."
        );
        var ourLayout = Options.Of<string?>(
            "--our-layout",
            "LAYOUT",
            "A layout for our file: a built-in one's name, or a .yaml file."
        );
        var theirLayout = Options.Of<string?>("--their-layout", "LAYOUT", "A layout for their file.");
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
        var total = $">Total {comparison.Currency}".TrimEnd();
        terminal.Table(
            ["Side", "File", ">Rows", total],
            [Row("ours", comparison.Ours), Row("theirs", comparison.Theirs)]
        );
        terminal.WriteLine();
        CheckPrinter.PrintEach(terminal, comparison.Checks);
        terminal.WriteLine();
        if (comparison.Positions.Count == 0)
        {
            terminal.WriteLine("No position differs.");
            terminal.WriteLine();
        }

        ExceptionPrinter.PrintExceptions(terminal, comparison.Exceptions, comparison.Alignments);
        CheckPrinter.PrintRemarks(terminal, comparison.Remarks);
        terminal.WriteLine($"Written: {Display.List(outputs)}");
    }

    private static string[] Row(string side, InputSummary file) =>
        [side, file.File, Display.Number(file.Rows), file.Total is { } total ? Display.Amount(total) : "no values"];
}
