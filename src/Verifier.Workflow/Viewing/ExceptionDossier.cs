using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Mail;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>
/// A month in which an exception was there, with its size then and the notes that were written in it.
/// </summary>
internal sealed record ExceptionMonth(YearMonth Month, decimal? Size, IReadOnlyList<Recorded<ReviewNote>> Notes);

/// <summary>A query as it was stored. It has no time until it has reached someone.</summary>
internal sealed record SentQuery(string Provider, IReadOnlyList<string> To, Instant? Sent, string Subject, string Text);

/// <summary>All that is known of one row to review.</summary>
internal sealed record ExceptionDossier
{
    private const int MostPositions = 5,
        MostMonths = 12;

    public required TrackedRow Row { get; init; }

    public required Currency Currency { get; init; }

    public required int Revision { get; init; }

    public required bool IsReleased { get; init; }

    /// <summary>How many notes the month has, by which a later save can tell what the reviewer had not seen.</summary>
    public required int NotesSeen { get; init; }

    /// <summary>The largest of the positions that it takes in, with both parties' rows.</summary>
    public required IReadOnlyList<PositionDifference> Positions { get; init; }

    public required IReadOnlyList<SourceLines> Evidence { get; init; }

    /// <summary>The newest first.</summary>
    public required IReadOnlyList<ExceptionMonth> History { get; init; }

    public required IReadOnlyList<SentQuery> Queries { get; init; }

    /// <summary>The next row that needs action and has no note.</summary>
    public required ReviewRow? Next { get; init; }

    /// <summary>None if the month's latest revision has no such row.</summary>
    public static ExceptionDossier? Of(FundWorkspace workspace, FindingsCache cache, YearMonth month, string id)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var revision = history.Verified(month);
        var findings = cache.Whole(history, revision);
        var rows = TrackedRow.Of(ReviewRow.Of(findings), history.ReviewOf(month), month).ToList();
        if (rows.Find(one => one.Row.Id == id) is not { } found)
        {
            return null;
        }

        var positions = findings.Positions.Where(one => one.Causes.Any(cause => cause.Exception == id));
        var unreviewed = rows.Where(one => one != found && one is { Row.NeedsAction: true, Note: null });
        var since = found.Tracked?.Since ?? month;
        return new ExceptionDossier
        {
            Row = found,
            Currency = findings.Currency,
            Revision = revision.Number,
            IsReleased = history.IsReleased(revision),
            NotesSeen = history.Notes(month).Count,
            Positions = [.. positions.Where(one => one.Ours.Count + one.Theirs.Count > 0).Take(MostPositions)],
            Evidence = SourceLines.Of(EvidenceOf(found.Row), revision, history),
            History =
            [
                .. history.Months.Where(one => one >= since && one <= month).Reverse().Take(MostMonths).Select(In),
            ],
            Queries = found.Row.Item is { } item ? QueriesAbout(item, history, cache) : [],
            Next = unreviewed.OrderBy(one => one.Row.Number < found.Row.Number).FirstOrDefault()?.Row,
        };

        ExceptionMonth In(YearMonth earlier)
        {
            var notes =
                from review in history.All<ReviewRecord>(EntryKinds.Review, earlier)
                from note in review.Body.Notes
                where note.BreakId == id
                select new Recorded<ReviewNote>(review.Entry, note);
            var then = ReviewRow.Of(cache.Whole(history, history.Verified(earlier))).Find(row => row.Id == id);
            return new ExceptionMonth(earlier, then?.Size, [.. notes.Reverse()]);
        }
    }

    private static IEnumerable<Origin> EvidenceOf(ReviewRow row) =>
        row.Item?.Evidence
        ?? row.Check!.Evidence.Concat(row.Check.Faults.SelectMany(fault => fault.Evidence))
            .Take(ExceptionItem.MostOrigins);

    /// <summary>Each revision asks about what is new in it, in the month in which that was first found.</summary>
    private static List<SentQuery> QueriesAbout(ExceptionItem item, FundHistory history, FindingsCache cache)
    {
        if (ExceptionIds.MonthOf(item.Id) is not { } first)
        {
            return [];
        }

        HashSet<(int Revision, string? Provider)> asked = [];
        Findings? earlier = null;
        foreach (var revision in history.Revisions(first))
        {
            var findings = cache.Whole(history, revision);
            var providers = BreakSize.NewExceptions(findings, earlier).Find(one => one.Id == item.Id)?.WhoCanAnswer()
                ?? [];
            asked.UnionWith(providers.Select(provider => (revision.Number, (string?)provider)));
            earlier = findings;
        }

        var queries = MailQueue
            .Read(history, first)
            .Where(queued =>
                queued.Mail.Purpose == MailPurpose.Query && asked.Contains((queued.Mail.Revision, queued.Mail.Provider))
            )
            .Where(queued => queued.Reached.Count > 0 || !queued.IsReplaced);
        return [.. queries.Select(Describe)];

        SentQuery Describe(QueuedMail queued)
        {
            var (subject, text) = Composer.WordsOf(history.Ledger.ReadBlob(queued.Mail.Content));
            var sent = queued.Tries.FirstOrDefault(one =>
                one.Body.Attempts.Any(attempt => attempt.Outcome == AttemptOutcome.Delivered)
            );
            return new SentQuery(queued.Mail.Provider ?? "", queued.Mail.To, sent?.Entry.At, subject, text);
        }
    }
}
