using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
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
        var exceptions = findings.Exceptions.ToDictionary(item => item.Id);
        var problems = workbook
            .Rows.SelectMany(row =>
                exceptions.TryGetValue(row.BreakId, out var item)
                    ? Faults(workbook.File, row, item, findings.Tolerances)
                    : Faults(workbook.File, row, checks.GetValueOrDefault(row.BreakId), findings)
            )
            .ToList();
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }

        var earlierNotes = earlier.ToLookup(note => note.BreakId);
        bool IsNew(ReviewNote note)
        {
            if (earlierNotes[note.BreakId].LastOrDefault() is not { } last)
            {
                return true;
            }

            var hasChanged = exceptions.TryGetValue(note.BreakId, out var item)
                ? ExceptionTracker.HasChanged(item, last, findings.Tolerances)
                : BreakSize.HasChanged(checks[note.BreakId], last.Difference, findings.Tolerances);
            return hasChanged || !note.SaysTheSameAs(last);
        }

        decimal SizeOf(string id) => exceptions.TryGetValue(id, out var item) ? item.Size : BreakSize.Of(checks[id]);

        var written = workbook.Rows.Select(row => row.Note).OfType<ReviewNote>();
        return
        [
            .. written
                .Where(IsNew)
                .Select(note => note with { Reviewer = reviewer, Difference = SizeOf(note.BreakId) }),
        ];
    }

    private static IEnumerable<Problem> Faults(string file, ReviewedRow row, ExceptionItem item, Tolerances tolerances)
    {
        Problem Fault(string column, Objection objection) => new(file, row.Line, column, objection);

        if (!ReviewSheet.Shows(row.Difference, item.Size))
        {
            yield return Fault(ReviewSheet.Size, new FigureChanged(item.Id, item.Size));
        }

        if (row.Note is not { } note)
        {
            yield break;
        }

        var overrules = note.Nature is not null || note.Party is not null;
        if (note.Explanation.Length == 0 && (overrules || note.Decision == Decision.Explained))
        {
            yield return Fault(
                ReviewSheet.Explanation,
                overrules ? new ReasonLacking(item.Id) : new ExplanationLacking(item.Id)
            );
        }

        // To name a party is to call it an error.
        if (
            note.Nature is { } nature
            && (nature == Nature.Error ? (note.Party ?? item.Party) is null : note.Party is not null)
        )
        {
            yield return Fault(ReviewSheet.Party, new OnlyAnErrorHasAParty(item.Id));
        }

        if (note.Amount is { } amount && Math.Abs(amount) > item.Size + tolerances.Amount)
        {
            yield return Fault(
                ReviewSheet.Amount,
                new AmountIsNoPart(item.Id, amount, item.Size, OfUnexplained: false)
            );
        }
    }

    private static IEnumerable<Problem> Faults(string file, ReviewedRow row, Check? check, Findings findings)
    {
        Problem Fault(string column, Objection objection) => new(file, row.Line, column, objection);

        if (check is not { Status: CheckStatus.Break or CheckStatus.Noted })
        {
            yield return Fault(
                row.ShowsSizeAlone ? ReviewSheet.Exception : ReviewSheet.Check,
                new NotAnException(row.BreakId)
            );
            yield break;
        }

        (string Column, decimal? Shown, decimal? Figure)[] figures = row.ShowsSizeAlone
            ? [(ReviewSheet.Size, row.Difference, check.Difference)]
            :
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

        if (row.Note is { Nature: not null } or { Party: not null })
        {
            yield return Fault(
                row.Note.Nature is null ? ReviewSheet.Party : ReviewSheet.Nature,
                new NothingToOverrule(check.Id)
            );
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

internal sealed record ReasonLacking(string ExceptionId) : Objection;

internal sealed record OnlyAnErrorHasAParty(string ExceptionId) : Objection;

internal sealed record NothingToOverrule(string CheckId) : Objection;
