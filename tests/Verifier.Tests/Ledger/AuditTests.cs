using Verifier.Ledger.Chain;

namespace Verifier.Tests.Ledger;

[TestFixture(StoreKind.Sqlite)]
[TestFixture(StoreKind.Postgres)]
internal sealed class AuditTests(StoreKind kind) : StoreFixture(kind)
{
    [Test]
    public void An_untouched_ledger_passes_with_any_of_its_hashes_as_typed_from_paper()
    {
        var entries = Fill();
        Tamper("UPDATE ledger_entries SET actor = actor");

        Assert.That(Audit(entries[^1].Hash), Is.Empty);
        Assert.That(Audit(entries[0].Hash[..16].ToUpperInvariant().Insert(8, " ")), Is.Empty);
        Assert.That(Audit(entries[0].Hash[..3]), Has.One.Contains("too short"));
    }

    [Test]
    public void Altering_any_column_of_any_entry_shows(
        [Values("fund", "kind", "month", "at", "actor", "body", "blobs", "previous_hash", "hash")] string column
    )
    {
        var head = Fill()[^1];
        for (var sequence = 1L; sequence <= head.Sequence; sequence++)
        {
            Tamper($"UPDATE ledger_entries SET {column} = {column} || ' ' WHERE sequence = @p0", sequence);
            // To give the newest entry to another fund is to cut it off, which only an anchor is sure to show.
            Assert.That(Audit(column == "fund" ? head.Hash : null), Is.Not.Empty, $"entry {sequence}");
            Tamper($"UPDATE ledger_entries SET {column} = rtrim({column})");
            Assert.That(Audit(), Is.Empty);
        }
    }

    [TestCase("UPDATE ledger_entries SET sequence = 9 WHERE sequence = 4", "Entries 4 to 8 are missing")]
    [TestCase("UPDATE ledger_entries SET sequence = -1 WHERE sequence = 4", "Entry -1 (alert) has been altered")]
    [TestCase("DELETE FROM ledger_entries WHERE sequence = 1", "Entry 1 is missing")]
    [TestCase("DELETE FROM ledger_entries WHERE sequence = 2", "Entry 2 is missing")]
    [TestCase("DELETE FROM ledger_entries WHERE sequence >= 3", "No entry refers to")]
    [TestCase(
        "INSERT INTO ledger_entries SELECT fund, 5, kind, month, at, actor, body, blobs, hash, "
            + "hash FROM ledger_entries WHERE sequence = 4",
        "Entry 5 (alert) has been altered"
    )]
    [TestCase("DELETE FROM ledger_blobs", "is missing. Entry 3 (inputs 2024-02) refers to it")]
    [TestCase("UPDATE ledger_blobs SET fund = 'another'", "is missing")]
    [TestCase("UPDATE ledger_blobs SET hash = hash || '0'", "is missing")]
    [TestCase("UPDATE ledger_blobs SET part = 1", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET length = length - 1", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET length = length + 1", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET length = 99999999999", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET checksum = hash", "has been altered")]
    [TestCase("UPDATE ledger_blobs SET content = 'text'", "has been altered")]
    [TestCase(
        "INSERT INTO ledger_blobs SELECT fund, hash, 1, length, checksum, content FROM ledger_blobs",
        "has been altered"
    )]
    [TestCase(
        "INSERT INTO ledger_blobs SELECT fund, checksum, part, length, checksum, content FROM ledger_blobs",
        "No entry refers to"
    )]
    [TestCase("ALTER TABLE ledger_entries RENAME COLUMN body TO text", "damaged")]
    public void Tampering_is_told_in_words(string sql, string sign)
    {
        Fill();
        Tamper(sql);

        Assert.That(Audit(), Has.Some.Contains(sign));
    }

    [Test]
    public void A_dropped_table_is_a_sign_and_no_exception()
    {
        Fill();
        Run("DROP TABLE ledger_blobs");

        Assert.That(Audit(), Has.Some.Contains("ledger_blobs"));
    }

    [Test]
    public void A_file_swapped_together_with_its_checksum_is_neither_passed_nor_read()
    {
        var hash = Fill()[0].Blobs[0];
        var forged = Text("january's HOLDINGS").ToRows().Single();
        Tamper(
            "UPDATE ledger_blobs SET content = @p0, checksum = @p1 WHERE hash = @p2",
            forged.Content,
            forged.Checksum,
            hash
        );

        using var ledger = Open();
        Assert.That(ledger.Audit(null), Has.One.Contains($"{hash} has been altered"));
        Assert.That(() => ledger.ReadBlob(hash), Throws.TypeOf<LedgerException>());
    }

    [Test]
    public void An_entry_altered_with_a_fitting_hash_breaks_the_next_link()
    {
        var forged = EntryRow.Of(Fund, Fill()[1] with { Body = "{}" });
        Tamper(
            "UPDATE ledger_entries SET body = '{}', hash = @p0 WHERE sequence = 2",
            EntryRow.Link(forged.PreviousHash, forged.Digest())
        );

        Assert.That(Audit(), Has.One.StartsWith("Entry 3 (inputs 2024-02) does not follow"));
    }

    [Test]
    public void Cutting_off_the_newest_entry_shows_against_the_letters_anchor()
    {
        var anchor = Fill()[^1].Hash;
        Tamper("DELETE FROM ledger_entries WHERE sequence = 4");

        Assert.That(Audit(anchor), Has.One.Contains("is not in the chain"));
    }

    [Test]
    public void No_work_is_built_on_an_altered_entry()
    {
        Fill();
        Tamper("UPDATE ledger_entries SET body = '{}' WHERE sequence = 2");

        using var ledger = Open();
        Assert.That(() => ledger.Entries("result"), Throws.TypeOf<LedgerException>().With.Message.Contains("Entry 2"));
    }
}
