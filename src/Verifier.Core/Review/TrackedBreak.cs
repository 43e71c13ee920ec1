using Verifier.Core.Causes;
using Verifier.Core.Exceptions;

namespace Verifier.Core.Review;

internal enum BreakState
{
    New,
    CarriedOver,
    Changed,
    Explained,
    Cleared,
}

internal enum Decision
{
    /// <summary>The reviewer knows why, for the whole amount or the part given.</summary>
    Explained,

    /// <summary>A provider has been asked.</summary>
    Queried,

    /// <summary>A provider has promised a corrected file.</summary>
    AwaitingCorrection,

    /// <summary>It stands, with no explanation.</summary>
    Unresolved,
}

/// <summary>
/// What a reviewer wrote beside an exception or a break. It is their word, and never changes a figure.
/// </summary>
/// <param name="BreakId">The id of the exception or the check.</param>
/// <param name="Decision">From the workbook's list.</param>
/// <param name="Cause">In the reviewer's words.</param>
/// <param name="Amount">How much of the difference it covers, in the check's unit. None means all that is
/// unexplained.</param>
/// <param name="Explanation">For the letter.</param>
/// <param name="Owner">Who follows it up.</param>
internal sealed record ReviewNote(
    string BreakId,
    Decision? Decision,
    string Cause,
    decimal? Amount,
    string Explanation,
    string Owner
)
{
    /// <summary>Who wrote it. Empty for a standing explanation from the fund file.</summary>
    public string Reviewer { get; init; } = "";

    /// <summary>The break's difference, or the exception's size, when the note was written.</summary>
    public decimal? Difference { get; init; }

    /// <summary>For an exception: the nature that the reviewer puts in place of the one that the files show.</summary>
    public Nature? Nature { get; init; }

    /// <summary>The same for its party.</summary>
    public Blame? Party { get; init; }

    public bool IsBlank =>
        this is { Decision: null, Cause: "", Amount: null, Explanation: "", Owner: "", Nature: null, Party: null };

    /// <summary>Whoever wrote them, and whenever.</summary>
    public bool SaysTheSameAs(ReviewNote other) =>
        this with { Reviewer = other.Reviewer, Difference = other.Difference } == other;
}

/// <summary>
/// A break or an exception over time. In the state <see cref="BreakState.Changed"/> its note was written for another
/// amount, and no letter quotes it.
/// </summary>
/// <param name="Id">That of the check or the exception.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Since">The first month of its unbroken run.</param>
/// <param name="AgeMonths">0 in that first month.</param>
/// <param name="Difference">This month's, or for a cleared break the last one.</param>
/// <param name="Note">The latest word on it.</param>
internal sealed record TrackedBreak(
    string Id,
    BreakState State,
    YearMonth Since,
    int AgeMonths,
    decimal? Difference,
    ReviewNote? Note
);

/// <summary>
/// A saved workbook as it came back: which edition it is, and for each row the difference shown and the reviewer's
/// cells.
/// </summary>
internal sealed record ReviewedWorkbook(
    string File,
    string Fund,
    YearMonth Month,
    int Revision,
    IReadOnlyList<ReviewedRow> Rows
)
{
    /// <summary>
    /// That of its edition, which tells what notes it was handed out with. An older workbook has none.
    /// </summary>
    public string? Anchor { get; init; }
}

/// <summary>The note is none where all of the reviewer's cells are empty.</summary>
internal sealed record ReviewedRow(
    int Line,
    string BreakId,
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    ReviewNote? Note
)
{
    /// <summary>A row of format 2 shows a size alone, where one of format 1 shows a check's three figures.</summary>
    public bool ShowsSizeAlone { get; init; }
}

/// <summary>What has been said of a month: of each break, and of each exception that has a note.</summary>
internal sealed record ReviewState(IReadOnlyList<TrackedBreak> Breaks, IReadOnlyList<TrackedBreak> Exceptions)
{
    public static ReviewState None { get; } = new([], []);

    public bool IsSameAs(ReviewState other) =>
        Breaks.SequenceEqual(other.Breaks) && Exceptions.SequenceEqual(other.Exceptions);
}
