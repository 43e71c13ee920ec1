using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Releasing;

/// <summary>
/// The only way to the Ministry, for a month and for a year. What <see cref="ReleaseRule"/> does not hold passes at
/// once, and the rest when <see cref="ApprovalRule"/> admits someone who approves it. What passes is the stored cover
/// with the stored documents, so nothing that changes afterwards can change them.
/// </summary>
internal sealed class ReleaseGate(FundWorkspace workspace, FundHistory history)
{
    private readonly MailPoster poster = new(workspace, history);

    private string User => workspace.Environment.User;

    /// <summary>For the month's newest revision. It has no reasons if the revision may go by itself.</summary>
    public HoldRecord HoldOn(RevisionRecord revision, Findings findings)
    {
        var tellsOfCorrection = revision is { TellsMinistry: true, Restatement.Class: not RestatementClass.Immaterial };
        List<Restatement> unapproved =
        [
            .. history
                .StandingNotes(workspace.Today)
                .Where(note => !IsReleased(note) && !(tellsOfCorrection && note == revision.Restatement)),
        ];
        var revisions = history.Revisions(revision.Month);
        var held = HeldBefore(revision, revisions)
            .Select(earlier => new HeldRevision(
                history.FindingsOf(earlier),
                HasSameSettings: history.Settings.Changes(earlier, revision).Count == 0
            ));
        var candidate = new ReleaseCandidate(
            findings,
            IsUnderApproval: revisions.Any(one => history.Settings.Of(one).NeedsApproval),
            tellsOfCorrection,
            NotesUnapprovedCorrection: unapproved.Count > 0,
            [.. held]
        );
        return new HoldRecord(revision.Number, ReleaseRule.ForMonth(candidate), unapproved);
    }

    public void Submit(RevisionRecord revision, EditionRecord edition, HoldRecord hold)
    {
        if (hold.Reasons.Count > 0)
        {
            history.Append(EntryKinds.Hold, revision.Month, hold);
        }
        else
        {
            Release(revision, edition);
        }
    }

    /// <summary>For the year's newest report. Gives whether it was released.</summary>
    public bool Submit(AnnualRecord report)
    {
        if (AnnualReports.ReasonsToHold(history, report).Count > 0)
        {
            return false;
        }

        Release(report);
        return true;
    }

    /// <exception cref="RefusalException">The user may not approve it.</exception>
    public void Approve(RevisionRecord revision, EditionRecord edition)
    {
        Approvers.Of(revision, workspace, history).Require(User);
        RequireRecipients(revision.FundFile, revision.TellsMinistry);
        history.Append(EntryKinds.Approval, revision.Month, ActOf(edition), edition.Cover);
        Release(revision, edition);
        ReleaseThoseThatFollow();
    }

    /// <exception cref="RefusalException">The user may not approve it.</exception>
    public void Approve(AnnualRecord report)
    {
        Approvers.Of(report, workspace, history).Require(User);
        RequireRecipients(report.Inputs[^1], tellsMinistry: true);
        Release(report);
    }

    private static ActRecord ActOf(EditionRecord edition) =>
        new(edition.Revision, edition.Documents) { Cover = edition.Cover };

    private void RequireRecipients(StoredFile fundFile, bool tellsMinistry)
    {
        if (tellsMinistry && history.Settings.In(fundFile).Mail is null && workspace.Settings.Mail is not null)
        {
            throw new RefusalException("", new NoRecipientsStored());
        }
    }

    private bool IsReleased(Restatement correction) =>
        history.Releases(correction.Month).Any(release => release.Body.Restatement == correction);

    /// <summary>An approval settles all that came before it, so only that revision and later ones count.</summary>
    private IEnumerable<RevisionRecord> HeldBefore(RevisionRecord revision, IReadOnlyList<RevisionRecord> revisions)
    {
        var approved = history.RevisionsWith(EntryKinds.Approval, revision.Month).DefaultIfEmpty().Max();
        var released = history.RevisionsWith(EntryKinds.Release, revision.Month).ToHashSet();
        return revisions
            .Where(one => one.Number >= approved && one.Number < revision.Number)
            .Where(one => one.Number == approved || !released.Contains(one.Number));
    }

    /// <summary>Months that are clean, and were held only for a correction that has now been approved.</summary>
    private void ReleaseThoseThatFollow()
    {
        foreach (var revision in history.Months.Select(history.Verified).Where(one => !history.IsReleased(one)))
        {
            var editions = history
                .All<EditionRecord>(EntryKinds.Edition, revision.Month)
                .Where(one => one.Body.Revision == revision.Number)
                .ToList();

            // A second edition has a reviewer's words, which nobody has approved.
            if (
                editions is [var only]
                && history.HoldOn(revision) is { } hold
                && ReleaseRule.FollowsCorrections(hold.Reasons)
                && hold.Corrections.All(IsReleased)
            )
            {
                Release(revision, only.Body);
            }
        }
    }

    private void Release(RevisionRecord revision, EditionRecord edition)
    {
        history.Append(EntryKinds.Release, revision.Month, ActOf(edition), edition.Cover);
        if (edition.Cover is { } cover)
        {
            var attachments = Documents.Among(edition.Documents, Documents.ForMinistry);
            poster.PostToMinistry(revision, history.Read<CoverRecord>(cover), attachments);
        }
    }

    private void Release(AnnualRecord report)
    {
        history.Append(EntryKinds.AnnualRelease, month: null, report with { Inputs = [] }, report.Cover);
        if (report.Cover is { } cover)
        {
            poster.PostToMinistry(report, history.Read<CoverRecord>(cover));
        }
    }
}
