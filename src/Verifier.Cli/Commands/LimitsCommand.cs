using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Workflow.Analysis;

namespace Verifier.Cli.Commands;

internal static class LimitsCommand
{
    private const int MostNamed = 5;

    public static Command Create(Terminal terminal)
    {
        var holdings = new Argument<string[]>("HOLDINGS")
        {
            Description = "The fund's holdings, in one file or several.",
            Arity = ArgumentArity.OneOrMore,
        };
        var rules = Options.Required<string>("--rules", "FILE", "The mandate: a file, or the built-in gpfg.");
        var reference = Options.Of<string[]>(
            "--reference",
            "FILE",
            "Facts by security that the holdings lack. May be repeated."
        );
        var benchmark = Options.Of<string[]>(
            "--benchmark",
            "FILE",
            "The benchmark's holdings, for overlap and risk. May be repeated."
        );
        var returns = Options.File("--returns", "The securities' past returns, for risk.");
        var asOf = Options.Date("--as-of", "Test the limits in force on this day. By default the holdings' date.");
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command(
            "limits",
            FundCommand.Describe("Tests holdings against a mandate's limits.", "limits holdings.csv --rules gpfg")
        )
        {
            holdings,
            rules,
            reference,
            benchmark,
            returns,
            asOf,
            json,
        };
        command.SetAction(parsed =>
        {
            var outcome = TestLimits.Run(
                parsed.GetRequiredValue(holdings),
                parsed.GetRequiredValue(rules),
                parsed.GetValue(reference) ?? [],
                parsed.GetValue(benchmark) ?? [],
                parsed.GetValue(returns),
                parsed.GetValue(asOf)
            );
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        outcome.Mandate,
                        Date = outcome.Date is { } day ? Display.Date(day) : null,
                        Limits = outcome.Limits.Select(LimitsJson.Describe),
                        outcome.Remarks,
                    }
                );
            }
            else
            {
                Print(terminal, outcome);
            }

            return outcome.Limits.Any(limit => limit.Status == LimitStatus.Breach) ? ExitCode.Broke : ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Terminal terminal, LimitsOutcome outcome)
    {
        var counts = outcome.Limits.CountBy(limit => limit.Status).ToDictionary();
        var tally = ShownOrder
            .LimitStatuses.Where(counts.ContainsKey)
            .Select(status => $"{counts[status]} {status.Code()}");
        terminal.WriteLine($"{outcome.Mandate}: {Display.List(tally)}\n");
        terminal.Table(
            ["Limit", "Clause", "Status", ">Value", ">Min", ">Max", ">Headroom", "Unit", "Needs"],
            ShownOrder.BreachesFirst(outcome.Limits).Select(Row)
        );
        foreach (var limit in outcome.Limits.Where(limit => limit is { Status: LimitStatus.Breach, Behind.Count: > 0 }))
        {
            var items = limit
                .Behind.Take(MostNamed)
                .Select(item => $"{item.Name}: {Figure(item.Value)} ({item.Source})");
            terminal.WriteList($"\n{limit.Text}, largest first:", items);
        }

        terminal.Note(outcome.Remarks);
    }

    private static string[] Row(LimitResult limit) =>
        [
            limit.IsAim ? $"{limit.Id} (aim)" : limit.Id,
            limit.Clause,
            limit.Status.Code(),
            Figure(limit.Value),
            Figure(limit.Min),
            Figure(limit.Max),
            Figure(limit.Headroom),
            limit.Unit,
            English.Of(limit.Needs),
        ];

    private static string Figure(decimal? value) => value is { } known ? Display.Number(Rounding.To(known, 4)) : "";
}
