using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>Follows each break from revision to revision and from month to month.</summary>
/// <param name="findings">The month as it now stands.</param>
/// <param name="lastMonth">The breaks of the month before.</param>
/// <param name="before">This month's breaks in its previous revision.</param>
/// <param name="notes">What reviewers have written for this month, oldest first.</param>
/// <param name="standing">The fund file's standing explanations.</param>
internal sealed class BreakTracker(
    Findings findings, IReadOnlyList<TrackedBreak> lastMonth, IReadOnlyList<TrackedBreak> before, IReadOnlyList<ReviewNote> notes,
    IReadOnlyList<StandingExplanation> standing)
{
    // Half of the last digit that the workbook shows.
    private const decimal SameBasisPoints = 0.005m;

    public IReadOnlyList<TrackedBreak> Track()
    {
        List<TrackedBreak> open = [.. findings.Checks.Where(check => check.Status == CheckStatus.Break).Select(Track)];
        // A control that could not be run has not cleared its break, so only one that ran can end it.
        var notRun = findings.Checks.Where(check => check.Status == CheckStatus.NotRun).Select(check => check.Id).ToHashSet();
        var ended = before.Concat(lastMonth).Where(IsOpen).DistinctBy(one => one.Id).ExceptBy(open.Select(one => one.Id), one => one.Id)
            .Select(one => one with
            {
                State = notRun.Contains(one.Id) ? BreakState.CarriedOver : BreakState.Cleared,
                AgeMonths = Period.Between(one.Since, findings.Month, PeriodUnits.Months).Months,
            });
        return [.. open, .. ended];
    }

    public static bool IsOpen(TrackedBreak one) => one.State != BreakState.Cleared;

    /// <summary>A figure that changes when the break does. Where a control measures no difference, its faults give one.</summary>
    public static decimal SizeOf(Check check) =>
        check.Difference ?? check.Faults.Sum(fault => Math.Abs((fault.Found ?? 0) - (fault.Expected ?? 0)) + 1_000);

    /// <summary>The part of a check's difference that the files do not account for.</summary>
    public static decimal UnexplainedIn(Check check) =>
        check.Causes.Where(cause => cause.Cause is Cause.Unexplained or Cause.NotReproducible).Sum(cause => cause.Amount);

    public static decimal SlackOf(Check check, Findings findings) => check.IsInBasisPoints ? SameBasisPoints : findings.Tolerances.Amount;

    private TrackedBreak Track(Check check)
    {
        var last = lastMonth.FirstOrDefault(one => one.Id == check.Id && IsOpen(one));
        var previous = before.FirstOrDefault(one => one.Id == check.Id && IsOpen(one));
        var note = notes.LastOrDefault(one => one.BreakId == check.Id) ?? (last?.Note is { Reviewer.Length: > 0 } carried ? carried : null);
        note = note is { Decision: null, Cause: "", Explanation: "", Owner: "" } ? null : note;
        bool Differs(decimal? earlier, decimal? now) => Math.Abs(earlier - now ?? 0) > SlackOf(check, findings);

        var isStale = note is not null && Differs(note.Difference, SizeOf(check));
        if ((note is null || isStale) && StandingNote(check) is { } known)
        {
            (note, isStale) = (known, false);
        }

        var hasMoved = Differs(previous?.Difference, check.Difference) || Differs(last?.Difference, check.Difference);
        var state = isStale ? BreakState.Changed
            : note is { Decision: Decision.Explained } && !(Math.Abs(note.Amount ?? UnexplainedIn(check)) < Math.Abs(UnexplainedIn(check)) - SlackOf(check, findings)) ? BreakState.Explained
            : note is null && hasMoved ? BreakState.Changed
            : last is null ? BreakState.New
            : BreakState.CarriedOver;
        var since = last?.Since ?? findings.Month;
        return new TrackedBreak(check.Id, state, since, Period.Between(since, findings.Month, PeriodUnits.Months).Months, check.Difference, note);
    }

    private ReviewNote? StandingNote(Check check) =>
        standing.Where(known => known.Control == check.Control && known.Subject == check.Subject && findings.Span.Closing <= known.Until
                && check.Difference is { } difference && Math.Abs(difference) <= known.Ceiling)
            .Select(known => new ReviewNote(check.Id, Decision.Explained, "", null, known.Explanation, "") { Difference = SizeOf(check) }).FirstOrDefault();
}
