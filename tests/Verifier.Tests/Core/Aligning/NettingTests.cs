using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Aligning;

/// <summary>The same thing, laid out in another way, is no difference.</summary>
internal sealed class NettingTests
{
    private static readonly Held Share = new("X", 10_000, 100),
        Bond =
            new("B", 1_000_000, 98)
            {
                Class = "bond",
                Factor = 0.01m,
                Accrued = 12_000,
            },
        Future = new("FUT", 10, 500) { Class = "derivative", Stated = 300 };

    private static IEnumerable<TestCaseData> Layouts()
    {
        static TestCaseData Case(string name, Held[] ours, Held[] theirs) =>
            new TestCaseData(ours, theirs).SetArgDisplayNames(name);
        static Held Line(string code, decimal amount, string assetClass) => new(code, amount, 1) { Class = assetClass };

        yield return Case(
            "cash in two lines",
            [Held.Cash(900)],
            [Line("CURRENT", 600, "cash"), Line("DEPOSIT", 300, "cash")]
        );
        yield return Case(
            "balances known only by their names",
            [Held.Cash(900)],
            [
                Line("1910", 600, "") with
                {
                    Name = "Current account",
                },
                Line("1920", 300, "") with
                {
                    Name = "Overnight deposit",
                },
            ]
        );
        yield return Case("a payable netted", [Held.Cash(900), Line("PAYABLE", -400, "accrual")], [Held.Cash(500)]);
        yield return Case(
            "a dividend as a line",
            [Share with { Accrued = 700 }],
            [Share, Line("DIVIDENDS", 700, "accrual")]
        );
        yield return Case("interest inside the value", [Bond], [Bond with { Accrued = null, Stated = Bond.Value }]);
        yield return Case(
            "a pool factor in the quantity",
            [Bond with { Factor = 0.005m }],
            [Bond with { Quantity = 500_000 }]
        );
        yield return Case(
            "a forward as legs",
            [new("FWD-BUY", 1, 80_500) { Class = "derivative" }, new("FWD-SELL", -1, 80_000) { Class = "derivative" }],
            [new("FWD", 1, 500) { Class = "derivative" }]
        );
        yield return Case(
            "a price shown short",
            [Share with { Price = 100.004m }],
            [Share with { Price = 100.00m, Stated = 1_000_040 }]
        );
    }

    [TestCaseSource(nameof(Layouts))]
    public void A_layout_breaks_nothing_and_blames_nobody(Held[] ours, Held[] theirs)
    {
        foreach (var june in new[] { Holding(ours, theirs).Verify(), Holding(theirs, ours).Verify() })
        {
            Assert.That(june.Happened(), Is.Empty);
            Assert.That(
                june.Checks.Where(check => check.Status == CheckStatus.Break).Select(check => check.Id),
                Is.Empty
            );
        }
    }

    [Test]
    public void A_position_that_one_side_lacks_takes_its_dividend_line_with_it() =>
        Assert.That(
            Holding([Bond, Share, new("DIV-X", 700, 1) { Class = "accrual" }], [Bond]).Verify().Happened(),
            Is.EqualTo(["open missing-position X 1000700"])
        );

    [Test]
    public void Cash_in_two_currencies_does_not_offset() =>
        Assert.That(
            Holding([Held.Cash(8_000), Held.Cash(0, "USD", 8)], [Held.Cash(0), Held.Cash(1_000, "USD", 8)])
                .Verify()
                .Happened(),
            Is.Not.Empty.And.All.StartsWith("open cash-gap")
        );

    [Test]
    public void An_opposite_future_breaks_the_quantity_at_equal_values()
    {
        var june = Holding([Share, Future], [Share, Future with { Quantity = -10 }]).Verify();

        Assert.That(
            (june.StatusOf(Control.MarketValue), june.StatusOf(Control.Quantity)),
            Is.EqualTo((CheckStatus.Agreed, CheckStatus.Break))
        );
    }

    [Test]
    public void A_missed_split_breaks_the_quantity_at_equal_values()
    {
        var june = Holding([Share with { Quantity = 20_000, Price = 50 }], [Share]).Verify();

        Assert.That(
            (june.StatusOf(Control.Position), june.StatusOf(Control.Quantity)),
            Is.EqualTo((CheckStatus.Agreed, CheckStatus.Break))
        );
        Assert.That(june.Happened(), Has.One.Items.And.One.StartsWith("open quantity X"));
    }

    [TestCase(100_090, false)]
    [TestCase(100_110, true)]
    public void Derivatives_values_are_method_within_the_models_limit(decimal theirs, bool isOpen) =>
        Assert.That(
            Holding([Share, Future with { Stated = 100_000 }], [Share, Future with { Stated = theirs }])
                .Verify()
                .Happened()
                .Any(one => one.StartsWith("open derivative-value", StringComparison.Ordinal)),
            Is.EqualTo(isOpen)
        );

    [Test]
    public void Quantities_in_thousands_throughout_are_said_once()
    {
        var ours = Enumerable.Range(1, 30).Select(at => new Held($"S{at}", at * 7_000, 20 + at)).ToArray();

        var june = Holding(
                ours,
                [.. ours.Select(held => held with { Quantity = held.Quantity / 1_000, Stated = held.Value })]
            )
            .Verify();

        Assert.That(
            june.Remarks.Where(remark => remark.Kind == RemarkKind.WholeFile)
                .Select(remark => English.Of(remark.Detail)),
            Has.One.Items.And.One.Contains("thousands")
        );
        Assert.That(june.Happened(), Has.Length.LessThanOrEqualTo(1));
    }
}
