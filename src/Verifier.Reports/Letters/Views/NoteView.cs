using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Review;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// What a person has said of one or more breaks. The amount is the part that it covers, if it covers only a part.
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

    public static List<NoteView> Of(Edition edition)
    {
        var notes = edition.Breaks.ToLookup(tracked => tracked.Id, BreakTracker.NoteThatHolds);
        List<NoteView> views = [];
        foreach (var check in edition.Findings.Checks.Where(check => check.Status == CheckStatus.Break))
        {
            var withWords = notes[check.Id].OfType<ReviewNote>().Where(SaysSomething);
            views.AddRange(withWords.Select(note => Of(check, note)));
        }

        return [.. views.DistinctBy(note => (note.Subject, note.Decision, note.Cause, note.Explanation))];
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
