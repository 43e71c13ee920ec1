using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Review;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// What a person has said of an exception, or of one or more breaks. The amount is the part that it covers, if it
/// covers only a part.
/// </summary>
internal sealed record NoteView(
    string Subject,
    Control Control,
    Decision? Decision,
    string Cause,
    string Explanation,
    bool IsStanding,
    decimal? Amount,
    decimal? Bp
)
{
    public ReturnBasis? Basis { get; init; }

    /// <summary>What it is about. None for a note on a check.</summary>
    public ExceptionView? Exception { get; init; }

    /// <summary>The nature that the reviewer puts in place of the files'.</summary>
    public Nature? Nature { get; init; }

    public Blame? Party { get; init; }

    public static List<NoteView> Of(Edition edition)
    {
        var findings = edition.Findings;
        var ofExceptions = (
            from item in edition.Reviewed.Count > 0 ? findings.Exceptions : []
            let note = BreakTracker.NoteThatHolds(edition.ReviewOf(item))
            where note is not null && SaysSomething(note)
            select Of(item, note, edition)
        ).ToList();

        // A check has the notes of the exceptions behind it, and they have its own.
        var told = ofExceptions.Select(view => (view.Decision, view.Cause, view.Explanation)).ToHashSet();
        var notes = edition.Breaks.ToLookup(tracked => tracked.Id, BreakTracker.NoteThatHolds);
        var ofChecks =
            from check in findings.Checks
            where check.Status == CheckStatus.Break
            from note in notes[check.Id]
            where note is not null && note.BreakId == check.Id && SaysSomething(note)
            let view = Of(check, note)
            where !told.Contains((view.Decision, view.Cause, view.Explanation)) || findings.Behind(check).Count == 0
            select view;
        return
        [
            .. ofExceptions
                .Concat(ofChecks)
                .DistinctBy(note =>
                    (
                        note.Subject,
                        note.IsStanding ? null : note.Exception?.Id,
                        note.Decision,
                        note.Cause,
                        note.Explanation
                    )
                ),
        ];
    }

    private static NoteView Of(ExceptionItem item, ReviewNote note, Edition edition)
    {
        var check = edition.Findings.Checks.FirstOrDefault(check => item.Checks.Contains(check.Id));
        var control = check?.Control ?? (item.Date is null ? Control.Position : Control.Flow);
        return new(
            item.Portfolio.Code,
            control,
            note.Decision,
            note.Cause.TrimEnd('.', ' '),
            note.Explanation,
            IsStanding: note.Reviewer.Length == 0,
            note.Amount,
            Bp: null
        )
        {
            Exception = new ExceptionView(item, edition),
            Nature = note.Nature ?? (note.Party is null ? null : Core.Causes.Nature.Error),
            Party = note.Party ?? (note.Nature == Core.Causes.Nature.Error ? item.Party : null),
        };
    }

    private static bool SaysSomething(ReviewNote note) => note.Decision is not null || note.Explanation.Length > 0;

    private static NoteView Of(Check check, ReviewNote note) =>
        new(
            check.Subject,
            check.Control,
            note.Decision,
            note.Cause.TrimEnd('.', ' '),
            note.Explanation,
            IsStanding: note.Reviewer.Length == 0,
            Amount: check.IsInBasisPoints ? null : note.Amount,
            Bp: check.IsInBasisPoints ? note.Amount : null
        )
        {
            Basis = check.Basis,
        };
}
