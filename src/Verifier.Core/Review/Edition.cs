using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>
/// A revision of a month as it is put before readers: the findings, and what people have since said of them.
/// </summary>
/// <param name="Findings">What the files show.</param>
/// <param name="Revision">From 1.</param>
/// <param name="Written">When. The letter bears this date.</param>
/// <param name="Version">Verifier's.</param>
/// <param name="Anchor">The hash at the head of the ledger's chain, which the letter prints.</param>
internal sealed record Edition(Findings Findings, int Revision, Instant Written, string Version, string Anchor)
{
    /// <summary>One for each check that is a break, and one for each break that cleared with this month.</summary>
    public IReadOnlyList<TrackedBreak> Breaks { get; init; } = [];

    /// <summary>One for each exception that has a note.</summary>
    public IReadOnlyList<TrackedBreak> Reviewed { get; init; } = [];

    /// <summary>The providers that queries can be mailed to.</summary>
    public IReadOnlyCollection<string> Addressed { get; init; } = [];

    /// <summary>Set if an earlier revision of this month had been released.</summary>
    public Restatement? Restatement { get; init; }

    /// <summary>The corrections above 1 bp of the last twelve months, of which the report keeps a note.</summary>
    public IReadOnlyList<Restatement> StandingNotes { get; init; } = [];

    /// <summary>The tolerances that are not those of the last letter.</summary>
    public IReadOnlyList<ToleranceChange> ToleranceChanges { get; init; } = [];

    /// <summary>Whether the Ministry has heard that the month differed, which it no longer does.</summary>
    public bool NowAgrees { get; init; }

    /// <summary>Whether it corrects a released month by enough to write about.</summary>
    public bool IsCorrection => Restatement is { Class: not RestatementClass.Immaterial };

    public bool NeedsLetter =>
        Findings.Status != MonthStatus.Agreed
        || IsCorrection
        || ToleranceChanges.Count > 0
        || Findings.HasErrorsOrOpenItems
        || Findings.DoubtsAReturn;

    public TrackedBreak ReviewOf(ExceptionItem item) =>
        Reviewed.FirstOrDefault(one => one.Id == item.Id) ?? ExceptionTracker.Unreviewed(item, Findings.Month);
}
