using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.History;

internal sealed record Recorded<T>(Entry Entry, T Body);

/// <summary>The ledger in the workflow's terms: revisions, editions, reviews and releases.</summary>
internal sealed class FundHistory(FundLedger ledger, RunEnvironment environment) : IDisposable
{
    public FundLedger Ledger { get; } = ledger;

    public StoredSettings Settings { get; } = new(ledger.ReadBlob);

    public IReadOnlyList<YearMonth> Months =>
        [.. Ledger.Entries(EntryKinds.Revision).Select(entry => entry.Month).OfType<YearMonth>().Distinct().Order()];

    public IReadOnlyList<Recorded<T>> All<T>(string kind, YearMonth? month = null) =>
        [.. Ledger.Entries(kind, month).Select(entry => new Recorded<T>(entry, LedgerJson.Read<T>(entry.Body)))];

    public Recorded<T>? Last<T>(string kind, YearMonth? month = null) =>
        Ledger.Entries(kind, month) is [.., var entry] ? new Recorded<T>(entry, LedgerJson.Read<T>(entry.Body)) : null;

    public IReadOnlyList<RevisionRecord> Revisions(YearMonth month) =>
        [.. All<RevisionRecord>(EntryKinds.Revision, month).Select(one => one.Body)];

    public RevisionRecord? Latest(YearMonth month) => Last<RevisionRecord>(EntryKinds.Revision, month)?.Body;

    /// <summary>The latest revision of a month that a user names.</summary>
    public RevisionRecord Verified(YearMonth month) =>
        Latest(month) ?? throw new RefusalException("", new MonthNotVerified(month));

    public EditionRecord? LatestEdition(YearMonth month) => Last<EditionRecord>(EntryKinds.Edition, month)?.Body;

    /// <summary>A revision is stored together with its first edition, so it always has one.</summary>
    public EditionRecord EditionOf(RevisionRecord revision) =>
        All<EditionRecord>(EntryKinds.Edition, revision.Month).Last(one => one.Body.Revision == revision.Number).Body;

    /// <summary>None for a revision that did not wait, or that a version stored which kept no reasons.</summary>
    public HoldRecord? HoldOn(RevisionRecord revision) =>
        Last<HoldRecord>(EntryKinds.Hold, revision.Month)?.Body is { } hold && hold.Revision == revision.Number
            ? hold
            : null;

    public Findings FindingsOf(RevisionRecord revision) => Read<Findings>(revision.Findings);

    public T Read<T>(string hash) => LedgerJson.Read<T>(Ledger.ReadBlob(hash));

    /// <summary>The last revision that was released and not withdrawn again.</summary>
    public RevisionRecord? LastReleased(YearMonth month) => Releases(month) is [.., var last] ? last.Body : null;

    /// <summary>
    /// The month's revisions that were released and not withdrawn again, each with the entry of its release.
    /// </summary>
    public IReadOnlyList<Recorded<RevisionRecord>> Releases(YearMonth month)
    {
        var withdrawn = RevisionsWith(EntryKinds.Withdrawal, month).ToHashSet();
        var releases = All<ActRecord>(EntryKinds.Release, month)
            .Where(release => !withdrawn.Contains(release.Body.Revision))
            .ToList();
        if (releases.Count == 0)
        {
            return [];
        }

        var revisions = Revisions(month).ToDictionary(revision => revision.Number);
        return
        [
            .. releases.Select(release => new Recorded<RevisionRecord>(
                release.Entry,
                revisions[release.Body.Revision]
            )),
        ];
    }

    public bool IsReleased(RevisionRecord revision) => LastReleased(revision.Month)?.Number == revision.Number;

    public IEnumerable<int> RevisionsWith(string act, YearMonth month) =>
        All<ActRecord>(act, month).Select(one => one.Body.Revision);

    public IReadOnlyList<TrackedBreak> Breaks(YearMonth month, int upToRevision = int.MaxValue) =>
        ReviewOf(month, upToRevision).Breaks;

    /// <summary>
    /// The month's breaks and exceptions as they last stood, in the given revision or an earlier one.
    /// </summary>
    public ReviewState ReviewOf(YearMonth month, int upToRevision = int.MaxValue)
    {
        var ofEditions = All<EditionRecord>(EntryKinds.Edition, month)
            .Select(one => (one.Entry.Sequence, one.Body.Revision, one.Body.Breaks, one.Body.Exceptions));
        var ofReviews = All<ReviewRecord>(EntryKinds.Review, month)
            .Select(one => (one.Entry.Sequence, one.Body.Revision, one.Body.Breaks, one.Body.Exceptions));
        var states = ofEditions
            .Concat(ofReviews)
            .Where(state => state.Revision <= upToRevision)
            .OrderBy(state => state.Sequence);
        return states
            .Select(state => new ReviewState(state.Breaks, state.Exceptions ?? []))
            .LastOrDefault(ReviewState.None);
    }

    public IReadOnlyList<ReviewNote> Notes(YearMonth month) =>
        [.. All<ReviewRecord>(EntryKinds.Review, month).SelectMany(review => review.Body.Notes)];

    /// <summary>
    /// The corrections above 1 bp of which reports still keep a note on a day. One that a later revision overtook
    /// before it went out has none.
    /// </summary>
    public IReadOnlyList<Restatement> StandingNotes(LocalDate day)
    {
        var incidents = All<Restatement>(EntryKinds.Incident).Select(incident => incident.Body).Distinct();
        return [.. incidents.Where(incident => NeedsNote(incident) && !WasOvertaken(incident))];

        bool NeedsNote(Restatement incident) =>
            incident.Class != RestatementClass.Immaterial && incident.Recorded.PlusMonths(12) > day;

        bool WasOvertaken(Restatement incident) =>
            Latest(incident.Month)?.Restatement != incident
            && Releases(incident.Month).All(release => release.Body.Restatement != incident);
    }

    public StoredFile Keep(string name, ReadOnlyMemory<byte> content) => new(name, Keep(content));

    public string Keep(ReadOnlyMemory<byte> content) => Keep(Blob.Of(content));

    public string Keep(Blob blob)
    {
        Ledger.Keep(blob);
        return blob.Hash;
    }

    public Entry Append<T>(string kind, YearMonth? month, T body, params IEnumerable<string?> blobs) =>
        Ledger.Append(
            kind,
            month,
            environment.Clock.GetCurrentInstant(),
            environment.User,
            LedgerJson.Write(body),
            blobs.OfType<string>().Distinct()
        );

    public void Dispose() => Ledger.Dispose();
}
