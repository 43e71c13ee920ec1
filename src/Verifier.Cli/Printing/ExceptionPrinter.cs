using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Exceptions;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Cli.Printing;

internal static class ExceptionPrinter
{
    private const int MostShown = 10;

    public static void PrintVerdicts(Terminal terminal, IReadOnlyList<Conclusion> conclusions)
    {
        static string Pct(decimal? pct) => pct is { } known ? Display.Fixed(known, 4) : "-";

        if (conclusions.Count > 0)
        {
            terminal.Table(
                ["Portfolio", ">Manager's %", ">Ours %", ">Corrected %", "Verdict"],
                conclusions.Select(one =>
                    new[]
                    {
                        one.Portfolio.Code,
                        Pct(one.TheirsPct),
                        Pct(one.OursPct),
                        Pct(one.CorrectedPct),
                        one.Verdict.Code(),
                    }
                )
            );
            terminal.WriteLine();
        }
    }

    /// <summary>The largest errors and open items, and how many other exceptions and alignments there are.</summary>
    public static void PrintExceptions(
        Terminal terminal,
        IReadOnlyList<ExceptionItem> exceptions,
        Alignments alignments
    )
    {
        var toReview = exceptions.Where(item => item.Nature.IsReal()).ToList();
        if (toReview.Count > 0)
        {
            terminal.WriteLine($"{Display.Count(toReview.Count, "exception")} to review, largest first:");
            terminal.Table(
                ["Nature", "Party", "Cause", "Account", "Security", ">Size"],
                toReview.Take(MostShown).Select(Row)
            );
        }

        var setAside = exceptions
            .Where(item => !item.Nature.IsReal())
            .CountBy(item => item.Nature)
            .Select(kind => $"{kind.Key.Code()} ({Display.Number(kind.Value)})")
            .ToList();
        if (setAside.Count > 0)
        {
            terminal.WriteLine($"Exceptions that need no action: {string.Join(", ", setAside)}.");
        }

        if (alignments.Count > 0)
        {
            terminal.WriteLine(
                $"Pairings and nettings before comparing: {Display.Number(alignments.Count)}, "
                    + "on the workbook's sheet Aligned."
            );
        }

        if (exceptions.Count + alignments.Count > 0)
        {
            terminal.WriteLine();
        }
    }

    private static string[] Row(ExceptionItem item) =>
        [
            item.Nature.Code(),
            item.Party?.Code() ?? "",
            item.Cause.Code(),
            item.Account.IsGiven ? item.Account.Code : item.Portfolio.Code,
            item.Count > 1 ? Display.Count(item.Count, "position") : item.Security.Code,
            Display.Amount(item.Size),
        ];
}
