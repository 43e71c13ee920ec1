using System.Data.Common;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;

namespace Verifier.Ledger.Stores;

/// <summary>The statements that SQLite and PostgreSQL share.</summary>
internal abstract class SqlStore(string fund, string place) : ILedgerStore
{
    protected const string EntryColumns = "fund, sequence, kind, month, at, actor, body, blobs, previous_hash, hash";

    private bool hasTables;

    public string Fund => fund;

    public string Place => place;

    public EntryRow? Last() =>
        Select(
                $"SELECT {EntryColumns} FROM ledger_entries WHERE fund = @p0 ORDER BY sequence DESC LIMIT 1",
                ReadEntry,
                fund
            )
            .FirstOrDefault();

    public abstract long HighestSequence();

    public IReadOnlyList<EntryRow> Entries(string? kind, string? month, long through) =>
        Select(
            $"SELECT {EntryColumns} FROM ledger_entries WHERE fund = @p0 AND sequence <= @p1"
                + (kind is null ? "" : " AND kind = @p2")
                + (month is null ? "" : " AND month = @p3")
                + " ORDER BY sequence",
            ReadEntry,
            fund,
            through,
            kind ?? "",
            month ?? ""
        );

    public bool Holds(string hash) =>
        Select("SELECT 1 FROM ledger_blobs WHERE fund = @p0 AND hash = @p1 LIMIT 1", _ => true, fund, hash).Count > 0;

    public IReadOnlyList<string> BlobHashes() =>
        Select("SELECT DISTINCT hash FROM ledger_blobs WHERE fund = @p0 ORDER BY hash", row => row.Text(0), fund);

    public IReadOnlyList<BlobRow> Parts(string hash) =>
        Select(
            "SELECT part, length, checksum, content FROM ledger_blobs WHERE fund = @p0 AND hash = @p1 ORDER BY part",
            row => new BlobRow(hash, row.Whole(0), row.Whole(1), row.Text(2), row.GetValue(3) as byte[] ?? []),
            fund,
            hash
        );

    public void Append(IEnumerable<EntryRow> entries, IEnumerable<BlobRow> blobs) =>
        Guard(() =>
            Transact(connection =>
            {
                foreach (var row in blobs)
                {
                    connection.Run(
                        "INSERT INTO ledger_blobs (fund, hash, part, length, checksum, content) "
                            + "VALUES (@p0, @p1, @p2, @p3, @p4, @p5)",
                        fund,
                        row.Hash,
                        row.Part,
                        row.Length,
                        row.Checksum,
                        row.Content
                    );
                }

                foreach (var row in entries)
                {
                    connection.Run(
                        $"INSERT INTO ledger_entries ({EntryColumns}) "
                            + "VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6, @p7, @p8, @p9)",
                        row.Fund,
                        row.Sequence,
                        row.Kind,
                        row.Month,
                        row.At,
                        row.Actor,
                        row.Body,
                        row.Blobs,
                        row.PreviousHash,
                        row.Hash
                    );
                }
            })
        );

    public abstract IReadOnlyList<string> Irregularities();

    public abstract void BackUp(string path);

    public abstract void Dispose();

    protected static EntryRow ReadEntry(DbDataReader row) =>
        new(
            row.Text(0),
            row.Whole(1),
            row.Text(2),
            row.Text(3),
            row.Text(4),
            row.Text(5),
            row.Text(6),
            row.Text(7),
            row.Text(8),
            row.Text(9)
        );

    /// <summary>None while the tables do not exist.</summary>
    protected abstract DbConnection? ForReading();

    protected abstract void Transact(Action<DbConnection> write);

    protected abstract LedgerException Explain(Exception fault);

    protected List<T> Select<T>(string sql, Func<DbDataReader, T> read, params object[] values)
    {
        List<T> rows = [];
        Guard(() => rows = ForReading()?.Query(sql, read, values) ?? []);
        return rows;
    }

    protected void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception fault)
            when (fault is DbException or IOException or UnauthorizedAccessException or TimeoutException)
        {
            throw Explain(fault);
        }
    }

    /// <summary>A store that fails to open holds on to nothing, its lock least of all.</summary>
    protected void Start(Action open)
    {
        try
        {
            Guard(open);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    protected void RequireKnown(long version, int newest)
    {
        if (version > newest)
        {
            throw new RefusalException(
                place,
                $"a newer version of Verifier wrote this ledger (schema {version}; this version knows {newest}).",
                "It was left untouched. Upgrade Verifier."
            );
        }
    }

    /// <summary>Tables that have been seen once stay, so their version is not read again.</summary>
    protected bool HasTables(Func<long> readVersion, int newest)
    {
        if (hasTables)
        {
            return true;
        }

        var version = readVersion();
        if (version > 0 && version != newest)
        {
            throw new LedgerException(
                $"The ledger in {place} has an older schema. "
                    + "`verifier run` or `verifier send` upgrades it, after taking a backup."
            );
        }

        hasTables = version > 0;
        return hasTables;
    }
}
