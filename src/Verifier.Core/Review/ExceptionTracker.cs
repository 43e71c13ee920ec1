using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>Gives each exception the note that belongs to it, and each break the notes on what is behind it.</summary>
/// <param name="findings">The month as it now stands.</param>
/// <param name="lastMonth">The exceptions of the month before that had a note.</param>
/// <param name="notes">What reviewers have written for this month, oldest first.</param>
/// <param name="standing">The fund file's standing explanations.</param>
internal sealed class ExceptionTracker(
    Findings findings,
    IReadOnlyList<TrackedBreak> lastMonth,
    IReadOnlyList<ReviewNote> notes,
    IReadOnlyList<StandingExplanation> standing
)
{
    // An exception's size moves with prices and rates, though nothing new has happened.
    private const decimal SameSize = 0.1m;

    public static bool HasChanged(ExceptionItem item, ReviewNote note, Tolerances tolerances) =>
        note.Difference is { } then && !IsNear(item.Size, then, tolerances);

    /// <summary>For an exception that has no note.</summary>
    public static TrackedBreak Unreviewed(ExceptionItem item, YearMonth month)
    {
        var since = ExceptionIds.MonthOf(item.Id) ?? month;
        var age = Period.Between(since, month, PeriodUnits.Months).Months;
        return new TrackedBreak(
            item.Id,
            age > 0 ? BreakState.CarriedOver : BreakState.New,
            since,
            age,
            item.Size,
            Note: null
        );
    }

    public ReviewState Track(IReadOnlyList<TrackedBreak> breaks)
    {
        var written = lastMonth
            .Select(one => one.Note)
            .OfType<ReviewNote>()
            .Where(note => note.Reviewer.Length > 0)
            .Concat(notes)
            .ToLookup(note => note.BreakId);
        var ofChecks = FromChecks(breaks);
        List<TrackedBreak> exceptions =
        [
            .. findings
                .Exceptions.Select(item =>
                    Track(item, written[item.Id].LastOrDefault() ?? ofChecks.GetValueOrDefault(item.Id))
                )
                .Where(one => one.Note is not null),
        ];
        var holding = exceptions
            .Where(one => BreakTracker.NoteThatHolds(one) is { Reviewer.Length: > 0 })
            .ToDictionary(one => one.Id);
        return new ReviewState([.. breaks.Select(one => WithNotesBehind(one, holding, exceptions))], exceptions);
    }

    private static bool IsNear(decimal size, decimal then, Tolerances tolerances) =>
        Math.Abs(size - then) <= Math.Max(Math.Abs(then) * SameSize, tolerances.Amount);

    private TrackedBreak Track(ExceptionItem item, ReviewNote? note)
    {
        var tracked = Unreviewed(item, findings.Month);
        note = note is { IsBlank: false } ? note : null;
        if (note is null || HasChanged(item, note, findings.Tolerances))
        {
            var known = standing.FirstOrDefault(explanation => explanation.Covers(item, findings));
            note = known is null
                ? note
                : new ReviewNote(item.Id, Decision.Explained, "", null, known.Explanation, "")
                {
                    Difference = item.Size,
                };
        }

        var isWhole = note?.Amount is not { } covered || Math.Abs(covered) >= item.Size - findings.Tolerances.Amount;
        var state =
            note is not null && HasChanged(item, note, findings.Tolerances) ? BreakState.Changed
            : note is { Decision: Decision.Explained } && isWhole ? BreakState.Explained
            : tracked.State;
        return tracked with { State = state, Note = note };
    }

    /// <summary>
    /// Notes that were written on checks, as in a workbook of format 1. Each goes to the exceptions that make up what
    /// the check measured then.
    /// </summary>
    private Dictionary<string, ReviewNote> FromChecks(IReadOnlyList<TrackedBreak> breaks)
    {
        var followed = new Dictionary<string, ReviewNote>();
        foreach (
            var tracked in breaks.Where(one => one.Note is { Reviewer.Length: > 0 } note && note.BreakId == one.Id)
        )
        {
            if (
                findings.Checks.FirstOrDefault(check => check.Id == tracked.Id) is not { } check
                || tracked.Note is not { } note
            )
            {
                continue;
            }

            // A check of the largest position or day does not change when a smaller one comes.
            var isOfTheWhole = check.Control is Control.MarketValue or Control.Return || check.Difference is null;
            var isUnchanged = BreakTracker.NoteThatHolds(tracked) is not null;
            bool WasMeasured(ExceptionItem item) =>
                (isUnchanged && isOfTheWhole)
                || (
                    !check.IsInBasisPoints
                    && note.Difference is { } then
                    && IsNear(
                        item.Date is null ? item.ValueEffect : (item.Ours - item.Theirs) ?? 0,
                        then,
                        findings.Tolerances
                    )
                );

            foreach (var item in ToReview(check).Where(WasMeasured))
            {
                followed.TryAdd(
                    item.Id,
                    note with
                    {
                        BreakId = item.Id,
                        Amount = check.IsInBasisPoints ? null : note.Amount,
                        Difference = item.Size,
                    }
                );
            }
        }

        return followed;
    }

    // A break has been reviewed once all that is behind it has.
    private TrackedBreak WithNotesBehind(
        TrackedBreak tracked,
        Dictionary<string, TrackedBreak> holding,
        List<TrackedBreak> all
    )
    {
        var check = findings.Checks.FirstOrDefault(check =>
            check.Id == tracked.Id && check.Status == CheckStatus.Break
        );
        if (
            check is null
            || all.Count == 0
            || BreakTracker.NoteThatHolds(tracked) is not null
            || UncoveredChecks.In([check], findings.Exceptions).Count > 0
        )
        {
            return tracked;
        }

        var behind = ToReview(check);
        var noted = behind.Select(item => holding.GetValueOrDefault(item.Id)).OfType<TrackedBreak>().ToList();
        bool HasANote(ExceptionItem item) =>
            !item.Nature.IsReal() || all.Exists(one => one.Id == item.Id && one.State != BreakState.Changed);
        if (noted.Count == 0 || !behind.TrueForAll(HasANote))
        {
            var changed = all.Find(one => one.State == BreakState.Changed && behind.Exists(item => item.Id == one.Id));
            return changed is null || tracked.Note is not null
                ? tracked
                : tracked with
                {
                    State = BreakState.Changed,
                    Note = changed.Note,
                };
        }

        var state =
            noted.TrueForAll(one => one.State == BreakState.Explained) ? BreakState.Explained
            : tracked.AgeMonths > 0 ? BreakState.CarriedOver
            : BreakState.New;
        return tracked with
        {
            State = state,
            Note = noted[0].Note! with { Amount = null, Difference = BreakSize.Of(check) },
        };
    }

    /// <summary>The errors and open items behind a check or, if there are none, whatever else is.</summary>
    private List<ExceptionItem> ToReview(Check check)
    {
        var behind = findings.Behind(check);
        return behind.FindAll(item => item.Nature.IsReal()) is [_, ..] real ? real : behind;
    }
}
