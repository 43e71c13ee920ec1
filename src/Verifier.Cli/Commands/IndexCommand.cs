using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Analyses.Indices;
using Verifier.Core.Rules;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Workflow.Analysis;

namespace Verifier.Cli.Commands;

internal static class IndexCommand
{
    private const string Example = "index weights constituents.csv --rules gpfg-equity";

    public static Command Create(Terminal terminal) =>
        new(
            "index",
            FundCommand.Describe("Builds a benchmark's weights by rule, or studies it with fewer companies.", Example)
        )
        {
            Weights(terminal),
            StudyCommand.Create(terminal),
        };

    private static Command Weights(Terminal terminal)
    {
        var constituents = new Argument<string>("CONSTITUENTS") { Description = "The parent index's constituents." };
        var rules = new Option<string>("--rules")
        {
            Description = "A rule file, or the built-in gpfg-equity or gpfg-bonds.",
            HelpName = "FILE",
            Required = true,
        };
        var gdp = new Option<string?>("--gdp")
        {
            Description = "Each country's GDP, for rules that weight by it.",
            HelpName = "FILE",
        };
        var date = FundCommand.DateOption("--date", "Use the constituents of this day. By default the file's last.");
        var explain = new Option<string?>("--explain")
        {
            Description = "Show each step to this security's weight, or why it is out.",
            HelpName = "SECURITY",
        };
        var command = new Command("weights", FundCommand.Describe("Prints a benchmark's weights as CSV.", Example))
        {
            constituents,
            rules,
            gdp,
            date,
            explain,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(constituents);
            var (members, remarks) = IndexWeights.Run(
                path,
                parsed.GetRequiredValue(rules),
                parsed.GetValue(gdp),
                parsed.GetValue(date)
            );
            if (parsed.GetValue(explain) is { } security)
            {
                terminal.WriteLine(
                    Steps(
                        members.FirstOrDefault(member =>
                            member.Row.Security.Equals(security, StringComparison.OrdinalIgnoreCase)
                        )
                            ?? throw new RefusalException(
                                path,
                                $"{security} is not among the constituents.",
                                "Check its identifier."
                            )
                    )
                );
            }
            else
            {
                CsvFile.Write(
                    terminal.Out,
                    members
                        .Where(member => member.WeightPct != 0)
                        .Select(member =>
                            new[]
                            {
                                CsvFile.AsText(member.Row.Security),
                                Display.Plain(Rounding.To(member.WeightPct, 12)),
                            }
                        )
                        .Prepend(["security", "weight_pct"])
                );
            }

            terminal.Complain(remarks);
            return ExitCode.Fine;
        });
        return command;
    }

    private static string Steps(IndexMember member) =>
        member.Part is not { } part
            ? $"{member.Row.Security} ({member.Row.Origin}) is out: {Placements.Describe(member.Why)}."
            : $"""
                {member.Row.Security} ({member.Row.Origin}) is in the part "{part.Name}", which has {Display.Number(
                    part.SharePct
                )}% of the index.
                  Market cap              {Display.Number(member.MarketCap)}
                  times its factor        {Display.Number(Rounding.To(member.Factor, 8))}{(
                    member.Why is ByMarketCap ? "" : $"  ({Placements.Describe(member.Why)})"
                )}
                  is                      {Display.Amount(member.MarketCap * member.Factor)}
                  of the part's           {Display.Amount(member.PartTotal)}
                  so its weight is        {Display.Fixed(member.WeightPct, 8)}%
                """;
}
