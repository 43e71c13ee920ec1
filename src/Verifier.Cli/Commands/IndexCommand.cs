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
        var rules = Options.Required<string>(
            "--rules",
            "FILE",
            "A rule file, or the built-in gpfg-equity or gpfg-bonds."
        );
        var gdp = Options.File("--gdp", "Each country's GDP, for rules that weight by it.");
        var date = Options.Date("--date", "Use the constituents of this day. By default the file's last.");
        var explain = Options.Of<string?>(
            "--explain",
            "SECURITY",
            "Show each step to this security's weight, or why it is out."
        );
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
                var member = members.FirstOrDefault(one =>
                    one.Row.Security.Equals(security, StringComparison.OrdinalIgnoreCase)
                )
                    ?? throw new RefusalException(
                        path,
                        $"{security} is not among the constituents.",
                        "Check its identifier."
                    );
                terminal.WriteLine(Steps(member));
            }
            else
            {
                var rows = members.Where(member => member.WeightPct != 0).Select(Row);
                CsvFile.Write(terminal.Out, rows.Prepend(["security", "weight_pct"]));
            }

            terminal.Complain(remarks);
            return ExitCode.Fine;
        });
        return command;
    }

    private static string[] Row(IndexMember member) =>
        [CsvFile.AsText(member.Row.Security), Display.Plain(Rounding.To(member.WeightPct, 12))];

    private static string Steps(IndexMember member)
    {
        var security = $"{member.Row.Security} ({member.Row.Origin})";
        if (member.Part is not { } part)
        {
            return $"{security} is out: {Placements.Describe(member.Why)}.";
        }

        var factor = Display.Number(Rounding.To(member.Factor, 8));
        var why = member.Why is ByMarketCap ? "" : $"  ({Placements.Describe(member.Why)})";
        return $"""
            {security} is in the part "{part.Name}", which has {Display.Number(part.SharePct)}% of the index.
              Market cap              {Display.Number(member.MarketCap)}
              times its factor        {factor}{why}
              is                      {Display.Amount(member.MarketCap * member.Factor)}
              of the part's           {Display.Amount(member.PartTotal)}
              so its weight is        {Display.Fixed(member.WeightPct, 8)}%
            """;
    }
}
