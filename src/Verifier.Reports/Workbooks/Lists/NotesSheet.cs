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
            Column[] columns = [new("Kind", 22), new("Note", 130)];
            var sheet = book.Add(Tabs.Notes, "What a reader should know, though no check turns on it.", columns);
            sheet.List(columns, rows, rows.Count, "All are in result.json.", ifEmpty: "");
        }

        return rows.Count;
    }

    public static IEnumerable<(string, string)> Of(IEnumerable<Remark> remarks) =>
        remarks.Select(remark => (SheetWords.Of(remark.Kind), English.Of(remark.Detail)));

    public static IEnumerable<(string, string)> Of(Edition edition)
    {
        var findings = edition.Findings;
        var restatements = edition.StandingNotes.Prepend(edition.Restatement).OfType<Restatement>().Distinct();
        var cleared = edition.Breaks.Where(tracked => tracked.State == BreakState.Cleared);
        return
        [
            .. restatements.Select(restatement => ("Restatement", Describe(restatement))),
            .. findings.Reversals.Select(reversal => ("Reversal", Describe(reversal, findings))),
            .. cleared.Select(tracked => ("Cleared", DescribeCleared(tracked))),
            .. Of(findings.Remarks),
        ];
    }

    public static string Describe(Restatement restatement)
    {
        var figure = $"the {restatement.Measure.Code()} return of {restatement.Portfolio}";
        var period = $"the year to {SheetWords.Of(restatement.Through)}";
        var move = $"from {Display.Fixed(restatement.OldPct, 4)}% to {Display.Fixed(restatement.NewPct, 4)}%";
        var materiality = SheetWords.Of(restatement.Class).ToLowerInvariant();
        return $"A correction to {SheetWords.Of(restatement.Month)} moved {figure} for {period} {move}, "
            + $"by {Display.Amount(restatement.EffectBp)} bp: {materiality}.";
    }

    public static string Describe(Reversal reversal, Findings findings)
    {
        var amount = $"{findings.Currency} {Display.Amount(reversal.LastAmount)}";
        var step = reversal.Step == Cause.Flow ? "flows" : "market value";
        var lastMonth = SheetWords.Of(findings.Month.PlusMonths(-1));
        var thisMonth = SheetWords.Of(findings.Month);
        return SheetWords.Join(
            $"{reversal.Portfolio}: the difference of {amount} in {step} in {lastMonth} came back in {thisMonth}.",
            reversal.LastEffectBp is { } then
                ? $"It made {Display.Amount(then)} bp of last month's difference in return."
                : "",
            reversal.EffectBp is { } now ? $"It makes {Display.Amount(now)} bp of this month's." : "",
            YearAfter(reversal, findings)
        );
    }

    private static string DescribeCleared(TrackedBreak tracked) =>
        $"{tracked.Id}, a break since {SheetWords.Of(tracked.Since)}, has cleared.";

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
