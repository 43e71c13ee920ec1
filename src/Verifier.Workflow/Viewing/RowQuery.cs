using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Workflow.Viewing;

/// <summary>A row to review, and what has been said of it. A check that is only noted is not tracked.</summary>
internal sealed record TrackedRow(ReviewRow Row, TrackedBreak? Tracked)
{
    public string Portfolio => Row.Item?.Portfolio.Code ?? Row.Check!.Subject;

    /// <summary>None if nobody has written on it, or if what they wrote was about another amount.</summary>
    public ReviewNote? Note => Tracked is null ? null : BreakTracker.NoteThatHolds(Tracked);

    public static IEnumerable<TrackedRow> Of(IEnumerable<ReviewRow> rows, ReviewState said, YearMonth month)
    {
        var tracked = said.Exceptions.Concat(said.Breaks.Where(BreakTracker.IsOpen)).ToLookup(one => one.Id);
        return rows.Select(row => new TrackedRow(
            row,
            tracked[row.Id].FirstOrDefault() ?? (row.Item is { } item ? ExceptionTracker.Unreviewed(item, month) : null)
        ));
    }
}

internal enum RowOrder
{
    Number,
    Cause,
    Portfolio,
    Size,
    Effect,
    Age,
}

internal enum RowProgress
{
    NeedsAction,
    Unreviewed,
    Reviewed,
}

/// <summary>Which of a month's rows to show, and in what order. Pages count from 1.</summary>
internal sealed record RowQuery
{
    public const int RowsPerPage = Outline.FirstRows;

    public static RowQuery FirstPage { get; } = new();

    public Nature? Nature { get; init; }

    public Blame? Party { get; init; }

    public RowProgress? Progress { get; init; }

    public string Portfolio { get; init; } = "";

    /// <summary>A part of a name, an identifier or an account.</summary>
    public string Text { get; init; } = "";

    public RowOrder Order { get; init; }

    public bool IsReversed { get; init; }

    public int Page { get; init; } = 1;

    /// <summary>Figures and ages have the largest first, and words go by the alphabet.</summary>
    public List<TrackedRow> Apply(IEnumerable<TrackedRow> rows, Func<ReviewRow, string> causeInWords)
    {
        var matching = rows.Where(Matches);
        var ordered = Order switch
        {
            RowOrder.Cause => matching.OrderBy(one => causeInWords(one.Row), StringComparer.OrdinalIgnoreCase),
            RowOrder.Portfolio => matching.OrderBy(one => one.Portfolio, StringComparer.OrdinalIgnoreCase),
            RowOrder.Size => matching.OrderByDescending(one => Math.Abs(one.Row.Size ?? 0)),
            RowOrder.Effect => matching.OrderByDescending(one => Math.Abs(one.Row.Item?.EffectBp ?? 0)),
            RowOrder.Age => matching.OrderByDescending(one => one.Tracked?.AgeMonths),
            _ => matching,
        };
        return [.. IsReversed ? ordered.Reverse() : ordered];
    }

    private bool Matches(TrackedRow one)
    {
        var item = one.Row.Item;
        string[] names = item is null
            ? [one.Row.Id]
            : [item.Name, item.Security.Code, item.Account.Code, item.Cause.Code()];
        var isAtThatPoint = Progress switch
        {
            RowProgress.NeedsAction => one.Row.NeedsAction,
            RowProgress.Unreviewed => one.Row.NeedsAction && one.Note is null,
            RowProgress.Reviewed => one.Note is not null,
            _ => true,
        };
        return isAtThatPoint
            && (Nature is null || item?.Nature == Nature)
            && (Party is null || item?.Party == Party)
            && (Portfolio.Length == 0 || one.Portfolio == Portfolio)
            && names.Any(name => name.Contains(Text, StringComparison.OrdinalIgnoreCase));
    }
}
