using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>What a reviewer may and may not say of a month.</summary>
internal static class ReviewRules
{
    /// <summary>The notes that say something new, signed by the reviewer. An empty row takes no earlier note away.</summary>
    /// <exception cref="RefusalException">A figure was changed, or a note cannot stand.</exception>
    public static IReadOnlyList<ReviewNote> NewNotes(
        ReviewedWorkbook workbook,
        Findings findings,
        IEnumerable<ReviewNote> earlier,
        string reviewer
    )
    {
        var checks = findings.Checks.ToLookup(check => check.Id);
        if (
            workbook
                .Rows.SelectMany(row => Faults(workbook.File, row, checks[row.BreakId].FirstOrDefault(), findings))
                .ToList()
            is [_, ..] problems
        )
        {
            throw new RefusalException(problems);
        }

        var standing = earlier.ToLookup(note => note.BreakId);
        return
        [
            .. workbook
                .Rows.Select(row => row.Note)
                .OfType<ReviewNote>()
                .Select(note =>
                    note with
                    {
                        Reviewer = reviewer,
                        Difference = BreakSize.Of(checks[note.BreakId].First()),
                    }
                )
                .Where(note =>
                    standing[note.BreakId].LastOrDefault() is not { } last
                    || !SaysTheSame(note, last, BreakSize.Slack(checks[note.BreakId].First(), findings.Tolerances))
                ),
        ];
    }

    private static bool SaysTheSame(ReviewNote note, ReviewNote last, decimal slack) =>
        note with { Reviewer = last.Reviewer, Difference = last.Difference } == last
        && Math.Abs(note.Difference - last.Difference ?? 0) <= slack;

    private static IEnumerable<Problem> Faults(string file, ReviewedRow row, Check? check, Findings findings)
    {
        Problem Fault(string column, string what, string remedy) => new(file, row.Line, column, what, remedy);

        if (check is not { Status: CheckStatus.Break or CheckStatus.Noted })
        {
            yield return Fault(
                ReviewSheet.Check,
                $"{row.BreakId} is not one of this month's exceptions.",
                "Put back the name that stood there, or delete the row."
            );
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
            yield return Fault(
                column,
                $"The figure of {check.Id} has been changed from {(figure is { } was ? Say.Number(was) : "nothing")}.",
                "A review cannot change a figure: put it back. If it is wrong, ask for a corrected file."
            );
        }

        if (row.Note is { Decision: Decision.Explained, Explanation: "" })
        {
            yield return Fault(
                ReviewSheet.Explanation,
                $"{check.Id} is marked as explained, with no explanation.",
                "Write the words for the letter, or choose another decision."
            );
        }

        if (
            row.Note?.Amount is { } amount
            && AmountFault(amount, check, BreakSize.Slack(check, findings.Tolerances)) is { } what
        )
        {
            yield return Fault(
                ReviewSheet.Amount,
                what,
                "Give a part of that, with the same sign, or leave the cell empty to cover it all."
            );
        }
    }

    // Where the files account for everything, the reviewer may still say more about a part of the difference.
    private static string? AmountFault(decimal amount, Check check, decimal slack)
    {
        var unexplained = check.Unexplained;
        var (room, name) =
            Math.Abs(unexplained) > slack ? (unexplained, "unexplained amount") : (check.Difference ?? 0, "difference");
        return amount * room < 0 || Math.Abs(amount) > Math.Abs(room) + slack
            ? $"{Say.Amount(amount)} is not a part of the {name} of {check.Id}, which is {Say.Amount(room)}."
            : null;
    }
}
