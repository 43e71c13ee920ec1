using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Review;

/// <summary>What a reviewer may and may not say of a month.</summary>
internal static class ReviewRules
{
    /// <summary>
    /// The notes that say something new, signed by the reviewer. An empty row takes no earlier note away.
    /// </summary>
    /// <exception cref="RefusalException">A figure was changed, or a note cannot stand.</exception>
    public static IReadOnlyList<ReviewNote> NewNotes(
        ReviewedWorkbook workbook,
        Findings findings,
        IEnumerable<ReviewNote> earlier,
        string reviewer
    )
    {
        var checks = findings.Checks.DistinctBy(check => check.Id).ToDictionary(check => check.Id);
        var problems = workbook
            .Rows.SelectMany(row => Faults(workbook.File, row, checks.GetValueOrDefault(row.BreakId), findings))
            .ToList();
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }

        var earlierNotes = earlier.ToLookup(note => note.BreakId);
        return
        [
            .. from note in workbook.Rows.Select(row => row.Note).OfType<ReviewNote>()
            let check = checks[note.BreakId]
            where !Repeats(note, earlierNotes[note.BreakId].LastOrDefault(), check, findings.Tolerances)
            select note with
            {
                Reviewer = reviewer,
                Difference = BreakSize.Of(check),
            },
        ];
    }

    private static bool Repeats(ReviewNote note, ReviewNote? last, Check check, Tolerances tolerances)
    {
        if (last is null || BreakSize.HasChanged(check, last.Difference, tolerances))
        {
            return false;
        }

        return note with { Reviewer = last.Reviewer, Difference = last.Difference } == last;
    }

    private static IEnumerable<Problem> Faults(string file, ReviewedRow row, Check? check, Findings findings)
    {
        Problem Fault(string column, Objection objection) => new(file, row.Line, column, objection);

        if (check is not { Status: CheckStatus.Break or CheckStatus.Noted })
        {
            yield return Fault(ReviewSheet.Check, new NotAnException(row.BreakId));
            yield break;
        }

        (string Column, decimal? Shown, decimal? Figure)[] figures =
        [
            (ReviewSheet.Ours, row.Ours, check.Ours),
            (ReviewSheet.Theirs, row.Theirs, check.Theirs),
            (ReviewSheet.Difference, row.Difference, check.Difference),
        ];
        foreach (var (column, _, figure) in figures.Where(cell => !ReviewSheet.Shows(cell.Shown, cell.Figure)))
        {
            yield return Fault(column, new FigureChanged(check.Id, figure));
        }

        if (row.Note is { Decision: Decision.Explained, Explanation: "" })
        {
            yield return Fault(ReviewSheet.Explanation, new ExplanationLacking(check.Id));
        }

        var slack = BreakSize.Slack(check, findings.Tolerances);
        if (row.Note?.Amount is { } amount && AmountFault(amount, check, slack) is { } what)
        {
            yield return Fault(ReviewSheet.Amount, what);
        }
    }

    // Where the files account for everything, the reviewer may still say more about a part of the difference.
    private static AmountIsNoPart? AmountFault(decimal amount, Check check, decimal slack)
    {
        var hasUnexplained = Math.Abs(check.Unexplained) > slack;
        var whole = hasUnexplained ? check.Unexplained : check.Difference ?? 0;
        var isAPart = amount * whole >= 0 && Math.Abs(amount) <= Math.Abs(whole) + slack;
        return isAPart ? null : new AmountIsNoPart(check.Id, amount, whole, OfUnexplained: hasUnexplained);
    }
}

internal sealed record NotAnException(string BreakId) : Objection;

internal sealed record FigureChanged(string BreakId, decimal? From) : Objection;

internal sealed record ExplanationLacking(string BreakId) : Objection;

internal sealed record AmountIsNoPart(string BreakId, decimal Amount, decimal Whole, bool OfUnexplained) : Objection;
