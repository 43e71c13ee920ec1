using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;

namespace Verifier.Cli.Printing;

internal static class CheckPrinter
{
    private const int MostRemarks = 8;
    private const int MostCauses = 3;

    /// <summary>A line for each control, with how many of its checks came out each way.</summary>
    public static void PrintTally(Terminal terminal, IReadOnlyList<Check> checks)
    {
        string[] headings = ["Control", .. ShownOrder.Statuses.Select(status => ">" + status.Code())];
        terminal.Table(headings, checks.GroupBy(check => check.Control).Select(Row));

        static string[] Row(IGrouping<Control, Check> control)
        {
            var counts = ShownOrder.Statuses.Select(status => control.Count(check => check.Status == status));
            return [control.Key.Code(), .. counts.Select(count => count > 0 ? Display.Number(count) : "-")];
        }
    }

    public static void PrintEach(Terminal terminal, IEnumerable<Check> checks) =>
        terminal.Table(
            ["Check", "Status", ">Difference", "Why"],
            checks.Select(check => new[] { check.Id, check.Status.Code(), Difference(check), Why(check) })
        );

    public static void PrintNotRun(Terminal terminal, IEnumerable<Check> checks)
    {
        var notRun = checks.Where(check => check.Status == CheckStatus.NotRun);
        foreach (var same in notRun.GroupBy(check => English.Of(check.Gap?.Reason)))
        {
            var controls = Display.List(same.Select(check => check.Control.Code()).Distinct());
            var subjects = Display.List(same.Select(check => check.Subject).Distinct());
            terminal.WriteLine($"Not run: {controls} ({subjects}): {same.Key}.");
        }
    }

    public static void PrintRemarks(Terminal terminal, IReadOnlyList<Remark> remarks)
    {
        terminal.Note(remarks.Take(MostRemarks).Select(remark => English.Of(remark.Detail)));
        if (remarks.Count > MostRemarks)
        {
            terminal.WriteLine($"The workbook has {Display.Count(remarks.Count - MostRemarks, "more note")}.");
        }
    }

    public static string Difference(Check check) => Size(check.Difference, check.IsInBasisPoints);

    public static string Size(decimal? difference, bool isInBasisPoints) =>
        difference is not { } size ? ""
        : isInBasisPoints ? $"{Display.Fixed(size, 2)} bp"
        : Display.Amount(size);

    public static string Why(Check check) =>
        check switch
        {
            { Gap: { } gap } => English.Of(gap.Reason),
            { Causes.Count: > 0 } => MainCauses(check),
            { Faults: [var only] } => Describe(only),
            { Faults: [var first, ..] } => $"{Describe(first)} and more",
            _ => "",
        };

    private static string MainCauses(Check check)
    {
        bool Shows(CauseAmount part) =>
            part.Cause != Cause.Rounding && (!check.IsInBasisPoints || Rounding.To(part.Amount, 2) != 0);
        var largest = check.Causes.OrderByDescending(part => Math.Abs(part.Amount)).Take(MostCauses).ToList();
        return string.Join(", ", largest.Skip(1).Where(Shows).Prepend(largest[0]).Select(part => part.Cause.Code()));
    }

    private static string Describe(Fault fault) => $"{fault.Kind.Code()}: {$"{fault.Name} {fault.Security}".Trim()}";
}
