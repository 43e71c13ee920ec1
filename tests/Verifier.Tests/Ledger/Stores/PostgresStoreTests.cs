using System.Data.Common;
using Npgsql;
using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Ledger.Stores;

internal sealed class PostgresStoreTests() : StoreFixture(StoreKind.Postgres)
{
    [Test]
    public void Funds_that_start_at_once_in_an_empty_database_keep_their_own_chains()
    {
        var funds = Enumerable.Range(1, 8).Select(number => $"Fund {number}").ToList();
        Task.WaitAll(
            funds.Select(fund =>
                Task.Factory.StartNew(
                    () =>
                    {
                        using var ledger = Open(fund: fund);
                        Add(ledger, "inputs", January, Text("the same market file"));
                        ledger.Commit();
                    },
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
        );

        foreach (var fund in funds)
        {
            using var ledger = Open(LedgerAccess.Read, fund);
            Assert.That(ledger.Entries().Single().Sequence, Is.EqualTo(1));
            Assert.That(ledger.Audit(null), Is.Empty);
        }
    }

    [Test]
    public void A_node_that_lost_its_connection_frees_the_fund_and_can_write_no_more()
    {
        Fill();
        var name = new NpgsqlConnectionStringBuilder(Postgres.ConnectionString).SearchPath;
        using var lost = Open();
        Add(lost, "result", February);
        using (var connection = Connect())
        {
            connection.Run(
                """
                SELECT pg_terminate_backend(pid, 60000) FROM pg_locks
                WHERE locktype = 'advisory' AND (classid::bigint << 32 | objid::bigint) = @p0
                """,
                PostgresStore.LockKey(name!, Fund)
            );
        }

        using var successor = Open();
        Assert.That(lost.Commit, Throws.TypeOf<LedgerException>());
        Assert.That(lost.Commit, Throws.TypeOf<LedgerException>());
        Assert.That(() => lost.Audit(null), Throws.TypeOf<LedgerException>(), "a lost line is no sign of tampering");
        Assert.That(successor.Head!.Sequence, Is.EqualTo(4));
    }

    [Test]
    public void A_connection_lost_in_the_middle_of_a_commit_stores_nothing()
    {
        var head = Fill()[^1];
        Run(
            """
            CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END $$;
            CREATE TRIGGER hang_up BEFORE INSERT ON ledger_entries FOR EACH ROW EXECUTE FUNCTION hang_up()
            """
        );
        using var ledger = Open();
        Add(ledger, "inputs", February, Text("written before the entry"));

        Assert.That(ledger.Commit, Throws.TypeOf<LedgerException>());
        Assert.That(Audit(head.Hash), Is.Empty);
    }

    [Test]
    public void The_tables_cannot_be_truncated_and_a_trigger_turned_off_is_a_sign()
    {
        Fill();
        Assert.That(() => Run("TRUNCATE ledger_entries"), Throws.InstanceOf<DbException>());

        Run("ALTER TABLE ledger_entries DISABLE TRIGGER USER");
        Assert.That(Audit(), Has.One.Contains("turned off"));
    }

    [Test]
    public void A_migration_takes_a_backup_first()
    {
        Fill();
        OpenStore([.. Migrations, "CREATE INDEX later ON ledger_entries (actor);"]).Dispose();

        Assert.That(RowsIn("ledger_entries_schema_1_backup"), Is.EqualTo(4));
    }

    [TestCase(";Password=s3cret", typeof(LedgerException))]
    [TestCase(";s3cret=1", typeof(RefusalException))]
    [TestCase(";Timeout=s3cret", typeof(RefusalException))]
    [TestCase(";s3cret", typeof(RefusalException))]
    public void A_bad_connection_string_is_never_quoted(string addition, Type expected)
    {
        var fault = Assert.Throws(expected, () =>
            FundLedger.OpenPostgres(
                Postgres.ConnectionString + addition,
                Fund,
                LedgerAccess.Read,
                _ => { },
                TimeSpan.Zero
            )
        );

        Assert.That(fault!.ToString(), Does.Not.Contain("s3cret"));
    }
}
