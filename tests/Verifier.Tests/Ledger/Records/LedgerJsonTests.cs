using System.Text.Json.Nodes;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Tests.Support;

namespace Verifier.Tests.Ledger.Records;

internal sealed class LedgerJsonTests
{
    private const string Note =
        """{"break_id":"return/Ålesund & Co","decision":"awaiting-correction","cause":"","amount":1.50,"""
        + """
"explanation":"","owner":"","reviewer":"","difference":null,"nature":null,"party":null}
""";

    [Test]
    public void Names_codes_and_scales_are_written_plainly() =>
        Assert.That(
            LedgerJson.Write(new ReviewNote("return/Ålesund & Co", Decision.AwaitingCorrection, "", 1.50m, "", "")),
            Is.EqualTo(Note)
        );

    [Test]
    public void A_type_without_keys_of_the_ledgers_cannot_be_stored() =>
        Assert.That(() => LedgerJson.Write(new Tolerances()), Throws.InvalidOperationException);

    [TestCase("\"amount\":1.50,", "", TestName = "A missing key is not read as its default")]
    [TestCase("\"owner\"", "\"colour\":1,\"owner\"", TestName = "An unknown key is not passed over")]
    [TestCase("\"owner\":\"\"", "\"owner\":null", TestName = "A null is not taken for text")]
    [TestCase("awaiting-correction", "shelved", TestName = "An unknown code is not taken for another")]
    [TestCase(Note, "null", TestName = "An empty record is not read")]
    public void A_record_of_another_shape_is_a_store_failure(string part, string other)
    {
        var json = Note.Replace(part, other, StringComparison.Ordinal);

        Assert.That(() => LedgerJson.Read<ReviewNote>(json), Throws.TypeOf<LedgerException>());
    }

    [Test]
    public void A_finding_is_kept_as_its_kind_and_values() =>
        Assert.That(
            LedgerJson.Write<Finding>(new StalePrice(Party.Manager)),
            Is.EqualTo("""{"finding":"stale-price","party":"manager"}""")
        );

    [TestCase("""{"finding":"stale-price"}""")]
    [TestCase("""{"finding":"stale-price","party":"manager","since":1}""")]
    [TestCase("""{"finding":"fresh-price","party":"manager"}""")]
    [TestCase("5")]
    public void A_finding_of_another_shape_is_a_store_failure(string json) =>
        Assert.That(() => LedgerJson.Read<Finding>(json), Throws.TypeOf<LedgerException>());

    [Test]
    public void Findings_of_a_newer_format_are_not_read()
    {
        var json = JsonNode.Parse(LedgerJson.Write(new Specimens().Make<Findings>()))!;
        json["format"] = FindingsRecord.CurrentFormat + 1;

        Assert.That(
            () => LedgerJson.Read<Findings>(json.ToJsonString()),
            Throws.TypeOf<LedgerException>().With.Message.Contain("newer version")
        );
    }

    [Test]
    public void Every_member_of_what_is_kept_comes_back([Values] bool withNulls)
    {
        RoundTrip<Findings>(withNulls);
        RoundTrip<CarryForward>(withNulls);
        RoundTrip<RevisionRecord>(withNulls);
        RoundTrip<ReviewRecord>(withNulls);
        RoundTrip<EditionRecord>(withNulls);
    }

    private static void RoundTrip<T>(bool withNulls)
    {
        var original = new Specimens(withNulls).Make<T>();

        var back = LedgerJson.Read<T>(LedgerJson.WriteBytes(original));

        Assert.That(Specimens.LeavesOf(back), Is.EqualTo(Specimens.LeavesOf(original)), typeof(T).Name);
    }
}
