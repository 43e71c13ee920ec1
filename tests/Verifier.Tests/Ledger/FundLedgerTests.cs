using System.Data.Common;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Ledger;

[TestFixture(StoreKind.Sqlite)]
[TestFixture(StoreKind.Postgres)]
internal sealed class FundLedgerTests(StoreKind kind) : StoreFixture(kind)
{
    [Test]
    public void An_unused_ledger_is_empty_and_sound()
    {
        using var ledger = Open(LedgerAccess.Read);

        Assert.That(ledger.Head, Is.Null);
        Assert.That(ledger.Entries(), Is.Empty);
        Assert.That(ledger.Audit(null), Is.Empty);
    }

    [Test]
    public void An_entry_comes_back_as_it_was_written()
    {
        Entry written;
        using (var ledger = Open())
        {
            ledger.Keep(Text(""));
            written = ledger.Append(
                "it's",
                February,
                Noon.PlusNanoseconds(7),
                "Åse'; --",
                """{"a": 1.50,  "a":"🙂"}""",
                [Text("").Hash]
            );
            ledger.Commit();
        }

        using var again = Open(LedgerAccess.Read);
        Assert.That(again.Entries("it's", February).Single(), Is.EqualTo(written).UsingPropertiesComparer());
        Assert.That(again.ReadBlob(written.Blobs[0]), Is.Empty);
    }

    [Test]
    public void The_hash_follows_the_documented_recipe()
    {
        using var ledger = Open();

        // fields='12:Example Fund,1:1,6:result,7:2024-01,20:2024-03-05T12:00:00Z,4:åse,15:{"amount":1.50},0:,'
        // digest=$(printf '%s' "$fields" | sha256sum | cut -c-64)
        // printf '%064d%s' 0 $digest | sha256sum
        Assert.That(
            Add(ledger, "result", January).Hash,
            Is.EqualTo("b4413b31b07741b583d7c610e8f55c33b8d5f22051dd6472dfffc062d9303bb5")
        );
    }

    [Test]
    public void Entries_are_chosen_by_kind_and_month_with_the_pending_ones_last()
    {
        Fill();
        using var ledger = Open();
        Add(ledger, "inputs", January);

        Assert.That(ledger.Entries().Select(entry => entry.Sequence), Is.EqualTo(new[] { 1, 2, 3, 4, 5 }));
        Assert.That(ledger.Entries("inputs").Select(entry => entry.Sequence), Is.EqualTo(new[] { 1, 3, 5 }));
        Assert.That(ledger.Entries(month: January).Select(entry => entry.Sequence), Is.EqualTo(new[] { 1, 2, 5 }));
        Assert.That(ledger.Entries("inputs", February).Select(entry => entry.Sequence), Is.EqualTo(new[] { 3 }));
    }

    [Test]
    public void What_is_pending_is_seen_by_its_writer_alone_and_can_be_discarded()
    {
        var head = Fill()[^1];
        using var ledger = Open();
        var entry = Add(ledger, "inputs", February, Text("new"));
        using var reader = Open(LedgerAccess.Read);

        Assert.That((ledger.Head, entry.PreviousHash), Is.EqualTo((entry, head.Hash)));
        Assert.That(ledger.ReadBlob(entry.Blobs[0]), Is.EqualTo("new"u8.ToArray()));
        Assert.That(reader.Head!.Hash, Is.EqualTo(head.Hash));

        ledger.Discard();
        Assert.That(ledger.Head!.Hash, Is.EqualTo(head.Hash));
        Assert.That(() => ledger.ReadBlob(entry.Blobs[0]), Throws.TypeOf<LedgerException>());
    }

    [Test]
    public void A_reader_keeps_one_view_while_a_writer_commits()
    {
        Fill();
        using var reader = Open(LedgerAccess.Read);
        var before = reader.Entries().Count;
        Fill();

        Assert.That((before, reader.Entries().Count), Is.EqualTo((4, 4)));
        Assert.That(reader.Audit(null), Is.Empty);
        Assert.That(() => Add(reader, "alert", null), Throws.InvalidOperationException);
    }

    [Test]
    public void A_file_is_stored_once_and_never_without_an_entry()
    {
        Fill();
        using (var ledger = Open())
        {
            ledger.Keep(Text("of no use after all"));
            Add(ledger, "inputs", January, Text("january's holdings"), Text("january's holdings"));
            ledger.Commit();
        }

        Assert.That(RowsIn("ledger_blobs"), Is.EqualTo(2));
        Assert.That(Audit(), Is.Empty);
    }

    [Test]
    public void An_entry_cannot_refer_to_a_file_that_is_not_kept()
    {
        using var ledger = Open();
        ledger.Append("inputs", January, Noon, "", "{}", [Text("not kept").Hash]);

        Assert.That(ledger.Commit, Throws.TypeOf<LedgerException>().With.Message.Contains("Nothing was stored"));
    }

    [TestCase(Blob.BytesPerPart)]
    [TestCase(Blob.BytesPerPart + 70_001)]
    public void A_file_that_is_written_in_pieces_is_stored_as_if_written_at_once(int length)
    {
        var content = new byte[length];
        new Random(2).NextBytes(content);
        var blob = Blob.Of(stream => Array.ForEach([.. content.Chunk(99_999)], subPeriod => stream.Write(subPeriod)));

        Assert.That(blob.Hash, Is.EqualTo(Blob.HashOf(content)));
        Assert.That(Blob.FromRows(blob.Hash, [.. blob.ToRows()]).Unpack().AsSpan().SequenceEqual(content));
    }

    [Test]
    public void A_large_file_is_stored_in_parts_and_the_loss_of_its_last_part_shows()
    {
        var content = new byte[Blob.BytesPerPart + 5];
        new Random(1).NextBytes(content);
        var blob = Blob.Of(content);
        using var ledger = Open();
        Add(ledger, "inputs", January, blob);
        ledger.Commit();

        Assert.That(blob.ToRows().Select(row => row.Content.Length), Has.Exactly(2).Items.And.All.LessThan(16_000_000));
        Assert.That(ledger.ReadBlob(blob.Hash).AsSpan().SequenceEqual(content));
        Tamper("DELETE FROM ledger_blobs WHERE part = 1");
        Assert.That(Audit(), Has.One.Contains("has been altered"));
    }

    [TestCase("UPDATE ledger_entries SET actor = 'x'")]
    [TestCase("DELETE FROM ledger_entries")]
    [TestCase("UPDATE ledger_blobs SET length = 1")]
    [TestCase("DELETE FROM ledger_blobs")]
    public void The_database_itself_refuses_all_but_appending(string sql)
    {
        Fill();

        Assert.That(() => Run(sql), Throws.InstanceOf<DbException>().With.Message.Contains("only appends"));
    }

    [Test]
    public void A_second_writer_is_told_who_holds_the_ledger()
    {
        using var first = Open();

        // Twice, since a writer that gives up must leave the holder's lock alone.
        for (var attempt = 0; attempt < 2; attempt++)
        {
            Assert.That(
                () => Open(),
                Throws.TypeOf<LedgerException>().With.Message.Contains($"process {Environment.ProcessId} of")
            );
        }
    }

    [Test]
    public void A_writer_that_waited_builds_on_what_the_holder_stored()
    {
        using var first = Open();
        var entry = Add(first, "result", January);
        List<string> told = [];

        using var second = Open(wait: new LockWait(Finish, TimeSpan.FromMinutes(1)));

        Assert.That(told, Has.Count.EqualTo(1).And.All.Contains($"process {Environment.ProcessId} of"));
        Assert.That(second.Head!.Hash, Is.EqualTo(entry.Hash));

        void Finish(string message)
        {
            told.Add(message);
            first.Commit();
            first.Dispose();
        }
    }

    [Test]
    public void Writers_at_once_make_one_unbroken_chain()
    {
        Parallel.For(0, 6, new ParallelOptions { MaxDegreeOfParallelism = 6 }, writer =>
        {
            using var ledger = Open(wait: new LockWait(_ => { }, TimeSpan.FromMinutes(1)));
            Add(ledger, "result", January, Text($"{writer % 2}"));
            ledger.Commit();
        });

        using var reader = Open(LedgerAccess.Read);
        Assert.That(reader.Head!.Sequence, Is.EqualTo(6));
        Assert.That(reader.Audit(null), Is.Empty);
    }

    [TestCase(LedgerAccess.Read)]
    [TestCase(LedgerAccess.Write)]
    public void A_store_from_a_newer_version_is_refused(LedgerAccess access)
    {
        Fill();
        OpenStore([.. Migrations, "CREATE INDEX later ON ledger_entries (actor);"]).Dispose();

        Assert.That(() => Open(access), Throws.TypeOf<RefusalException>().With.Message.Contains("newer version"));
    }

    [Test]
    public void A_migration_that_fails_changes_nothing()
    {
        var head = Fill()[^1];

        Assert.That(
            () => OpenStore([.. Migrations, "DROP TABLE ledger_blobs; NOT SQL;"]),
            Throws.TypeOf<LedgerException>()
        );
        Assert.That(Audit(head.Hash), Is.Empty);
    }

    [Test]
    public void A_backup_restores_to_a_ledger_that_passes_its_audit_and_can_go_on()
    {
        var head = Fill()[^1];
        using var ledger = Open(LedgerAccess.Read);
        ledger.BackUp(Folder["restored/verifier.db"]);

        Assert.That(Directory.GetFiles(Folder["restored"]), Has.Length.EqualTo(1));
        Assert.That(() => ledger.BackUp(Folder["restored/verifier.db"]), Throws.TypeOf<RefusalException>());
        using var restored = OpenIn(Folder["restored"]);
        Add(restored, "alert", null);
        restored.Commit();
        Assert.That(restored.Audit(head.Hash), Is.Empty);
    }

    [Test]
    public void A_copy_has_the_same_chain_and_can_be_repeated_or_caught_up()
    {
        using var source = OpenIn(Folder["source"]);
        Add(source, "inputs", January, Text("one"));
        source.Commit();
        using var target = Open();
        var (first, again) = (source.CopyTo(target), source.CopyTo(target));
        Add(source, "inputs", February, Text("one"), Text("two"));
        source.Commit();

        Assert.That((first, again, source.CopyTo(target)), Is.EqualTo((1, 0, 1)));
        Assert.That(target.Head!.Hash, Is.EqualTo(source.Head!.Hash));
        Assert.That(target.Audit(source.Head.Hash), Is.Empty);
    }

    [Test]
    public void Nothing_is_copied_onto_another_history_or_from_a_damaged_one()
    {
        Fill();
        using var other = OpenIn(Folder["other"]);
        Add(other, "alert", null);
        other.Commit();
        using var ledger = Open();
        Assert.That(() => other.CopyTo(ledger), Throws.TypeOf<RefusalException>());

        Tamper("DELETE FROM ledger_blobs");
        using var empty = OpenIn(Folder["empty"]);
        Assert.That(
            () => ledger.CopyTo(empty),
            Throws.TypeOf<LedgerException>().With.Message.Contains("fails its audit")
        );
        Assert.That(empty.Head, Is.Null);
    }
}
