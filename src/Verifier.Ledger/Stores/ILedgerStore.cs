using Verifier.Ledger.Chain;

namespace Verifier.Ledger.Stores;

/// <summary>
/// One fund's rows in a database. It checks no hash. Every failure is a <see cref="LedgerException"/>.
/// </summary>
internal interface ILedgerStore : IDisposable
{
    string Fund { get; }

    /// <summary>Where it is, for messages. Never a secret.</summary>
    string Place { get; }

    EntryRow? Last();

    /// <summary>The highest number that an entry ever had, as far as the database remembers.</summary>
    long HighestSequence();

    IReadOnlyList<EntryRow> Entries(string? kind, string? month, long through);

    IReadOnlyList<EntryRow> AllEntries() => Entries(null, null, long.MaxValue);

    bool Holds(string hash);

    IReadOnlyList<string> BlobHashes();

    IReadOnlyList<BlobRow> Parts(string hash);

    /// <summary>
    /// One durable transaction. Rows are taken one at a time, so that a whole ledger can pass through.
    /// </summary>
    void Append(IEnumerable<EntryRow> entries, IEnumerable<BlobRow> blobs);

    /// <summary>Signs of tampering that only this kind of database shows, such as a trigger that is gone.</summary>
    IReadOnlyList<string> Irregularities();

    /// <summary>Writes a SQLite ledger at a path that is free.</summary>
    void BackUp(string path);
}
