using System.Data.Common;
using Microsoft.Data.Sqlite;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Ledger.Stores;

/// <summary>A file that holds one fund. Its schema's version is SQLite's <c>user_version</c>.</summary>
internal sealed class SqliteStore : SqlStore
{
    private const int SqlError = 1,
        Busy = 5,
        ReadOnly = 8,
        Corrupt = 11,
        Full = 13,
        CannotOpen = 14,
        TooBig = 18,
        NotADatabase = 26;

    private readonly IReadOnlyList<string> migrations;
    private readonly FileLock fileLock;
    private SqliteConnection? connection;

    private SqliteStore(string path, string fund, IReadOnlyList<string> migrations)
        : base(fund, path) => (this.migrations, fileLock) = (migrations, new FileLock(path + "-lock"));

    /// <summary>The connection's page limit can be lowered through this, which makes SQLite meet a full disk.</summary>
    public DbConnection Connection => connection ??= Connect(Place, SqliteOpenMode.ReadWrite);

    public static SqliteStore Open(
        string path,
        string fund,
        LedgerAccess access,
        LockWait wait,
        IReadOnlyList<string> migrations
    )
    {
        var store = new SqliteStore(Path.GetFullPath(path), fund, migrations);
        store.Start(() =>
        {
            if (access == LedgerAccess.Write)
            {
                store.fileLock.Take(fund, wait);
            }

            try
            {
                store.Guard(() => store.Inspect(access));
            }
            catch (LedgerException fault) when (fault.IsDamage && access == LedgerAccess.Read)
            {
                // The audit must be able to open a damaged store. Every read meets the same fault again.
            }
        });
        return store;
    }

    /// <summary>Writes rows into a new file that nobody else knows of yet.</summary>
    public static void Create(string path, string fund, IEnumerable<EntryRow> entries, IEnumerable<BlobRow> blobs)
    {
        using var store = new SqliteStore(path, fund, Schema.Sqlite);
        store.Append(entries, blobs);
    }

    public override long HighestSequence() =>
        Select("SELECT seq FROM sqlite_sequence WHERE name = 'ledger_entries'", row => row.Whole(0)).FirstOrDefault();

    public override IReadOnlyList<string> Irregularities()
    {
        List<string> signs = [];
        Guard(() =>
        {
            if (ForReading() is { } database)
            {
                SqliteAudit.Run(database, Fund, migrations, signs);
            }
        });
        return signs;
    }

    public override void BackUp(string path) =>
        Guard(() =>
        {
            using var copy = Connect(path, SqliteOpenMode.ReadWriteCreate);
            ((SqliteConnection)Connection).BackupDatabase(copy);
        });

    public override void Dispose()
    {
        Disconnect();
        fileLock.Dispose();
    }

    protected override DbConnection? ForReading() => HasTables(Version, migrations.Count) ? Connection : null;

    protected override void Transact(Action<DbConnection> write)
    {
        var isNew = ForReading() is null;
        try
        {
            connection ??= Connect(Place, SqliteOpenMode.ReadWriteCreate);
            using var transaction = connection.BeginTransaction();
            if (isNew)
            {
                Migrate(from: 0);
            }

            write(connection);
            transaction.Commit();
        }
        catch when (isNew)
        {
            Disconnect();
            if (new FileInfo(Place) is { Exists: true, Length: 0 } empty)
            {
                empty.Delete();
            }

            throw;
        }
    }

    protected override LedgerException Explain(Exception fault) =>
        (fault as SqliteException)?.SqliteErrorCode switch
        {
            SqlError or Corrupt or TooBig or NotADatabase => LedgerException.Damage(
                $"{Place} is damaged. {fault.Message} Restore a backup.",
                fault
            ),
            Full => new(
                $"The disk is full, so nothing more was stored in {Place}. The ledger is intact. "
                    + "Make room and run again.",
                fault
            ),
            ReadOnly or CannotOpen => new(
                $"{Place} cannot be opened or written. Check that it and its folder are not read-only.",
                fault
            ),
            Busy => new($"Another program keeps {Place} locked. Close it and run again.", fault),
            _ => new($"The ledger in {Place} could not be used. {fault.Message}", fault),
        };

    private static SqliteConnection Connect(string path, SqliteOpenMode mode)
    {
        var opened = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        try
        {
            opened.Open();

            // The default rollback journal leaves no file behind. EXTRA also syncs its deletion, which is the moment of
            // commit. The page size counts only for a new file. Larger pages write large inputs with fewer calls.
            opened.Run("PRAGMA page_size = 16384; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON");
            return opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    /// <summary>0 for no file, and for the empty one that a run leaves if it is killed in its first commit.</summary>
    private long Version()
    {
        if (!Path.Exists(Place))
        {
            return 0;
        }

        var (version, objects) = Connection.Query(
            "SELECT user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version",
            row => (row.Whole(0), row.Whole(1))
        )[0];
        RequireKnown(version, migrations.Count);
        return version > 0 || objects == 0
            ? Math.Max(version, 0)
            : throw LedgerException.Damage($"{Place} is a database, but not a Verifier ledger.");
    }

    private void Inspect(LedgerAccess access)
    {
        var version = Version();
        if (version == 0)
        {
            return;
        }

        // An altered fund column breaks the entry's hash. That is tampering, for the audit to report, and not another
        // fund.
        var first = Connection
            .Query($"SELECT {EntryColumns} FROM ledger_entries ORDER BY sequence LIMIT 1", ReadEntry)
            .FirstOrDefault();
        if (first is { IsIntact: true } && first.Fund != Fund)
        {
            throw new RefusalException(
                Place,
                $"this is the ledger of \"{first.Fund}\", not of \"{Fund}\".",
                "Use another work folder (--workdir) or, if the fund was renamed, "
                    + $"set `id: {LedgerJson.Write(first.Fund)}` in the fund file."
            );
        }

        if (version < migrations.Count && access == LedgerAccess.Write)
        {
            WholeFile.Write($"{Place}.schema-{version}.backup", BackUp);
            using var transaction = Connection.BeginTransaction();
            Migrate(from: (int)version);
            transaction.Commit();
        }
    }

    private void Migrate(int from) =>
        Connection.Run($"{string.Join('\n', migrations.Skip(from))}\nPRAGMA user_version = {migrations.Count};");

    private void Disconnect()
    {
        connection?.Dispose();
        connection = null;
    }
}
