using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;

namespace Verifier.Ledger;

/// <summary>
/// One fund's chain of entries and the files that they refer to. It only appends. What is added stays in memory,
/// visible to the reads here, until <see cref="Commit"/>. Reading an altered entry or file throws a
/// <see cref="LedgerException"/>, so an audit calls <see cref="Audit"/> first. Not for several threads at once.
/// </summary>
internal sealed class FundLedger(ILedgerStore store, LedgerAccess access) : IDisposable
{
    public const string FileName = "verifier.db";

    private readonly List<Entry> pending = [];
    private readonly Dictionary<string, Blob> kept = [];
    private Tip? tip;

    public string FundId => store.Fund;

    public Entry? Head => pending.Count > 0 ? pending[^1] : Stored.Head;

    private Tip Stored => tip ??= new Tip(store.Last() is { } row ? Checked(row) : null, store.HighestSequence());

    public static FundLedger OpenSqlite(
        string workFolder,
        string fundId,
        LedgerAccess access,
        Action<string> waiting,
        TimeSpan patience
    ) =>
        new(
            SqliteStore.Open(
                Path.Combine(workFolder, FileName),
                fundId,
                access,
                new LockWait(waiting, patience),
                Schema.Sqlite
            ),
            access
        );

    public static FundLedger OpenPostgres(
        string connectionString,
        string fundId,
        LedgerAccess access,
        Action<string> waiting,
        TimeSpan patience
    ) =>
        new(
            PostgresStore.Open(connectionString, fundId, access, new LockWait(waiting, patience), Schema.Postgres),
            access
        );

    /// <summary>
    /// Oldest first. With no kind, every kind; with no month, every month and the entries that have none.
    /// </summary>
    public IReadOnlyList<Entry> Entries(string? kind = null, YearMonth? month = null) =>
        [
            .. store
                .Entries(kind, month is { } one ? Display.Month(one) : null, Stored.Head?.Sequence ?? 0)
                .Select(Checked),
            .. pending.Where(entry => (kind is null || entry.Kind == kind) && (month is null || entry.Month == month)),
        ];

    public Blob BlobOf(string hash) => kept.GetValueOrDefault(hash) ?? Blob.FromRows(hash, store.Parts(hash));

    public byte[] ReadBlob(string hash) => BlobOf(hash).Unpack();

    public Entry Append(
        string kind,
        YearMonth? month,
        Instant at,
        string actor,
        string body,
        IEnumerable<string> blobHashes
    )
    {
        RequireWrite();
        string[] blobs = [.. blobHashes];
        if (!blobs.All(Blob.IsHash))
        {
            throw new ArgumentException("A blob is named by its SHA-256 in lower-case hex.", nameof(blobHashes));
        }

        // Numbers are never used twice, so new work cannot cover up the loss of the newest entries.
        var sequence = Math.Max(Head?.Sequence ?? 0, Stored.HighestSequence) + 1;
        var entry = new Entry(sequence, kind, month, at, actor, body, blobs, Head?.Hash ?? EntryRow.Origin, "");
        pending.Add(entry with { Hash = EntryRow.Link(entry.PreviousHash, EntryRow.Of(FundId, entry).Digest()) });
        return pending[^1];
    }

    /// <summary>The blob is stored with the first entry that refers to it, and never without one.</summary>
    public void Keep(Blob blob)
    {
        RequireWrite();
        if (!kept.ContainsKey(blob.Hash) && !store.Holds(blob.Hash))
        {
            kept.Add(blob.Hash, blob);
        }
    }

    /// <summary>
    /// All or nothing. After a failure everything is still pending, to be committed again or discarded.
    /// </summary>
    public void Commit()
    {
        if (pending.Count == 0)
        {
            return;
        }

        var fresh = pending.SelectMany(entry => entry.Blobs).Distinct().Where(hash => !store.Holds(hash)).ToList();
        if (fresh.Find(hash => !kept.ContainsKey(hash)) is { } unknown)
        {
            throw new LedgerException(
                $"An entry refers to the file {unknown}, which the ledger does not hold. Nothing was stored."
            );
        }

        store.Append(
            pending.Select(entry => EntryRow.Of(FundId, entry)),
            fresh.SelectMany(hash => kept[hash].ToRows())
        );
        tip = new Tip(pending[^1], pending[^1].Sequence);
        pending.Clear();
        fresh.ForEach(hash => kept.Remove(hash));
    }

    public void Discard()
    {
        pending.Clear();
        kept.Clear();
    }

    /// <summary>
    /// Every sign of tampering in what is committed, in words. The anchor is a hash from a letter, or its first 12
    /// digits or more.
    /// </summary>
    public IReadOnlyList<string> Audit(string? anchor) => ChainAudit.Run(store, anchor);

    /// <summary>
    /// Writes what is committed to a new SQLite file, from either store. To restore it, name it <c>verifier.db</c> in a
    /// work folder.
    /// </summary>
    public void BackUp(string path)
    {
        if (Path.Exists(path))
        {
            throw new RefusalException(
                path,
                "it exists already, and a backup replaces nothing.",
                "Give a new file name."
            );
        }

        if (store.Last() is null)
        {
            throw new RefusalException(
                store.Place,
                "the ledger is empty, so there is nothing to back up.",
                "Check the work folder."
            );
        }

        WholeFile.Write(path, store.BackUp);
    }

    /// <summary>
    /// Adds the committed entries that the target lacks, with the same hashes, in one transaction, and returns their
    /// number. The target must be empty or an earlier state of this ledger. A closing mark that this one was moved
    /// stays behind.
    /// </summary>
    public int CopyTo(FundLedger target) => target.TakeFrom(store);

    public void Dispose() => store.Dispose();

    private int TakeFrom(ILedgerStore source)
    {
        RequireWrite();
        if (source.Fund != FundId || pending.Count > 0)
        {
            throw new InvalidOperationException("A ledger is copied to one of the same fund id, with nothing pending.");
        }

        if (ChainAudit.Run(source, anchor: null) is [var sign, ..])
        {
            throw LedgerException.Damage(
                $"The ledger in {source.Place} fails its audit, so nothing was copied. {sign}"
            );
        }

        var (rows, present) = (source.AllEntries(), store.AllEntries());
        rows = rows is [.., { Kind: EntryKinds.Moved }] ? [.. rows.SkipLast(1)] : rows;
        if (!rows.Take(present.Count).SequenceEqual(present))
        {
            throw new RefusalException(
                store.Place,
                $"it holds entries for \"{FundId}\" that are not in {source.Place}.",
                "Nothing was copied. Copy to an empty store."
            );
        }

        var lacking = rows.Skip(present.Count).ToList();
        var blobs = lacking.SelectMany(row => row.BlobHashes).Distinct().Except(store.BlobHashes()).ToList();
        if (lacking.Count > 0)
        {
            store.Append(lacking, blobs.SelectMany(source.Parts));
            tip = null;
        }

        return lacking.Count;
    }

    private Entry Checked(EntryRow row) =>
        row.ToEntry()
        ?? throw LedgerException.Damage(
            $"{row.Label} in {store.Place} has been altered. Run `verifier audit`, and restore a backup."
        );

    private void RequireWrite()
    {
        if (access != LedgerAccess.Write)
        {
            throw new InvalidOperationException("The ledger was opened for reading.");
        }
    }

    private sealed record Tip(Entry? Head, long HighestSequence);
}
