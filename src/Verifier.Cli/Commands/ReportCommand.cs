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
        var year = new Option<int>("--year")
        {
            Description = "The calendar year.",
            HelpName = "YYYY",
            Required = true,
        };
        var annual = new FundCommand(
            "annual",
            "Writes the annual report from the ledger, as a PDF and a workbook.",
            Example
        )
        {
            year,
        };
        annual.SetAction(parsed =>
        {
            var (outcome, mail) = WriteAnnualReport.Run(annual.Site(parsed, terminal), parsed.GetValue(year));
            terminal.WriteLine(
                string.Join(
                    "\n  ",
                    [
                        $"The annual report for {outcome.Report.Year}, revision {outcome.Report.Number}{(outcome.IsNew ? "" : ", unchanged")}:",
                        .. outcome.Outputs,
                    ]
                )
            );
            terminal.Note(
                outcome.MissingMonths.Count == 0
                    ? []
                    :
                    [
                        $"Its first page says that these months are not verified or not released: {Display.List(outcome.MissingMonths.Select(Display.Month), most: 12)}.",
                    ]
            );
            if (!outcome.IsReleased)
            {
                terminal.WriteLine(
                    $"It waits for someone else to sign it off:\n  {annual.Invocation(parsed, "approve")} --year {outcome.Report.Year}"
                );
            }

            RunPrinter.PrintMail(terminal, mail);
            return mail.Failures.Count > 0 ? ExitCode.Unfinished : ExitCode.Fine;
        });
        return new Command("report", FundCommand.Describe("Writes a report from the ledger.", Example)) { annual };
    }
}
