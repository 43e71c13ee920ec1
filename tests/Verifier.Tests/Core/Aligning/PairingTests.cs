using Verifier.Core.Aligning;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Aligning;

/// <summary>One security under two codes is one position, and a doubtful pair is not made.</summary>
internal sealed class PairingTests
{
    private const string Apple = "US0378331005";

    private static readonly Held Share = new(Apple, 1_000, 150) { Name = "Apple Inc" };

    [TestCase("037833100", null, "Something else", AlignmentKind.CodeInside)]
    [TestCase("US0378331005.XNAS", null, "Something else", AlignmentKind.CodeInside)]
    [TestCase("K-17", "2046251", "Something else", AlignmentKind.SharedIdentifier)]
    [TestCase("K-17", null, "APPLE INCORPORATED.", AlignmentKind.Name)]
    public void Two_codes_are_paired_on_evidence_that_is_kept(
        string code,
        string? sedol,
        string name,
        AlignmentKind evidence
    )
    {
        var june = Holding(
                [Share with { Sedol = sedol }],
                [Share with { Security = code, Sedol = sedol, Name = name, Price = 150.1m }]
            )
            .Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.Empty);
        Assert.That(june.Noise(), Is.EquivalentTo(["method price 1", "method identifier 1"]));
        Assert.That(
            june.Alignments.Listed.Select(one => (one.Kind, one.Theirs.Origins.Single().ToString())),
            Is.EqualTo([(evidence, "2021-06/bank-holdings.csv:2")])
        );
    }

    [Test]
    public void A_pairs_own_difference_keeps_its_cause() =>
        Assert.That(
            Holding([Share], [Share with { Security = "037833100", Quantity = 1_100 }]).Verify().Happened(),
            Is.EqualTo([$"open quantity {Apple} 15000"])
        );

    [Test]
    public void A_name_that_fits_two_candidates_pairs_with_neither()
    {
        Held[] theirs =
        [
            Share with
            {
                Security = "K-1",
                Price = 150.1m,
            },
            Share with
            {
                Security = "K-2",
                Price = 149.9m,
            },
        ];

        var june = Holding([Share], theirs).Verify();

        Assert.That(june.Alignments.Listed.Select(one => one.Kind), Has.None.EqualTo(AlignmentKind.Name));
        Assert.That(june.StatusOf(Control.Quantity), Is.EqualTo(CheckStatus.Break));
    }

    [Test]
    public void A_pair_made_by_name_holds_when_the_quantities_later_part()
    {
        var own = Share with { Security = "K-17", Name = "APPLE INC." };
        var fund = Holding([Share], [own]);
        fund.Custodian.Holds(July, Share);
        fund.Manager.Holds(July, own with { Quantity = 1_300 });

        Assert.That(fund.Verify(month: 7).Happened(), Has.One.Items.And.One.EndsWith($"quantity {Apple} 45000"));
    }

    [Test]
    public void A_code_that_changes_between_months_breaks_no_continuity()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Share with { Security = "OLD" })
            .Sends(InputKind.Transactions)
            .Holds(June, Share with { Price = 153 });

        Assert.That(fund.Verify().StatusOf(Control.Continuity), Is.EqualTo(CheckStatus.Agreed));
    }

    [TestCase("N/A")]
    [TestCase("1.23E+11")]
    public void Two_things_under_a_placeholder_are_kept_apart(string code)
    {
        Held birch = new(code, 100, 10) { Name = "Birch Holding" },
            cedar = new(code, 200, 10) { Name = "Cedar Mining" };

        // Added up, the two sides would agree.
        var june = Holding([birch, cedar], [birch with { Quantity = 150 }, cedar with { Quantity = 150 }]).Verify();

        Assert.That(june.StatusOf(Control.Quantity), Is.EqualTo(CheckStatus.Break));
        Assert.That(Holding([birch, cedar], [cedar, birch]).Verify().Happened(), Is.Empty);
    }
}
