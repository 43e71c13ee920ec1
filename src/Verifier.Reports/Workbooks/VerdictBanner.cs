using ClosedXML.Excel;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks;

/// <summary>The coloured line at the top of the Summary: the status, and how many checks had each outcome.</summary>
internal static class VerdictBanner
{
    private const int VerdictColumns = 6;
    private const int CountColumns = 3;

    public static void Add(Sheet sheet, MonthStatus status, IReadOnlyList<Check> checks, bool doubtsAReturn)
    {
        var isOnlyInDoubt = doubtsAReturn && !status.NeedsSignOff();
        var colour = Look.Of(isOnlyInDoubt ? CheckStatus.Noted : ColouredAs(status));
        var banner = colour with { Ink = Look.White, Fill = colour.Ink, IsRuled = false };
        var verdict = Text(
                isOnlyInDoubt ? "No check broke, but not every return stands" : Verdict(status, checks),
                banner with
                {
                    Size = 14,
                }
            )
            .Across(VerdictColumns);
        var counts = Text(Counts(checks), banner with { Size = 11 }).Across(CountColumns);

        var row = sheet.Add(verdict, counts);
        sheet.Cells.Row(row).Height = 30;
        sheet.Cells.Cell(row, VerdictColumns + 1).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
        sheet.Cells.SetTabColor(XLColor.FromHtml(colour.Ink));
    }

    private static CheckStatus ColouredAs(MonthStatus status) =>
        status switch
        {
            MonthStatus.Break => CheckStatus.Break,
            MonthStatus.Incomplete => CheckStatus.NotRun,
            MonthStatus.Noted => CheckStatus.Noted,
            _ => CheckStatus.Agreed,
        };

    private static string Verdict(MonthStatus status, IReadOnlyList<Check> checks)
    {
        var broke = checks.Count(check => check.Status == CheckStatus.Break);
        var anyNotRun = checks.Any(check => check.Status == CheckStatus.NotRun);
        return status switch
        {
            MonthStatus.Break => $"Break: {broke} of {Display.Count(checks.Count, "check")} broke",
            MonthStatus.Incomplete => "Incomplete: nothing broke, but not everything could be verified",
            MonthStatus.Noted => "Noted: nothing broke, but a return differs at two decimals",
            _ when anyNotRun => "Agreed, as far as it was checked",
            _ => "Agreed: every check is within its tolerance",
        };
    }

    private static string Counts(IReadOnlyList<Check> checks)
    {
        CheckStatus[] shown = [CheckStatus.Agreed, CheckStatus.Noted, CheckStatus.NotRun];
        var byStatus = checks.ToLookup(check => check.Status);
        var counts = shown
            .Where(byStatus.Contains)
            .Select(status => $"{Display.Number(byStatus[status].Count())} {SheetWords.Of(status).ToLowerInvariant()}");
        return string.Join("  ·  ", counts);
    }
}
