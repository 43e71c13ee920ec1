using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>Why something may not go to the Ministry until a person has approved it.</summary>
internal enum HoldReason
{
    /// <summary>A check broke, or a return is misstated or open.</summary>
    Differs,
    Incomplete,

    /// <summary>It tells the Ministry of a correction above 1 bp.</summary>
    Restatement,

    /// <summary>The month has waited, and a setting has changed since.</summary>
    SettingsChanged,

    /// <summary>The month has waited, and less is checked now than was then.</summary>
    FewerChecks,

    /// <summary>Its report has a note of another month's correction, which has not been approved yet.</summary>
    UnapprovedCorrection,

    /// <summary>An annual report is always read by a person, unless the fund releases by itself.</summary>
    AnnualReport,
}

/// <summary>
/// An earlier revision of the month that had to wait, and whether today's settings are still its own.
/// </summary>
internal sealed record HeldRevision(Findings Findings, bool HasSameSettings);

/// <summary>A new revision of a month, with what its release depends on.</summary>
/// <param name="Findings">What the files show.</param>
/// <param name="IsUnderApproval">Whether it or an earlier revision was stored under <c>after-approval</c>.</param>
/// <param name="TellsOfCorrection">Whether it would bring the Ministry a correction above 1 bp.</param>
/// <param name="NotesUnapprovedCorrection">Whether its report would mention one that still waits.</param>
/// <param name="Held">The revisions that waited, from the last approved one on.</param>
internal sealed record ReleaseCandidate(
    Findings Findings,
    bool IsUnderApproval,
    bool TellsOfCorrection,
    bool NotesUnapprovedCorrection,
    IReadOnlyList<HeldRevision> Held
);

/// <summary>The one rule for what may reach the Ministry unapproved. With no reason to hold it, it may.</summary>
internal static class ReleaseRule
{
    public static IReadOnlyList<HoldReason> ForMonth(ReleaseCandidate month)
    {
        List<HoldReason> reasons = month.IsUnderApproval ? [.. OwnReasons(month)] : [];
        if (month.NotesUnapprovedCorrection)
        {
            reasons.Add(HoldReason.UnapprovedCorrection);
        }

        return reasons;
    }

    public static IReadOnlyList<HoldReason> ForYear(bool isUnderApproval, bool lacksMonths) =>
        lacksMonths ? [HoldReason.Incomplete]
        : isUnderApproval ? [HoldReason.AnnualReport]
        : [];

    /// <summary>Whether a month that is held for these reasons is clean once the corrections are approved.</summary>
    public static bool FollowsCorrections(IReadOnlyList<HoldReason> reasons) =>
        reasons is [HoldReason.UnapprovedCorrection];

    private static IEnumerable<HoldReason> OwnReasons(ReleaseCandidate month)
    {
        if (month.Findings.NeedsSignOff)
        {
            yield return month.Findings.Status == MonthStatus.Incomplete ? HoldReason.Incomplete : HoldReason.Differs;
        }

        if (month.TellsOfCorrection)
        {
            yield return HoldReason.Restatement;
        }

        if (month.Held.Any(earlier => !earlier.HasSameSettings))
        {
            yield return HoldReason.SettingsChanged;
        }

        if (month.Held.Any(earlier => ChecksLess(month.Findings, earlier.Findings)))
        {
            yield return HoldReason.FewerChecks;
        }
    }

    private static bool ChecksLess(Findings now, Findings earlier)
    {
        var checks = now.Checks.ToLookup(check => check.Id);
        var ran = earlier.Checks.Where(check => check.Status != CheckStatus.NotRun);
        return ran.Any(check => !StillRuns(check, checks[check.Id].FirstOrDefault()))
            || VendorsRows(now) < VendorsRows(earlier);
    }

    private static bool StillRuns(Check earlier, Check? now)
    {
        if (now is null)
        {
            // An account in no portfolio has a check only for as long as it is in a file by mistake.
            return earlier.Control == Control.Completeness;
        }

        return now.Status != CheckStatus.NotRun && (now.ComparedAFigure || !earlier.ComparedAFigure);
    }

    // A price or an event that is taken out leaves its control running, and blind to that security.
    private static int VendorsRows(Findings findings) =>
        findings
            .Inputs.Where(input => !input.IsOpening && input.Source.Kind is (InputKind.Prices or InputKind.Events))
            .Sum(input => input.Rows);
}
