using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Formatting;
using Verifier.Workflow.Annual;

namespace Verifier.Cli.Commands;

internal static class ReportCommand
{
    private const string Example = "report annual fund.yaml --year 2024";

    public static Command Create(Terminal terminal)
    {
        var year = Options.Required<int>("--year", "YYYY", "The calendar year.");
        var newTerms = Options.NewTerms();
        var annual = new FundCommand(
            "annual",
            "Writes the annual report from the ledger, as a PDF and a workbook.",
            Example
        )
        {
            year,
            newTerms,
        };
        annual.SetAction(parsed =>
        {
            var (outcome, mail) = WriteAnnualReport.Run(
                annual.Workspace(parsed, terminal),
                parsed.GetValue(year),
                parsed.GetValue(newTerms)
            );
            Print(terminal, outcome, approveCommand: annual.Invocation(parsed, "approve"));
            RunPrinter.PrintMail(terminal, mail);
            return ExitCode.After(mail);
        });
        return new Command("report", FundCommand.Describe("Writes a report from the ledger.", Example)) { annual };
    }

    private static void Print(Terminal terminal, AnnualOutcome outcome, string approveCommand)
    {
        var report = outcome.Report;
        var unchanged = outcome.IsNew ? "" : ", unchanged";
        terminal.WriteList(
            $"The annual report for {report.Year}, revision {report.Number}{unchanged}:",
            outcome.Outputs
        );
        if (outcome.MissingMonths.Count > 0)
        {
            var months = Display.List(outcome.MissingMonths.Select(Display.Month), most: 12);
            terminal.Note([$"Its first page says that these months are not verified or not released: {months}."]);
        }

        if (!outcome.IsReleased)
        {
            terminal.WriteList("It waits for someone else to sign it off:", [$"{approveCommand} --year {report.Year}"]);
        }
    }
}
