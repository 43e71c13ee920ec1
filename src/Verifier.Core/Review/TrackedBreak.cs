using Verifier.Core.Controls;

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

/// <summary>What a reviewer wrote beside a break. It is their word, and never changes a figure.</summary>
/// <param name="BreakId">The <see cref="Check.Id"/>.</param>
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
    /// <summary>The operating system's user. Empty for a standing explanation from the fund file.</summary>
    public string Reviewer { get; init; } = "";

    /// <summary>The break's difference when the note was written.</summary>
    public decimal? Difference { get; init; }
}

/// <summary>
/// A break over time. In the state <see cref="BreakState.Changed"/> its note was written for another amount, and no
/// letter quotes it.
/// </summary>
/// <param name="Id">The <see cref="Check.Id"/>.</param>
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
);

/// <summary>The note is none where all of the reviewer's cells are empty.</summary>
internal sealed record ReviewedRow(
    int Line,
    string BreakId,
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    ReviewNote? Note
);
