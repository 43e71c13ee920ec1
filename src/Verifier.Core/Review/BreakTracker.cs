using Verifier.Core.Controls;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>Follows each break from revision to revision and from month to month.</summary>
/// <param name="findings">The month as it now stands.</param>
/// <param name="lastMonth">The breaks of the month before.</param>
/// <param name="before">This month's breaks in its previous revision.</param>
/// <param name="notes">What reviewers have written for this month, oldest first.</param>
/// <param name="standing">The fund file's standing explanations.</param>
internal sealed class BreakTracker(
    Findings findings,
    IReadOnlyList<TrackedBreak> lastMonth,
    IReadOnlyList<TrackedBreak> before,
    IReadOnlyList<ReviewNote> notes,
    IReadOnlyList<StandingExplanation> standing
)
{
    public IReadOnlyList<TrackedBreak> Track()
    {
        List<TrackedBreak> open = [.. findings.Checks.Where(check => check.Status == CheckStatus.Break).Select(Track)];
        // A control that could not be run has not cleared its break, so only one that ran can end it.
        var notRun = findings
            .Checks.Where(check => check.Status == CheckStatus.NotRun)
            .Select(check => check.Id)
            .ToHashSet();
        var ended = before
            .Concat(lastMonth)
            .Where(IsOpen)
            .DistinctBy(one => one.Id)
            .ExceptBy(open.Select(one => one.Id), one => one.Id)
            .Select(one =>
                one with
                {
                    State = notRun.Contains(one.Id) ? BreakState.CarriedOver : BreakState.Cleared,
                    AgeMonths = AgeOf(one.Since),
                }
            );
        return [.. open, .. ended];
    }

    public static bool IsOpen(TrackedBreak one) => one.State != BreakState.Cleared;

    /// <summary>None if nobody has written on the break, or if what they wrote was about another amount.</summary>
    public static ReviewNote? NoteThatHolds(TrackedBreak one) => one.State == BreakState.Changed ? null : one.Note;

    public static bool AwaitsReview(TrackedBreak one) => IsOpen(one) && NoteThatHolds(one) is null;

    private TrackedBreak Track(Check check)
    {
        var last = lastMonth.FirstOrDefault(one => one.Id == check.Id && IsOpen(one));
        var note = LatestNote(check, last);
        if (note is null || IsOutdated(note, check))
        {
            note = StandingNote(check) ?? note;
        }

        var since = last?.Since ?? findings.Month;
        return new TrackedBreak(check.Id, StateOf(check, note, last), since, AgeOf(since), check.Difference, note);
    }

    private BreakState StateOf(Check check, ReviewNote? note, TrackedBreak? last)
    {
        var previous = before.FirstOrDefault(one => one.Id == check.Id && IsOpen(one));
        var hasChanged = note is null ? HasMoved(check, previous) || HasMoved(check, last) : IsOutdated(note, check);
        if (hasChanged)
        {
            return BreakState.Changed;
        }

        if (note is { Decision: Decision.Explained } && CoversAll(note, check))
        {
            return BreakState.Explained;
        }

        return last is null ? BreakState.New : BreakState.CarriedOver;
    }

    // A reviewer's note follows the break into the next month. A standing one is looked up afresh.
    private ReviewNote? LatestNote(Check check, TrackedBreak? last)
    {
        var carried = last?.Note is { Reviewer.Length: > 0 } earlier && earlier.BreakId == check.Id ? earlier : null;
        var note = notes.LastOrDefault(one => one.BreakId == check.Id) ?? carried;
        return note is { IsBlank: false } ? note : null;
    }

    private ReviewNote? StandingNote(Check check)
    {
        var known = standing.FirstOrDefault(explanation => explanation.Covers(check, findings));
        return known is null
            ? null
            : new ReviewNote(check.Id, Decision.Explained, "", null, known.Explanation, "")
            {
                Difference = BreakSize.Of(check),
            };
    }

    private bool IsOutdated(ReviewNote note, Check check) =>
        BreakSize.HasChanged(check, note.Difference, findings.Tolerances);

    // A tracked break keeps its size only where the control measures a difference.
    private bool HasMoved(Check check, TrackedBreak? earlier) =>
        check.Difference is not null && BreakSize.HasChanged(check, earlier?.Difference, findings.Tolerances);

    private bool CoversAll(ReviewNote note, Check check) =>
        note.Amount is not { } covered
        || Math.Abs(covered) >= Math.Abs(check.Unexplained) - BreakSize.Slack(check, findings.Tolerances);

    private int AgeOf(YearMonth since) => Period.Between(since, findings.Month, PeriodUnits.Months).Months;
}
