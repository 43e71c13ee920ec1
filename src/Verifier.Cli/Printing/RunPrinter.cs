using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Letters.Views;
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

        PrintRestatements(terminal, outcome.Months);
        terminal.Note(outcome.Notices);
        PrintWaiting(terminal, [.. outcome.Months.Where(month => !month.IsReleased)], reviewCommand);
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

    private static void PrintRestatements(Terminal terminal, IEnumerable<MonthOutcome> months)
    {
        var revised = months.Where(month => month.Month.IsNew).Select(month => month.Month.Revision);
        foreach (var restatement in revised.Select(revision => revision.Restatement).OfType<Restatement>().Distinct())
        {
            var effect = $"{Display.Fixed(restatement.EffectBp, 2)} bp on the year";
            terminal.WriteLine(
                $"Restatement from {Display.Month(restatement.Month)}: {restatement.Class.Code()}, {effect}."
            );
        }
    }

    private static void PrintWaiting(Terminal terminal, List<MonthOutcome> waiting, string reviewCommand)
    {
        if (waiting.Count == 0)
        {
            return;
        }

        var months = Display.List(waiting.Select(month => Display.Month(month.Findings.Month)), most: 12);
        var workbook = waiting[0].Outputs.First(path => path.EndsWith(".xlsx", StringComparison.Ordinal));
        var words = new SignOffWords(Language.En);
        terminal.Note(
            from month in waiting
            from reason in words.BeyondTheStatus(month.HeldFor)
            select $"{Display.Month(month.Findings.Month)} waits. {reason}"
        );
        terminal.WriteLine($"Waiting for sign-off: {months}. Fill in the workbook, and then:");
        terminal.WriteLine($"  {reviewCommand} {workbook}");
    }

    private static void PrintMonth(Terminal terminal, MonthOutcome month)
    {
        var findings = month.Findings;
        terminal.WriteLine(
            $"{findings.Fund}, {Display.Month(findings.Month)}: {findings.Status.Code()} (revision {Revision(month)})"
        );
        terminal.WriteLine();
        ExceptionPrinter.PrintVerdicts(terminal, findings.Conclusions);
        ExceptionPrinter.PrintExceptions(terminal, findings.Exceptions, findings.Alignments);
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
            ["Month", "Status", "Verdict", "Revision", ">Agreed", ">Noted", ">Breaks", ">Not run", "Main causes"],
            months.Select(Row)
        );
        terminal.WriteLine();
        CheckPrinter.PrintNotRun(terminal, months.SelectMany(month => month.Findings.Checks));
        var fileWide = months
            .SelectMany(month => month.Findings.Remarks)
            .Where(remark => remark.Kind == RemarkKind.WholeFile);
        terminal.Note(
            fileWide.DistinctBy(remark => remark.Detail.GetType()).Select(remark => English.Of(remark.Detail))
        );
        terminal.WriteLine($"Outputs: {Path.Combine(workspace.WorkFolder, "out")}, a folder for each month");
    }

    private static string[] Row(MonthOutcome month)
    {
        var findings = month.Findings;
        var counts = ShownOrder.Statuses.Select(status => findings.Checks.Count(check => check.Status == status));
        return
        [
            Display.Month(findings.Month),
            findings.Status.Code(),
            VerdictView.LeadOf(findings)?.Verdict.Code()
                ?? (findings.Conclusions.Count > 0 ? Verdict.NotVerified.Code() : ""),
            Revision(month),
            .. counts.Select(count => Display.Number(count)),
            MainCauses(findings),
        ];
    }

    /// <summary>Of the largest exceptions that are no noise, or else of the first break.</summary>
    private static string MainCauses(Findings findings)
    {
        const int MostCauses = 3;
        var causes = findings
            .Exceptions.Where(item => item.Nature.IsReal() || item.Nature == Nature.Reversal)
            .Select(item => item.Nature.IsReal() ? item.Cause.Code() : item.Nature.Code())
            .Distinct()
            .Take(MostCauses)
            .ToList();
        if (causes.Count > 0)
        {
            return string.Join(", ", causes);
        }

        if (findings.BreaksAreOnlyNoise)
        {
            return "only timing and method";
        }

        var breaks = findings.Checks.Where(check => check.Status == CheckStatus.Break);
        if (breaks.OrderBy(check => check.Causes.Count == 0).FirstOrDefault() is not { } first)
        {
            return "";
        }

        var why = CheckPrinter.Why(first);
        return why.Length > 0 ? why : first.Control.Code();
    }

    private static string Revision(MonthOutcome month)
    {
        var number = month.Month.Revision.Number;
        return month.Month switch
        {
            { IsNew: false } => $"{number}, unchanged",
            { WasAskedFor: false } => $"{number}, recomputed",
            _ => $"{number}",
        };
    }
}
