using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The fund's folder." };
        var month = Options.Month("--month", "The first month to verify. By default last month.", required: false);
        (Option<bool> Option, string[] Folders)[] defaults =
        [
            (new("--templates") { Description = "Also write the letters' templates, for editing." }, ["templates"]),
            (new("--layouts") { Description = "Also write the built-in layouts." }, ["layouts"]),
            (
                new("--rules") { Description = "Also write the built-in index rules and mandate." },
                ["indices", "mandates"]
            ),
        ];
        var command = new Command(
            "init",
            FundCommand.Describe("Writes a commented fund file and its inbox folders.", "init my-fund --month 2024-02")
        )
        {
            folder,
            month,
        };
        Array.ForEach(defaults, one => command.Add(one.Option));
        command.SetAction(parsed =>
        {
            var today = terminal.Environment.Clock.GetCurrentInstant().InUtc().Date;
            var first = parsed.GetValue(month) ?? today.ToYearMonth().PlusMonths(-1);
            var wanted = defaults.Where(one => parsed.GetValue(one.Option)).SelectMany(one => one.Folders);
            var made = StartFund.Run(parsed.GetRequiredValue(folder), first, [.. wanted]);
            terminal.WriteList(
                made.Count > 0 ? "Written:" : "Everything is there already, and is left as it is.",
                made
            );

            var fundFile = Path.Combine(parsed.GetRequiredValue(folder), WorkFolders.UsualFundFile);
            if (made.Contains(fundFile))
            {
                terminal.WriteLine(NextSteps(fundFile, first));
            }

            return ExitCode.Fine;
        });
        return command;
    }

    private static string NextSteps(string fundFile, YearMonth firstMonth)
    {
        var month = Display.Month(firstMonth);
        var monthBefore = Display.Month(firstMonth.PlusMonths(-1));
        return $"""

            Next:
              1. Put your accounts and file names into {fundFile}.
              2. Put the holdings of {monthBefore} and all files of {month} into their inbox folders.
              3. verifier run {fundFile} --month {month}

            Those files show whether the two parties agree. To find an error that both share, add more.
            Each of these has a line in the fund file that is ready to be used:
              The market's prices and rates prove the custodians' values.
              The custodians' complete transactions prove their cash, flows and expenses.
              The market's events prove dividends, coupons and splits.
              The manager's transactions prove the trades.
            """;
    }
}
