using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Review;

/// <summary>Who may be the second pair of eyes on a revision.</summary>
/// <param name="Staff">As it was stored with the revision.</param>
/// <param name="Reviewers">Everyone whose work it is.</param>
/// <param name="SelfAdmitted">Those who stored a revision of it that first let them approve.</param>
internal sealed record ApprovalRule(Staff Staff, IReadOnlyList<string> Reviewers, IReadOnlyList<string> SelfAdmitted)
{
    /// <summary>The fund file's staff today. It admits nobody, but may know more of a barred person's names.</summary>
    public Staff Today { get; init; } = Staff;

    /// <summary>The listed approvers who are not barred.</summary>
    public IReadOnlyList<string> Free => [.. Staff.Approvers.Where(name => ObjectionTo(name) is null)];

    public IReadOnlyList<string> Barred => [.. Reviewers.Union(SelfAdmitted, Staff.Names)];

    /// <summary>None if the user may approve.</summary>
    public Objection? ObjectionTo(string user)
    {
        if (string.IsNullOrWhiteSpace(user))
        {
            return new UserHasNoName();
        }

        if (IsAmong(Reviewers, user))
        {
            return new ReviewerMayNotApprove(user);
        }

        if (!Staff.AdmitsApprover(user))
        {
            return new NotAnApprover(user, Staff.Approvers);
        }

        return IsAmong(SelfAdmitted, user) ? new ApproverIsSelfAdmitted(user) : null;
    }

    private bool IsAmong(IEnumerable<string> names, string user) =>
        names.Any(name => Staff.MayBeOnePerson(name, user) || Today.MayBeOnePerson(name, user));
}

internal sealed record MonthNotVerified(YearMonth Month) : Objection;

internal sealed record UserHasNoName : Objection;

internal sealed record ReviewerMayNotApprove(string User) : Objection;

internal sealed record NotAnApprover(string User, IReadOnlyList<string> Approvers) : Objection;

internal sealed record ApproverIsSelfAdmitted(string User) : Objection;

internal sealed record NotAReviewer(string User) : Objection;

/// <summary>What would be sent is no longer what the approver read.</summary>
internal sealed record ChangedSinceRead : Objection;

internal sealed record FilesChangedSince(YearMonth Month, int Revision) : Objection;

internal sealed record AnnualReportOutdated(int Revision) : Objection;

/// <summary>The revision was stored before the fund file had any mail settings.</summary>
internal sealed record NoRecipientsStored : Objection;

internal sealed record RevisionOvertaken(int Current) : Objection;

internal sealed record NoteIsBlank : Objection;

/// <summary>Someone else has written on the same exceptions since the reviewer last saw them.</summary>
internal sealed record WrittenOnSince(IReadOnlyList<ReviewNote> Notes, int Count) : Objection;
