using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Workflow;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Printing;

internal static class RunPrinter
{
    public static void Print(Terminal terminal, FundWorkspace workspace, RunOutcome outcome, string reviewCommand)
    {
        if (outcome.Months is [var only])
        {
            PrintMonth(terminal, only);
        }
        else
        {
            PrintMonths(terminal, workspace, outcome.Months);
        }

        foreach (
            var restatement in outcome
                .Months.Where(month => month.Month.IsNew)
                .Select(month => month.Month.Revision.Restatement)
                .Distinct()
        )
        {
            if (restatement is not null)
            {
                terminal.WriteLine(
                    $"Restatement from {Display.Month(restatement.Month)}: {restatement.Class.Code()}, {Display.Fixed(restatement.EffectBp, 2)} bp on the year."
                );
            }
        }

        terminal.Note(outcome.Notices);
        if (outcome.Months.Where(month => !month.IsReleased).ToList() is [var first, ..] waiting)
        {
            terminal.WriteLine(
                $"Waiting for sign-off: {Display.List(waiting.Select(month => Display.Month(month.Findings.Month)), most: 12)}. Fill in the workbook, and then:"
            );
            terminal.WriteLine(
                $"  {reviewCommand} {first.Outputs.First(path => path.EndsWith(".xlsx", StringComparison.Ordinal))}"
            );
        }

        PrintMail(terminal, outcome.Mail);
    }

    public static void PrintMail(Terminal terminal, Dispatch mail)
    {
        if (mail.Sent > 0)
        {
            terminal.WriteLine($"Mail: {Display.Count(mail.Sent, "message")} to {mail.Where}");
        }

        if (mail.Failures.Count > 0)
        {
            terminal.Complain([
                .. mail.Failures.Take(10).Select(failure => $"Mail: {failure}"),
                "The results are stored. \"verifier send\" tries again what can be tried.",
            ]);
        }
    }

    private static void PrintMonth(Terminal terminal, MonthOutcome month)
    {
        var findings = month.Findings;
        terminal.WriteLine(
            $"{findings.Fund}, {Display.Month(findings.Month)}: {findings.Status.Code()} (revision {Revision(month)})"
        );
        terminal.WriteLine();
        CheckPrinter.PrintTally(terminal, findings.Checks);
        terminal.WriteLine();
        if (findings.Checks.Where(check => check.Differs).ToList() is [_, ..] differing)
        {
            CheckPrinter.PrintEach(terminal, differing);
            terminal.WriteLine();
        }

        CheckPrinter.PrintNotRun(terminal, findings.Checks);
        CheckPrinter.PrintRemarks(terminal, findings.Remarks);
        terminal.WriteLine("Outputs:");
        foreach (var path in month.Outputs)
        {
            terminal.WriteLine($"  {path}");
        }
    }

    private static void PrintMonths(Terminal terminal, FundWorkspace workspace, IReadOnlyList<MonthOutcome> months)
    {
        terminal.WriteLine(workspace.Settings.Fund.Name);
        terminal.Table(
            ["Month", "Status", "Revision", ">Agreed", ">Noted", ">Breaks", ">Not run", "Main causes"],
            months.Select(
                IReadOnlyList<string> (month) =>
                    [
                        Display.Month(month.Findings.Month),
                        month.Findings.Status.Code(),
                        Revision(month),
                        .. ShownOrder.Statuses.Select(status =>
                            Display.Number(month.Findings.Checks.Count(check => check.Status == status))
                        ),
                        MainCauses(month.Findings),
                    ]
            )
        );
        terminal.WriteLine();
        CheckPrinter.PrintNotRun(terminal, months.SelectMany(month => month.Findings.Checks));
        terminal.WriteLine($"Outputs: {Path.Combine(workspace.WorkFolder, "out")}, a folder for each month");
    }

    private static string MainCauses(Findings findings) =>
        findings
            .Checks.Where(check => check.Status == CheckStatus.Break)
            .OrderBy(check => check.Causes.Count == 0)
            .FirstOrDefault()
            is { } first
            ? CheckPrinter.Why(first) is { Length: > 0 } why
                ? why
                : first.Control.Code()
            : "";

    private static string Revision(MonthOutcome month) =>
        $"{month.Month.Revision.Number}{(!month.Month.IsNew ? ", unchanged" : month.Month.WasAskedFor ? "" : ", recomputed")}";
}
