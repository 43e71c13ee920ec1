using System.IO.Compression;
using Verifier.Core.Values;
using Verifier.Ledger;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Tests.Ledger;

internal sealed class EvidencePackageTests() : StoreFixture(StoreKind.Sqlite)
{
    private string Zip => Folder["evidence/february.zip"];

    [Test]
    public void A_month_is_tied_to_a_later_anchor_without_showing_the_other_months()
    {
        var entries = Export("inbox/holdings.csv");
        using var package = EvidencePackage.Open(Zip);

        Assert.That(package.FundId, Is.EqualTo(Fund));
        Assert.That(package.Entries.Single(), Is.EqualTo(entries[2]).UsingPropertiesComparer());
        Assert.That(package.ReadBlob(entries[2].Blobs[0]), Is.EqualTo("february's holdings"u8.ToArray()));
        Assert.That(() => package.ReadBlob(entries[0].Blobs[0]), Throws.TypeOf<LedgerException>());
        Assert.That(package.Audit(entries[3].Hash), Is.Empty);
        Assert.That(package.Audit(new string('a', 64)), Has.One.Contains("not in the chain"));
    }

    [Test]
    public void Copies_unpack_inside_their_folder_and_never_onto_each_other()
    {
        Export("../market/fx.csv", "/market/FX.csv", @"C:\in\a?.csv", "..");
        using var zip = ZipFile.OpenRead(Zip);

        Assert.That(
            zip.Entries.Select(file => file.FullName)
                .Where(name => name.StartsWith("files/", StringComparison.Ordinal)),
            Is.EquivalentTo(
                new[] { "files/market/fx.csv", "files/market/FX (2).csv", "files/C_/in/a_.csv", "files/unnamed" }
            )
        );
    }

    [TestCase("files/holdings.csv", "february", "March", "files/holdings.csv has been altered")]
    [TestCase("blobs/", "february", "March", "has been altered")]
    [TestCase("manifest.json", "1.50", "1.51", "Entry 3 (inputs 2024-02) has been altered")]
    [TestCase("manifest.json", "\"digests\":[\"", "\"digests\":[\"0", "do not lead to the head")]
    [TestCase("manifest.json", "\"format\":1,\"fund\":\"E", "\"format\":1,\"fund\":\"e", "has been altered")]
    [TestCase("manifest.json", "files/holdings", "files/other", "files/other.csv is missing")]
    [TestCase("manifest.json", "files/holdings", "files/other", "files/holdings.csv was added")]
    public void A_change_to_any_file_shows(string file, string old, string replacement, string sign)
    {
        Export("holdings.csv");
        Edit(file, old, replacement);
        using var package = EvidencePackage.Open(Zip);

        Assert.That(package.Audit(null), Has.Some.Contains(sign));
    }

    [TestCase("\"format\":1", "\"format\":2", "newer version")]
    [TestCase("\"entries\":[", "\"entries\":[null,", "incomplete")]
    [TestCase("{", "", "cannot be read")]
    public void A_manifest_that_cannot_be_understood_is_refused(string old, string replacement, string reason)
    {
        Export();
        Edit("manifest.json", old, replacement);

        Assert.That(() => EvidencePackage.Open(Zip), Throws.TypeOf<RefusalException>().With.Message.Contains(reason));
    }

    [Test]
    public void A_file_that_is_no_zip_is_refused() =>
        Assert.That(() => EvidencePackage.Open(Folder.Write("letter.zip", "text")), Throws.TypeOf<RefusalException>());

    [Test]
    public void An_export_that_fails_leaves_no_file()
    {
        Fill();
        Tamper("DELETE FROM ledger_blobs");
        using var ledger = Open(LedgerAccess.Read);

        Assert.That(() => EvidencePackage.Write(Zip, ledger, ledger.Entries(), []), Throws.TypeOf<LedgerException>());
        Assert.That(Directory.GetFiles(Folder["evidence"]), Is.Empty);
    }

    private IReadOnlyList<Entry> Export(params string[] names)
    {
        var entries = Fill();
        using var ledger = Open(LedgerAccess.Read);
        EvidencePackage.Write(
            Zip,
            ledger,
            ledger.Entries(month: February),
            names.Select(name => (name, entries[2].Blobs[0]))
        );
        return entries;
    }

    private void Edit(string name, string old, string replacement)
    {
        using var zip = ZipFile.Open(Zip, ZipArchiveMode.Update);
        using var stream = zip.Entries.Single(file => file.FullName.StartsWith(name, StringComparison.Ordinal)).Open();
        var text = new StreamReader(stream).ReadToEnd();
        stream.SetLength(0);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(text.Replace(old, replacement, StringComparison.Ordinal)));
    }
}
