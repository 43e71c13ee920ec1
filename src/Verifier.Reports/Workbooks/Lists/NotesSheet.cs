using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>What a reader should know though no control turns on it. Left out where there is nothing.</summary>
internal static class NotesSheet
{
    /// <summary>Gives the number of notes.</summary>
    public static int Add(Book book, IEnumerable<(string Kind, string Text)> notes)
    {
        List<Entry[]> rows = [.. notes.Select(note => new Entry[] { note.Kind, note.Text })];
        if (rows.Count > 0)
        {
            book.Add(Tabs.Notes, "What a reader should know, though no check turns on it.", 22, 130)
                .List(["Kind", "Note"], rows, rows.Count, "All are in result.json.", "");
        }

        return rows.Count;
    }

    public static IEnumerable<(string, string)> Of(IEnumerable<Remark> remarks) =>
        remarks.Select(remark => (SheetWords.Of(remark.Kind), English.Of(remark.Detail)));

    public static IEnumerable<(string, string)> Of(Edition edition) =>
        [
            .. new[] { edition.Restatement }
                .Concat(edition.StandingNotes)
                .OfType<Restatement>()
                .Distinct()
                .Select(one => ("Restatement", Describe(one))),
            .. edition.Findings.Reversals.Select(reversal => ("Reversal", Describe(reversal, edition.Findings))),
            .. edition
                .Breaks.Where(tracked => tracked.State == BreakState.Cleared)
                .Select(tracked =>
                    ("Cleared", $"{tracked.Id}, a break since {SheetWords.Of(tracked.Since)}, has cleared.")
                ),
            .. Of(edition.Findings.Remarks),
        ];

    public static string Describe(Restatement restatement) =>
        $"A correction to {SheetWords.Of(restatement.Month)} moved the {restatement.Measure.Code()} return of {restatement.Portfolio} for the year to "
        + $"{SheetWords.Of(restatement.Through)} from {Display.Fixed(restatement.OldPct, 4)}% to {Display.Fixed(restatement.NewPct, 4)}%, "
        + $"by {Display.Amount(restatement.EffectBp)} bp: {SheetWords.Of(restatement.Class).ToLowerInvariant()}.";

    public static string Describe(Reversal reversal, Findings findings) =>
        SheetWords.Join(
            $"{reversal.Portfolio}: the difference of {findings.Currency} {Display.Amount(reversal.LastAmount)} in "
                + $"{(reversal.Step == Cause.Flow ? "flows" : "market value")} in {SheetWords.Of(findings.Month.PlusMonths(-1))} came back in {SheetWords.Of(findings.Month)}.",
            reversal.LastEffectBp is { } then
                ? $"It made {Display.Amount(then)} bp of last month's difference in return."
                : "",
            reversal.EffectBp is { } now ? $"It makes {Display.Amount(now)} bp of this month's." : "",
            YearAfter(reversal, findings)
        );

    private static string YearAfter(Reversal reversal, Findings findings)
    {
        if (reversal.YearAgrees != true)
        {
            return reversal.YearDifferenceBp is { } bp
                ? $"The year to date still differs by {Display.Amount(bp)} bp."
                : "";
        }

        return findings.StatusOfReturn(reversal.Portfolio, ReturnPeriod.Ytd) == CheckStatus.Noted
            ? "The year to date agrees within the limit, but differs at two decimals."
            : "The year to date agrees.";
    }
}
