using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Ledger.Accounts;

/// <summary>A local account of the desk. Its stamp changes when its sessions are to end.</summary>
internal sealed record Account(string Name, string PasswordHash, string Stamp);

/// <summary>
/// The desk's accounts, in a file of their own or in the PostgreSQL store, where all nodes share them. They change, and
/// are no evidence, so they are kept out of the ledger.
/// </summary>
internal sealed class AccountStore
{
    public const string FileName = "desk.db";

    private const int Version = 1;
    private const long CreationLock = 0x4465736B;
    private const string Columns = "name, password_hash, stamp";

    private const string Tables = """
        CREATE TABLE IF NOT EXISTS desk_schema (version bigint PRIMARY KEY);
        CREATE TABLE IF NOT EXISTS desk_accounts (
          name_key text PRIMARY KEY, name text NOT NULL, password_hash text NOT NULL, stamp text NOT NULL,
          tries bigint NOT NULL, last_try bigint NOT NULL);
        INSERT INTO desk_schema SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM desk_schema)
        """;

    private readonly string? path;
    private readonly Func<DbConnection> connect;
    private volatile bool isPrepared;

    private AccountStore(string? path, Func<DbConnection> connect) => (this.path, this.connect) = (path, connect);

    /// <summary>Where it is, for messages. Never a secret.</summary>
    public string Place => path ?? "the PostgreSQL store";

    public static AccountStore InFolder(string folder)
    {
        var file = Path.Combine(folder, FileName);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = file,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        return new(file, () => new SqliteConnection(settings.ToString()));
    }

    public static AccountStore InPostgres(string connectionString) =>
        new(path: null, () => PostgresStore.ConnectionFor(connectionString));

    public IReadOnlyList<Account> All() => Query($"SELECT {Columns} FROM desk_accounts ORDER BY name_key");

    public Account? Find(string name) =>
        Query($"SELECT {Columns} FROM desk_accounts WHERE name_key = @p0", KeyOf(name)).FirstOrDefault();

    /// <summary>False if the name is taken.</summary>
    public bool Add(Account account)
    {
        CreateFile();
        const string Insert = "INSERT INTO desk_accounts VALUES (@p0, @p1, @p2, @p3, 0, 0) ON CONFLICT DO NOTHING";
        return Change(Insert, KeyOf(account.Name), account.Name, account.PasswordHash, account.Stamp) is not null;
    }

    /// <summary>It also lifts a lock. None if there is no such account.</summary>
    public Account? SetPassword(string name, string passwordHash, string stamp) =>
        Change(
            "UPDATE desk_accounts SET password_hash = @p1, stamp = @p2, tries = 0 WHERE name_key = @p0",
            KeyOf(name),
            passwordHash,
            stamp
        );

    public void SetStamp(string name, string stamp) =>
        Change("UPDATE desk_accounts SET stamp = @p1 WHERE name_key = @p0", KeyOf(name), stamp);

    public bool Remove(string name) =>
        Change("DELETE FROM desk_accounts WHERE name_key = @p0", KeyOf(name)) is not null;

    /// <summary>
    /// Counts a try before it is judged, in one statement, so that many at once get no more than their share. None if
    /// there is no such account, or if it has had its tries and the pause since the last has not passed.
    /// </summary>
    public Account? TakeTry(string name, Instant now, int mostTries, Duration pause) =>
        Change(
            "UPDATE desk_accounts SET tries = CASE WHEN last_try <= @p2 THEN 1 ELSE tries + 1 END, last_try = @p1 "
                + "WHERE name_key = @p0 AND (tries < @p3 OR last_try <= @p2)",
            KeyOf(name),
            now.ToUnixTimeSeconds(),
            (now - pause).ToUnixTimeSeconds(),
            (long)mostTries
        );

    public void ForgetTries(string name) =>
        Change("UPDATE desk_accounts SET tries = 0 WHERE name_key = @p0", KeyOf(name));

    private static Account AccountIn(DbDataReader row) => new(row.Text(0), row.Text(1), row.Text(2));

    private static string KeyOf(string name) => name.ToUpperInvariant();

    // SQLite waits for a busy file when it begins or commits, but not when a statement that gives rows commits itself.
    private Account? Change(string statement, params object[] values) =>
        Use(connection =>
            {
                using var transaction = connection.BeginTransaction();
                var changed = connection.Query($"{statement} RETURNING {Columns}", AccountIn, values);
                transaction.Commit();
                return changed;
            })
            .FirstOrDefault();

    private List<Account> Query(string sql, params object[] values) =>
        Use(connection => connection.Query(sql, AccountIn, values));

    private List<Account> Use(Func<DbConnection, List<Account>> work)
    {
        if (path is not null && !File.Exists(path))
        {
            return [];
        }

        try
        {
            using var connection = connect();
            connection.Open();
            Prepare(connection);
            return work(connection);
        }
        catch (Exception fault) when (fault is DbException or System.Net.Sockets.SocketException or TimeoutException)
        {
            throw new LedgerException($"The accounts in {Place} could not be used. {fault.Message}", fault);
        }
    }

    private void Prepare(DbConnection connection)
    {
        if (isPrepared)
        {
            return;
        }

        using var transaction = connection.BeginTransaction();
        if (connection is NpgsqlConnection)
        {
            // Another node may be here at the same moment.
            connection.Run("SELECT pg_advisory_xact_lock(@p0)", CreationLock);
        }

        connection.Run(Tables);
        if (connection.Query("SELECT max(version) FROM desk_schema", row => row.Whole(0))[0] > Version)
        {
            throw new RefusalException(Place, "A newer version of Verifier wrote these accounts.", "Upgrade Verifier.");
        }

        transaction.Commit();
        isPrepared = true;
    }

    // Only its owner may read the hashes, or add an account.
    private void CreateFile()
    {
        if (path is null || File.Exists(path))
        {
            return;
        }

        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        new FileStream(path, options).Dispose();
        isPrepared = false;
    }
}
