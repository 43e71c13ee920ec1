using System.CommandLine;
using System.Globalization;
using Verifier.Cli.Printing;
using Verifier.Core.Analyses.Study;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Workflow.Analysis;

namespace Verifier.Cli.Commands;

internal static class StudyCommand
{
    public static Command Create(Terminal terminal)
    {
        var constituents = new Argument<string>("CONSTITUENTS")
        {
            Description = "The parent index's constituents, for one date or for each month's end.",
        };
        var rules = Options.File("--rules", "Factors and exclusions to apply after the cut, such as gpfg-equity.");
        var cutOffs = Numbers("--cut-offs", "The coverages to try, in per cent of the market.", "97,96,95");
        var reviews = Numbers("--review-months", "The months at whose end members are chosen.", "3,9");
        var coverage = new Option<double>("--parent-coverage")
        {
            Description = "The parent's own coverage.",
            HelpName = "PCT",
            DefaultValueFactory = _ => 98,
        };
        var factors = Options.File("--factors", "Monthly factor returns in per cent, such as the French library's.");
        var costs = Options.File("--costs", "Trading costs: market, size, cost_bp.");
        var other = Options.File("--other", "Another provider's constituents, for a transition to its index.");
        var otherCoverage = new Option<double>("--other-coverage")
        {
            Description = "That index's coverage.",
            HelpName = "PCT",
            DefaultValueFactory = _ => 99,
        };
        var value = Options.Of<decimal?>("--fund-value", "AMOUNT", "To show trades and costs in money too.");
        var title = Options.Of<string?>("--title", "TEXT", "The parent's name in the study. By default the file's.");
        var folder = Options.Of<string?>(
            "--out",
            "DIR",
            "Where index-study.pdf and .xlsx go. By default the current folder."
        );
        var command = new Command(
            "study",
            FundCommand.Describe(
                "Shows what changes if a benchmark has fewer companies.",
                "index study constituents.csv --rules gpfg-equity --out study"
            )
        )
        {
            constituents,
            rules,
            cutOffs,
            reviews,
            coverage,
            factors,
            costs,
            other,
            otherCoverage,
            value,
            title,
            folder,
        };
        command.SetAction(parsed =>
        {
            var files = new StudyFiles(
                parsed.GetRequiredValue(constituents),
                parsed.GetValue(rules),
                parsed.GetValue(factors),
                parsed.GetValue(costs),
                parsed.GetValue(other),
                parsed.GetValue(otherCoverage)
            );
            var question = new StudyQuestion(
                Parse(parsed, cutOffs),
                parsed.GetValue(coverage),
                [.. Parse(parsed, reviews).Select(month => (int)month)]
            );
            var study = StudyIndex.Run(files, question, terminal.Environment.Progress);
            var report = StudyReport.Of(
                study,
                parsed.GetValue(title) ?? Path.GetFileNameWithoutExtension(files.Constituents),
                parsed.GetValue(value)
            );
            var written = Analyses.Write(report, parsed.GetValue(folder) ?? "", "index-study", terminal.Environment);
            terminal.Table(report.Blocks.OfType<Exhibit>().First());
            terminal.WriteLine($"Written: {Display.List(written)}");
            return ExitCode.Fine;
        });
        return command;
    }

    private static Option<string> Numbers(string name, string description, string usual) =>
        new(name)
        {
            Description = description,
            HelpName = "LIST",
            DefaultValueFactory = _ => usual,
        };

    private static List<double> Parse(ParseResult parsed, Option<string> option)
    {
        var texts = parsed.GetRequiredValue(option).Split(',', StringSplitOptions.TrimEntries);
        return [.. texts.Distinct().Select(NumberOf)];

        double NumberOf(string text)
        {
            var isNumber = double.TryParse(
                text,
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var number
            );
            return isNumber && double.IsFinite(number)
                ? number
                : throw new RefusalException(
                    "",
                    $"{option.Name}: \"{text}\" is not a number.",
                    "Part the numbers with commas."
                );
        }
    }
}
