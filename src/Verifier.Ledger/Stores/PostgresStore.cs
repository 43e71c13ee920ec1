using System.Buffers.Binary;
using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;

namespace Verifier.Ledger.Stores;

/// <summary>
/// One fund among many in a PostgreSQL database. Its lock and its writes share one connection, so a node that has lost
/// the lock can no longer write. The schema's version is the comment on <c>ledger_entries</c>.
/// </summary>
internal sealed class PostgresStore : SqlStore
{
    private const string VersionPrefix = "Verifier ledger, schema ";
    private const long SchemaLock = 0x5665726966696572;

    private readonly NpgsqlConnection connection;
    private readonly IReadOnlyList<string> migrations;
    private long? heldLock;

    private PostgresStore(NpgsqlConnection connection, string fund, IReadOnlyList<string> migrations)
        : base(fund, "the PostgreSQL store") => (this.connection, this.migrations) = (connection, migrations);

    private DbConnection Live =>
        connection.State == ConnectionState.Open
            ? connection
            : throw new LedgerException("The connection to the PostgreSQL store was lost. Run again.");

    public static PostgresStore Open(
        string connectionString,
        string fund,
        LedgerAccess access,
        LockWait wait,
        IReadOnlyList<string> migrations
    )
    {
        var store = new PostgresStore(ConnectionFor(connectionString), fund, migrations);
        store.Start(() =>
        {
            store.Connect();
            var version = store.Version();
            if (access == LedgerAccess.Write)
            {
                store.Lock(wait);
                if (version < migrations.Count)
                {
                    store.Migrate();
                }
            }
        });
        return store;
    }

    /// <summary>
    /// Advisory locks are shared by a whole database, in which several schemas may each hold a ledger.
    /// </summary>
    public static long LockKey(string schema, string fund) =>
        BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{schema}\n{fund}")))
        & long.MaxValue;

    public override long HighestSequence() =>
        Select("SELECT coalesce(max(sequence), 0) FROM ledger_entries WHERE fund = @p0", row => row.Whole(0), Fund)
            .FirstOrDefault();

    public override IReadOnlyList<string> Irregularities() =>
        Select(
            """
            SELECT name FROM unnest(ARRAY['ledger_entries', 'ledger_blobs']) AS name
            WHERE NOT EXISTS (
              SELECT FROM pg_trigger
              WHERE tgrelid = to_regclass(name) AND tgname = 'only_appends' AND tgenabled IN ('O', 'A'))
            """,
            row => $"The trigger that guards {row.Text(0)} was removed or turned off."
        );

    public override void BackUp(string path)
    {
        var entries = Entries(null, null, long.MaxValue);
        SqliteStore.Create(path, Fund, entries, entries.SelectMany(row => row.BlobHashes).Distinct().SelectMany(Parts));
    }

    public override void Dispose()
    {
        using var closing = connection;
        try
        {
            // Closing frees the lock too, but only some moments later, and the next run may not wait.
            if (heldLock is { } key && connection.State == ConnectionState.Open)
            {
                connection.Run("SELECT pg_advisory_unlock(@p0)", key);
            }
        }
        catch (NpgsqlException)
        {
            // The lock went with the connection.
        }
    }

    protected override DbConnection? ForReading() => HasTables(Version, migrations.Count) ? Live : null;

    protected override void Transact(Action<DbConnection> write)
    {
        using var transaction = Live.BeginTransaction();
        write(connection);
        transaction.Commit();
    }

    protected override LedgerException Explain(Exception fault) =>
        fault switch
        {
            PostgresException
            {
                SqlState: PostgresErrorCodes.UndefinedTable
                    or PostgresErrorCodes.UndefinedColumn
                    or PostgresErrorCodes.DataCorrupted
                    or PostgresErrorCodes.IndexCorrupted,
            } server => LedgerException.Damage(
                $"The PostgreSQL store is damaged: {server.MessageText}. Restore a backup.",
                fault
            ),
            PostgresException server => new(
                $"The PostgreSQL store answered: {server.MessageText} ({server.SqlState}).",
                fault
            ),
            _ => new(
                "The PostgreSQL store could not be reached, or the connection was lost: "
                    + $"{fault.GetBaseException().Message}",
                fault
            ),
        };

    public static NpgsqlConnection ConnectionFor(string connectionString)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString)
            {
                Pooling = false,
                Enlist = false,
                ApplicationName = LockWait.ThisProcess,
                TcpKeepAlive = true,
            };
            return new NpgsqlConnection(
                string.IsNullOrWhiteSpace(settings.Host) ? throw Unusable() : settings.ConnectionString
            );
        }
        catch (Exception fault)
            when (fault
                    is ArgumentException
                        or FormatException
                        or OverflowException
                        or KeyNotFoundException
                        or NotSupportedException
            )
        {
            throw Unusable();
        }
    }

    /// <summary>The parser's own message is left out, since it may quote a password.</summary>
    private static RefusalException Unusable() =>
        new(
            "store",
            "the variable that postgres_env names does not hold a usable connection string.",
            "Write it as Host=...;Port=...;Database=...;Username=...;Password=..."
        );

    private void Connect()
    {
        try
        {
            connection.Open();
        }
        catch (Exception fault) when (fault is System.Net.Sockets.SocketException or CryptographicException)
        {
            throw Explain(fault);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException or InvalidOperationException)
        {
            throw Unusable();
        }

        // The keepalives make the server free the lock of a machine that has vanished, in about a minute.
        connection.Run(
            """
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
            SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3
            """
        );
    }

    private long Version()
    {
        var comments = Live.Query(
            "SELECT obj_description(oid, 'pg_class') FROM pg_class "
                + "WHERE relname = 'ledger_entries' AND pg_table_is_visible(oid)",
            row => row.Text(0)
        );
        if (comments is not [var comment])
        {
            return 0;
        }

        var digits = comment.StartsWith(VersionPrefix, StringComparison.Ordinal) ? comment[VersionPrefix.Length..] : "";
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var version))
        {
            throw new LedgerException(
                "The PostgreSQL store has a table ledger_entries without the comment that gives its schema's version."
            );
        }

        RequireKnown(version, migrations.Count);
        return version;
    }

    private void Lock(LockWait wait)
    {
        var key = LockKey(connection.Query("SELECT current_schema()::text", row => row.Text(0))[0], Fund);
        wait.Until(
            Fund,
            () => connection.Query("SELECT pg_try_advisory_lock(@p0)", row => row.GetBoolean(0), key)[0],
            Holder
        );
        heldLock = key;

        string? Holder() =>
            connection
                .Query(
                    """
                    SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid)
                    WHERE locktype = 'advisory' AND granted AND objsubid = 1 AND datname = current_database()
                      AND classid::bigint = @p0 >> 32 AND objid::bigint = @p0 & 4294967295
                    """,
                    row => row.Text(0),
                    key
                )
                .FirstOrDefault();
    }

    private void Migrate()
    {
        using var transaction = connection.BeginTransaction(IsolationLevel.ReadCommitted);

        // The nodes of other funds may be here at the same moment.
        connection.Run("SELECT pg_advisory_xact_lock(@p0)", SchemaLock);
        var version = (int)Version();
        if (version > 0 && version < migrations.Count)
        {
            connection.Run(
                $"""
                LOCK ledger_blobs, ledger_entries IN EXCLUSIVE MODE;
                CREATE TABLE ledger_entries_schema_{version}_backup AS TABLE ledger_entries;
                CREATE TABLE ledger_blobs_schema_{version}_backup AS TABLE ledger_blobs
                """
            );
        }

        connection.Run(
            $"{string.Join('\n', migrations.Skip(version))}\n"
                + $"COMMENT ON TABLE ledger_entries IS '{VersionPrefix}{migrations.Count}'"
        );
        transaction.Commit();
    }
}
