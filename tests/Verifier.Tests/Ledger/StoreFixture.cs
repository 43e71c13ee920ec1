using System.Data.Common;
using System.Text;
using Microsoft.Data.Sqlite;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;
using Verifier.Tests.Support;

namespace Verifier.Tests.Ledger;

internal enum StoreKind
{
    Sqlite,
    Postgres,
}

/// <summary>Gives each test an empty store of one kind, and the means to go behind the ledger's back.</summary>
internal abstract class StoreFixture(StoreKind kind)
{
    protected const string Fund = "Example Fund";

    protected static readonly YearMonth January = new(2024, 1),
        February = new(2024, 2);
    protected static readonly Instant Noon = Instant.FromUtc(2024, 3, 5, 12, 0);
    protected static readonly LockWait NoWait = new(_ => { }, TimeSpan.Zero);

    private TempFolder? folder;
    private TempPostgres? postgres;

    protected TempFolder Folder => folder!;

    protected TempPostgres Postgres => postgres!;

    protected string File => Folder[FundLedger.FileName];

    protected IReadOnlyList<string> Migrations => kind == StoreKind.Sqlite ? Schema.Sqlite : Schema.Postgres;

    [SetUp]
    public void MakeStore() =>
        (postgres, folder) = (kind == StoreKind.Postgres ? new TempPostgres() : null, new TempFolder());

    [TearDown]
    public void RemoveStore()
    {
        folder?.Dispose();
        postgres?.Dispose();
        (folder, postgres) = (null, null);
    }

    protected static Blob Text(string text) => Blob.Of(Encoding.UTF8.GetBytes(text));

    protected static Entry Add(FundLedger ledger, string kind, YearMonth? month, params Blob[] blobs)
    {
        Array.ForEach(blobs, ledger.Keep);
        return ledger.Append(kind, month, Noon, "åse", """{"amount":1.50}""", blobs.Select(blob => blob.Hash));
    }

    protected static FundLedger OpenIn(string workFolder, LedgerAccess access = LedgerAccess.Write) =>
        FundLedger.OpenSqlite(workFolder, Fund, access, _ => { }, TimeSpan.Zero);

    protected FundLedger Open(LedgerAccess access = LedgerAccess.Write, string fund = Fund, LockWait? wait = null)
    {
        var (waiting, patience) = wait ?? NoWait;
        return kind == StoreKind.Sqlite
            ? FundLedger.OpenSqlite(Folder.Root, fund, access, waiting, patience)
            : FundLedger.OpenPostgres(Postgres.ConnectionString, fund, access, waiting, patience);
    }

    protected ILedgerStore OpenStore(IReadOnlyList<string> migrations) =>
        kind == StoreKind.Sqlite
            ? SqliteStore.Open(File, Fund, LedgerAccess.Write, NoWait, migrations)
            : PostgresStore.Open(Postgres.ConnectionString, Fund, LedgerAccess.Write, NoWait, migrations);

    /// <summary>Four entries, of which the first and the third have a file.</summary>
    protected IReadOnlyList<Entry> Fill()
    {
        using var ledger = Open();
        Add(ledger, "inputs", January, Text("january's holdings"));
        Add(ledger, "result", January);
        ledger.Commit();
        Add(ledger, "inputs", February, Text("february's holdings"));
        Add(ledger, "alert", null);
        ledger.Commit();
        return ledger.Entries();
    }

    protected IReadOnlyList<string> Audit(string? anchor = null)
    {
        using var ledger = Open(LedgerAccess.Read);
        return ledger.Audit(anchor);
    }

    protected DbConnection Connect()
    {
        if (kind == StoreKind.Postgres)
        {
            return Postgres.Connect();
        }

        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = File, Pooling = false }.ToString()
        );
        connection.Open();
        return connection;
    }

    protected void Run(string sql)
    {
        using var connection = Connect();
        connection.Run(sql);
    }

    protected long RowsIn(string table)
    {
        using var connection = Connect();
        return connection.Query($"SELECT count(*) FROM {table}", row => row.Whole(0))[0];
    }

    /// <summary>Puts the triggers back afterwards, so that only the rows can give the change away.</summary>
    protected void Tamper(string sql, params object[] values)
    {
        using var connection = Connect();
        var triggers =
            kind == StoreKind.Sqlite
                ? connection.Query("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'", row =>
                    (Off: $"DROP TRIGGER {row.Text(0)}", On: row.Text(1))
                )
                :
                [
                    .. from table in (string[])["ledger_entries", "ledger_blobs"]
                    select ($"ALTER TABLE {table} DISABLE TRIGGER USER", $"ALTER TABLE {table} ENABLE TRIGGER USER"),
                ];
        triggers.ForEach(trigger => connection.Run(trigger.Off));
        connection.Run(sql, values);
        triggers.ForEach(trigger => connection.Run(trigger.On));
    }
}
