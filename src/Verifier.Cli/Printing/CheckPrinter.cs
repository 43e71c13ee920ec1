using Verifier.Core;
using Verifier.Core.Results;

namespace Verifier.Cli.Printing;

internal static class CheckPrinter
{
    private const int MostRemarks = 8;

    /// <summary>A line for each control, with how many of its checks came out each way.</summary>
    public static void PrintTally(Terminal terminal, IReadOnlyList<Check> checks) =>
        terminal.Table(
            ["Control", .. Enum.GetValues<CheckStatus>().Select(status => ">" + status.Code())],
            checks.GroupBy(check => check.Control).Select(IReadOnlyList<string> (control) =>
            [
                control.Key.Code(),
                .. Enum.GetValues<CheckStatus>().Select(status => control.Count(check => check.Status == status) is var count and > 0 ? Say.Number(count) : "-"),
            ]));

    public static void PrintEach(Terminal terminal, IEnumerable<Check> checks) =>
        terminal.Table(
            ["Check", "Status", ">Difference", "Why"],
            checks.Select(check => new[] { check.Id, check.Status.Code(), Difference(check), Why(check) }));

    public static void PrintNotRun(Terminal terminal, IEnumerable<Check> checks)
    {
        foreach (var same in checks.Where(check => check.Status == CheckStatus.NotRun).GroupBy(check => check.Gap?.Reason))
        {
            terminal.Say($"Not run: {Say.List(same.Select(check => check.Control.Code()).Distinct())} ({Say.List(same.Select(check => check.Subject).Distinct())}): {same.Key}.");
        }
    }

    public static void PrintRemarks(Terminal terminal, IReadOnlyList<Remark> remarks)
    {
        terminal.Note(remarks.Take(MostRemarks).Select(remark => remark.Text));
        if (remarks.Count > MostRemarks)
        {
            terminal.Say($"The workbook has {Say.Count(remarks.Count - MostRemarks, "more note")}.");
        }
    }

    public static string Difference(Check check) => Size(check.Difference, check.IsInBasisPoints);

    public static string Size(decimal? difference, bool isInBasisPoints) =>
        difference is not { } size ? "" : isInBasisPoints ? $"{Say.Fixed(size, 2)} bp" : Say.Amount(size);

    public static string Why(Check check) =>
        check.Gap?.Reason
        ?? (check.Causes.Count > 0 ? string.Join(", ", check.Causes.OrderByDescending(cause => Math.Abs(cause.Amount)).Take(3)
                .Where((cause, rank) => rank == 0 || cause.Cause != Cause.Rounding && !(check.IsInBasisPoints && Math.Abs(cause.Amount) < 0.005m)).Select(cause => cause.Cause.Code()))
            : check.Faults is [var first, ..] ? $"{first.Kind.Code()}: {$"{first.Account} {first.Security}".Trim()}{(check.Faults.Count > 1 ? " and more" : "")}"
            : "");
}
