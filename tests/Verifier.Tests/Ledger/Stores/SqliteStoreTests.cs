using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;
using Disk = System.IO.File;

namespace Verifier.Tests.Ledger.Stores;

internal sealed class SqliteStoreTests() : StoreFixture(StoreKind.Sqlite)
{
    private IEnumerable<string?> Files => Directory.GetFileSystemEntries(Folder.Root).Select(Path.GetFileName);

    [Test]
    public void Only_a_commit_makes_a_file_and_it_makes_just_one()
    {
        using (var ledger = new FundLedger(new FailingStore(OpenStore(Migrations), failingStep: 2), LedgerAccess.Write))
        {
            ledger.Commit();
            Add(ledger, "inputs", January, Text("never stored"));
            Assert.That(ledger.Commit, Throws.TypeOf<LedgerException>());
        }

        Assert.That(Files, Is.Empty);
        Fill();
        Assert.That(Files, Is.EqualTo(new[] { "verifier.db" }));
    }

    [Test]
    public void What_a_run_killed_before_its_first_commit_leaves_is_no_obstacle()
    {
        Folder.Write("verifier.db", "");
        Folder.Write("verifier.db-lock", "");
        Folder.Write("verifier.db-lock-holder", "process 1 of someone");

        Assert.That(Audit(Fill()[^1].Hash), Is.Empty);
        Assert.That(Files, Is.EqualTo(new[] { "verifier.db" }));
    }

    [Test]
    public void The_disk_as_it_stood_in_the_middle_of_a_commit_rolls_back()
    {
        var head = Fill()[^1];
        var size = new FileInfo(File).Length;
        using (var connection = Connect())
        {
            // A small cache makes SQLite write to the file before the commit.
            connection.Run(
                "PRAGMA cache_size = 1; BEGIN; INSERT INTO ledger_blobs VALUES ('', '', 0, 0, '', zeroblob(1000000))"
            );
            Directory.CreateDirectory(Folder["crashed"]);
            Disk.Copy(File, Folder["crashed/verifier.db"]);
            Disk.Copy(File + "-journal", Folder["crashed/verifier.db-journal"]);
        }

        Assert.That(new FileInfo(Folder["crashed/verifier.db"]).Length, Is.GreaterThan(size));
        using var crashed = OpenIn(Folder["crashed"], LedgerAccess.Read);
        Assert.That(crashed.Audit(head.Hash), Is.Empty);
    }

    [TestCase("PRAGMA max_page_count = 1", "The disk is full")]
    [TestCase("PRAGMA query_only = ON", "read-only")]
    public void A_disk_that_takes_no_more_gives_a_clear_message_and_an_intact_store(string limit, string message)
    {
        var head = Fill()[^1];
        var store = (SqliteStore)OpenStore(Migrations);
        using var ledger = new FundLedger(store, LedgerAccess.Write);
        var content = new byte[100_000];
        new Random(1).NextBytes(content);
        Add(ledger, "inputs", February, Blob.Of(content));
        store.Connection.Run(limit);

        Assert.That(ledger.Commit, Throws.TypeOf<LedgerException>().With.Message.Contains(message));
        Assert.That(Audit(head.Hash), Is.Empty);
    }

    [Test]
    public void A_work_folder_that_cannot_be_made_is_a_store_failure() =>
        Assert.That(
            () => OpenIn(Folder.Write("a-file", "")),
            Throws.TypeOf<LedgerException>().With.Message.Contains("a-file")
        );

    [Test]
    public void Another_funds_store_is_refused_untouched_with_both_remedies([Values] LedgerAccess access)
    {
        Fill();
        var bytes = Disk.ReadAllBytes(File);

        Assert.That(
            () => Open(access, "Renamed Fund"),
            Throws
                .TypeOf<RefusalException>()
                .With.Message.Contains("another work folder")
                .And.Message.Contains("id: \"Example Fund\"")
        );
        Assert.That(Disk.ReadAllBytes(File), Is.EqualTo(bytes));
        Assert.That(Files, Is.EqualTo(new[] { "verifier.db" }));
    }

    [Test]
    public void A_migration_takes_a_backup_first()
    {
        var head = Fill()[^1];
        OpenStore([.. Migrations, "CREATE INDEX later ON ledger_entries (actor);"]).Dispose();
        Disk.Move(File + ".schema-1.backup", File, overwrite: true);

        Assert.That(Audit(head.Hash), Is.Empty);
    }

    [TestCase("DELETE FROM ledger_entries WHERE sequence = 4", "cut off")]
    [TestCase("DELETE FROM sqlite_sequence", "count")]
    [TestCase("INSERT INTO sqlite_sequence VALUES ('other', 1)", "count")]
    [TestCase("UPDATE ledger_entries SET kind = CAST(kind AS BLOB)", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET length = 'long'", "has been altered")]
    [TestCase("INSERT INTO ledger_blobs VALUES ('another', '', 0, 0, '', '')", "another fund")]
    [TestCase("CREATE TABLE notes (text)", "table notes was added")]
    [TestCase("PRAGMA user_version = 0", "not a Verifier ledger")]
    public void The_file_gives_tampering_away_without_an_anchor(string sql, string sign)
    {
        Fill();
        Tamper(sql);

        Assert.That(Audit(), Has.Some.Contains(sign));
    }

    [Test]
    public void A_trigger_that_is_gone_is_a_sign()
    {
        Fill();
        Run("DROP TRIGGER ledger_blobs_no_update");

        Assert.That(Audit(), Has.One.Contains("ledger_blobs_no_update was removed"));
    }

    [Test]
    public void Later_work_does_not_cover_up_a_cut()
    {
        Fill();
        Tamper("DELETE FROM ledger_entries WHERE sequence = 4");
        Fill();

        Assert.That(Audit(), Has.One.EqualTo("Entry 4 is missing."));
    }

    [Test]
    public void Overwriting_any_page_or_cutting_the_file_short_is_a_sign_and_no_exception()
    {
        const int PageSizeInHeader = 16;
        Fill();
        var sound = Disk.ReadAllBytes(File);
        int page = System.Buffers.Binary.BinaryPrimitives.ReadUInt16BigEndian(sound.AsSpan(PageSizeInHeader));
        for (var start = 0; start < sound.Length; start += page)
        {
            var damaged = sound.ToArray();
            new Random(start).NextBytes(damaged.AsSpan(start, page));
            Disk.WriteAllBytes(File, damaged);
            Assert.That(Audit(), Is.Not.Empty, $"overwritten at {start}");
            Disk.WriteAllBytes(File, sound[..(start + (page / 2))]);
            Assert.That(Audit(), Is.Not.Empty, $"cut at {start}");
        }
    }

    [Test]
    public void A_changed_byte_either_shows_or_changes_nothing_that_is_read()
    {
        var entries = Fill();
        var sound = Disk.ReadAllBytes(File);

        // The header and a sample of the bytes in use. Bytes 60 to 63 are the schema's version, and a higher one is
        // refused.
        var inUse = Enumerable.Range(100, sound.Length - 100).Where(place => sound[place] != 0).ToArray();
        foreach (
            var place in Enumerable.Range(0, 100).Except([60, 61, 62, 63]).Concat(new Random(1).GetItems(inUse, 300))
        )
        {
            var damaged = sound.ToArray();
            damaged[place] ^= 0x15;
            Disk.WriteAllBytes(File, damaged);
            using var ledger = Open(LedgerAccess.Read);
            if (ledger.Audit(null).Count == 0)
            {
                Assert.That(
                    ledger.Entries().Select(entry => entry.Hash),
                    Is.EqualTo(entries.Select(entry => entry.Hash)),
                    $"byte {place}"
                );
                Assert.That(ledger.Entries("inputs"), Has.Count.EqualTo(2), $"byte {place}");
            }
        }
    }
}
