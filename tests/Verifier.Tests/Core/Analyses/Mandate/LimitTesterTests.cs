using System.Text;
using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Intake.Rules;

namespace Verifier.Tests.Core.Analyses.Mandate;

/// <summary>What a limit can say when some of its data is lacking. Z's class and rating are not given.</summary>
internal sealed class LimitTesterTests
{
    private const string Holdings = """
        security,kind,issuer,rating,market_value
        X,share,Alder,A,45
        Y,share,alder,BB,25
        B,bond,Birch,AAA,20
        Z,,Cedar,,10

        """;

    // The shares are 70% for certain, and 80% if Z is one.
    [TestCase("max: 65", LimitStatus.Breach)]
    [TestCase("max: 75", LimitStatus.NotMeasurable)]
    [TestCase("min: 75", LimitStatus.NotMeasurable)]
    public void What_is_known_may_pass_a_ceiling_but_proves_nothing_else(string bound, LimitStatus status) =>
        Assert.That(Test($"kind: share, where: {{kind: share}}, of: nav, {bound}").Status, Is.EqualTo(status));

    [Test]
    public void A_limit_that_cannot_be_measured_shows_no_value_and_names_its_column()
    {
        var result = Test("kind: share, where: {kind: share}, of: nav, max: 75");

        using var all = Assert.EnterMultipleScope();
        Assert.That(result.Value, Is.Null);
        Assert.That(result.Behind, Is.Empty);
        Assert.That(result.Needs, Is.EqualTo(new NeedsColumn("kind")));
    }

    [Test]
    public void One_holding_under_a_floor_is_a_breach_whatever_the_others_lack()
    {
        var result = Test("kind: rating, column: rating, floor: BBB-");

        Assert.That((result.Status, result.Behind.Single().Value), Is.EqualTo((LimitStatus.Breach, 25m)));
    }

    [Test]
    public void A_group_is_one_whatever_its_letter_case_and_the_largest_comes_first()
    {
        var result = Test("kind: largest, by: issuer, of: nav, max: 60");

        using var all = Assert.EnterMultipleScope();
        Assert.That(result.Behind.Select(group => group.Value), Is.EqualTo([45m + 25, 20, 10]));
        Assert.That(result.Headroom, Is.EqualTo(60 - 70));
    }

    private static LimitResult Test(string limit)
    {
        var yaml = $"amounts: {{nav: {{}}}}\nlimits:\n  it: {{{limit}}}\n";
        var rules = MandateReader.Read("rules.yaml", Encoding.UTF8.GetBytes(yaml));
        var source = new Source(Party.Custodian, "north", InputKind.Holdings);
        var options = new ReadOptions(source, new Symbols()) { Facts = [.. rules.Reads] };
        var book = BookReader.Read(InputFile.FromBytes("held.csv", Encoding.UTF8.GetBytes(Holdings)), options).Book;

        var data = MandateData.Of(rules, book.Holdings.Groups, benchmark: [], reference: [], returns: [], date: null);
        return new LimitTester(data).Test(rules.Limits.Single());
    }
}
