using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Reports.Wording;
using Verifier.Workflow.Annual;
using Verifier.Workflow.History;
using Verifier.Workflow.Months;
using Verifier.Workflow.Post;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Status;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>What a revision has that the one before it did not.</summary>
internal sealed record RevisionChanges(
    IReadOnlyList<Change> Files,
    IReadOnlyList<Change> Settings,
    IReadOnlyList<ItemChange> Figures,
    IReadOnlyDictionary<string, ReviewRow> Rows
);

/// <summary>What an approver is shown of a month or a year. The seal covers all of it that would be sent.</summary>
internal sealed record SignOffPapers
{
    public required int Revision { get; init; }

    public required string Seal { get; init; }

    /// <summary>None if nothing goes to the Ministry.</summary>
    public required CoverRecord? Cover { get; init; }

    public required IReadOnlyList<string> Attachments { get; init; }

    /// <summary>Empty for a revision of a version that kept no reasons.</summary>
    public required IReadOnlyList<HoldReason> Reasons { get; init; }

    public required ApprovalRule Approvers { get; init; }

    /// <summary>Why this user may not approve it, if that is so.</summary>
    public required Objection? Objection { get; init; }

    /// <summary>None while it waits.</summary>
    public required Entry? Release { get; init; }

    public required bool WasApproved { get; init; }

    /// <summary>The recipients whom its mail has not reached.</summary>
    public required IReadOnlyList<string> Unreached { get; init; }

    /// <summary>The letter's words. None if there is no letter, or if its version kept only the PDF.</summary>
    public TranscriptRecord? Letter { get; init; }

    public Language Language { get; init; }

    /// <summary>How many errors, open items and other breaks have no note.</summary>
    public int Unreviewed { get; init; }

    /// <summary>None for a first revision, and for a year.</summary>
    public RevisionChanges? Changes { get; init; }

    public IReadOnlyList<YearMonth> MissingMonths { get; init; } = [];

    public static SignOffPapers OfMonth(FundWorkspace workspace, FindingsCache cache, YearMonth month)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var revision = history.Verified(month);
        var edition = history.EditionOf(revision);
        var release = history.Releases(month).LastOrDefault(one => one.Body.Number == revision.Number)?.Entry;
        var letters = MailQueue
            .Read(history, month)
            .Where(queued => queued.Mail.Purpose == MailPurpose.Ministry && queued.Mail.Revision == revision.Number)
            .ToList();
        var cover = release is null
            ? new EditionWriter(workspace, history).CoverOf(revision, edition)
            : AsSent(letters, history);
        var approvers = Releasing.Approvers.Of(revision, workspace, history);
        var rows = TrackedRow.Of(ReviewRow.Of(cache.Whole(history, revision)), history.ReviewOf(month), month);
        return new SignOffPapers
        {
            Revision = revision.Number,
            Seal = Reading.SealOf(edition.Documents, cover),
            Cover = cover,
            Attachments = [.. Documents.Among(edition.Documents, Documents.ForMinistry).Select(file => file.Path)],
            Reasons = history.HoldOn(revision)?.Reasons ?? [],
            Approvers = approvers,
            Objection = approvers.ObjectionTo(workspace.Environment.User),
            Release = release,
            WasApproved = history.RevisionsWith(EntryKinds.Approval, month).Contains(revision.Number),
            Unreached = UnreachedBy(letters),
            Letter = edition.Transcript is { } transcript ? history.Read<TranscriptRecord>(transcript) : null,
            Language = history.Settings.Of(revision).Letter.Language,
            Unreviewed = rows.Count(one => one is { Row.NeedsAction: true, Note: null }),
            Changes = history.Revisions(month) is [.., var before, _]
                ? Between(before, revision, history, cache)
                : null,
        };
    }

    /// <summary>None if the year has no report.</summary>
    public static SignOffPapers? OfYear(FundWorkspace workspace, int year)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        if (AnnualReports.Latest(history, year) is not { } report)
        {
            return null;
        }

        var release = AnnualReports.ReleaseOf(history, report);
        var letters = MailQueue
            .Read(history)
            .Where(queued => queued.Mail.Name == MailPoster.NameToMinistry(report))
            .ToList();
        var cover = release is null
            ? ApproveAnnualReport.CoverOf(workspace, history, report)
            : AsSent(letters, history);
        var (approvers, reasons) = (
            Releasing.Approvers.Of(report, workspace, history),
            AnnualReports.ReasonsToHold(history, report)
        );
        return new SignOffPapers
        {
            Revision = report.Number,
            Seal = Reading.SealOf(report.Documents, cover),
            Cover = cover,
            Attachments = [.. report.Documents.Select(file => file.Path)],
            Reasons = reasons,
            Approvers = approvers,
            Objection = approvers.ObjectionTo(workspace.Environment.User),
            Release = release,
            WasApproved = release is not null && reasons.Count > 0,
            Unreached = UnreachedBy(letters),
            MissingMonths = report.MissingMonths,
        };
    }

    private static CoverRecord? AsSent(List<QueuedMail> letters, FundHistory history)
    {
        if (letters is not [.., var last])
        {
            return null;
        }

        var (subject, text) = Mail.Composer.WordsOf(history.Ledger.ReadBlob(last.Mail.Content));
        return new CoverRecord(last.Mail.From, [.. last.Reached.Union(last.Mail.To)], subject, text, Html: "");
    }

    private static List<string> UnreachedBy(List<QueuedMail> letters) =>
        letters is [.., var last] ? [.. last.Mail.To.Except(last.Reached)] : [];

    private static RevisionChanges Between(
        RevisionRecord before,
        RevisionRecord after,
        FundHistory history,
        FindingsCache cache
    )
    {
        var (old, now) = (cache.Whole(history, before), cache.Whole(history, after));
        var figures = FindingsChanges
            .Between(old, now)
            .Where(change => change.Item is not (PositionItem or GroupItem or CheckItem { Cause: not null }));
        var rows = ReviewRow.Of(now).Concat(ReviewRow.Of(old)).DistinctBy(row => row.Id);
        return new RevisionChanges(
            [.. MonthHistory.InputChanges(before, after)],
            history.Settings.Changes(before, after),
            [.. figures],
            rows.ToDictionary(row => row.Id)
        );
    }
}
