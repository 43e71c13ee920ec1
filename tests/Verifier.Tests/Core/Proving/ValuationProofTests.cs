using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Proving;

internal sealed class ValuationProofTests
{
    private static readonly Held Rest = new("REST", 9_000, 100),
        Share = new("X", 1_000, 100);
    private static readonly Held Bond = new("B", 100_000, 100)
    {
        Class = "bond",
        Factor = 0.01m,
        Accrued = 0,
    };
    private static readonly Held InDollars = new("US", 100, 100, "USD", 10);

    // 100,000 of a million is in the share, so 25 bp of its price is 250, and the control's limit is about 100.
    [TestCase(100.25, Agreed)]
    [TestCase(100.26, Break, "error both price X 260")]
    public void A_price_that_both_share_is_an_error_once_it_is_beyond_the_limit(
        decimal price,
        CheckStatus status,
        params string[] happened
    )
    {
        var fund = Both(Share with { Price = price + 0.000m });
        fund.Market.Price(June, "X", 100);
        var june = fund.Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.EqualTo(happened));
        Assert.That(june.StatusOf(Control.Valuation), Is.EqualTo(status));
        Assert.That(june.StatusOf(Control.MarketValue), Is.EqualTo(Agreed));
    }

    [TestCase(10.0500)]
    [TestCase(10.0510, "error both fx-rate US 510")]
    public void So_is_a_rate(decimal rate, params string[] happened)
    {
        var fund = Both(InDollars with { Rate = rate + 0.0000m }, InDollars);
        fund.Market.Rate(May, "USD", 10).Rate(June, "USD", 10);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(happened));
    }

    [TestCase(100_001)]
    [TestCase(100_001.01, "error both stated-value X 1.01")]
    public void So_is_a_value_that_does_not_multiply_out(decimal stated, params string[] happened) =>
        Assert.That(Both(Share with { Stated = stated }).Verify().Happened(), Is.EqualTo(happened));

    [Test]
    public void Errors_that_offset_are_added_without_sign_and_the_share_with_a_price_is_given()
    {
        var fund = Holding([Rest, Share], [Rest, Share]);
        Held[] june = [Rest with { Stated = 899_940 }, Share with { Stated = 100_060 }];
        fund.Custodian.Holds(July, june);
        fund.Manager.Holds(July, june);
        fund.Market.Price(July, "X", 100);
        var check = fund.Verify(7).Check(Control.Valuation);
        Assert.That((check.Status, check.Difference, check.CoveredPct), Is.EqualTo((Break, 120m, 10.006m)));
    }

    [TestCase(103, 100, "error custodian price X 3000")]
    [TestCase(100, 103, "error manager price X 3000")]
    [TestCase(103, 106, "error both price X 3000")]
    [TestCase(100.2, 99.8)]
    public void The_market_says_who_is_wrong(decimal ours, decimal theirs, params string[] happened)
    {
        var fund = Each(Share with { Price = 90 }, Share with { Price = ours }, Share with { Price = theirs });
        fund.Market.Price(June, "X", 100);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(happened));
    }

    [Test]
    public void A_price_that_stood_still_is_not_stale_if_the_markets_did_too()
    {
        var fund = Each(Share, Share, Share with { Price = 104 });
        fund.Market.Price(June, "X", 100);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(["error manager price X 4000"]));
    }

    [Test]
    public void Without_a_market_price_one_that_stood_still_is_a_remark_and_no_break()
    {
        var june = Holding([Share], [Share]).Verify();
        Assert.That(june.StatusOf(Control.Valuation), Is.EqualTo(Agreed));
        Assert.That(
            june.Remarks.Select(remark => English.Of(remark.Detail)),
            Has.One.Contains("last month's in 1 row").And.One.Contains("X plc")
        );
    }

    [TestCase(100_000, 98, 0.008, TestName = "The factor in the price factor")]
    [TestCase(80_000, 98, 0.01, TestName = "The factor in the quantity")]
    [TestCase(100_000, 78.4, 0.01, TestName = "The factor in the price")]
    [TestCase(80_000, 0.98, 1, TestName = "A price for one unit")]
    public void A_bond_may_be_quoted_in_any_way(decimal quantity, decimal price, decimal factor)
    {
        var bond = Bond with { Quantity = quantity, Price = price, Factor = factor };
        var fund = Both(bond, bond);
        fund.Market.Price(June, "B", 98, factor: 0.8m);
        var june = fund.Verify();

        // The bond is 78,400 of 978,400.
        Assert.That(june.Happened(), Is.Empty);
        Assert.That(june.Check(Control.Valuation).CoveredPct, Is.EqualTo(8.013m).Within(0.001m));
    }

    [Test]
    public void A_pool_factor_that_was_not_brought_up_to_date_is_an_error()
    {
        var fund = Both(Bond with { Factor = 0.008m }, Bond with { Factor = 0.008m });
        fund.Market.Price(June, "B", 100, factor: 0.75m);
        Assert.That(fund.Verify().Exceptions.Single().OurError, Is.EqualTo(5_000));
    }

    [TestCase("06-29", 104, null, 0, TestName = "An older price that differs")]
    [TestCase("06-29", 100, null, 10, TestName = "An older price that agrees")]
    [TestCase("06-30", 12, "EUR", 0, TestName = "A price in another currency")]
    public void A_price_that_cannot_show_a_fault_covers_only_what_it_bears_out(
        string day,
        decimal price,
        string? currency,
        decimal coveredPct
    )
    {
        var fund = Both(Share);
        fund.Market.Price(day, "X", price, currency);
        var june = fund.Verify();
        Assert.That((june.Happened().Length, june.Check(Control.Valuation).CoveredPct), Is.EqualTo((0, coveredPct)));
    }

    [Test]
    public void The_vendor_may_use_the_number_inside_the_custodians_isin()
    {
        var share = Share with { Security = "US0378331005" };
        var fund = Both(share with { Price = 110 }, share);
        fund.Market.Price(June, "037833100", 100);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(["error both price US0378331005 10000"]));
    }

    [Test]
    public void A_wrong_price_beside_a_right_value_is_one_error_that_needs_no_correction()
    {
        var fund = Both(Share with { Price = 110, Stated = 100_000 });
        fund.Market.Price(June, "X", 100);
        var june = fund.Verify();
        Assert.That(june.Happened(), Is.EqualTo(["error both stated-value X 10000"]));
        Assert.That(june.Conclusion().CorrectedPct, Is.Zero);
    }

    [Test]
    public void A_dividend_inside_a_value_is_no_fault_where_the_manager_has_it_on_a_line()
    {
        var due = new Held("DIV-X", 2_000, 1) { Class = "accrual" };
        var fund = Holding([Rest, Share with { Stated = 102_000 }], [Rest, Share, due]);
        var june = fund.Verify();
        Assert.That((june.Happened().Length, june.StatusOf(Control.Valuation)), Is.EqualTo((0, Agreed)));
    }

    [Test]
    public void A_wrong_rate_is_one_exception_however_many_rows_have_it()
    {
        Held[] right = [InDollars, InDollars with { Security = "US2", Name = "Other" }, Held.Cash(500, "USD", 10)];
        var fund = Holding(right, right);
        fund.Custodian.Holds(July, right.Select(line => line with { Rate = 11 }));
        fund.Manager.Holds(July, right);
        fund.Market.Rate(May, "USD", 10).Rate(June, "USD", 10).Rate(July, "USD", 10);
        Assert.That(fund.Verify(7).Happened(), Is.EqualTo(["error custodian fx-rate 20500"]));
    }

    [Test]
    public void The_first_month_opens_from_a_corrected_value_too()
    {
        var fund = Both(Share, Share with { Price = 110 });
        fund.Market.Price(May, "X", 100).Price(June, "X", 100);
        var june = fund.Verify();
        Assert.That(june.Happened(), Is.EqualTo(["reversal both price X 10000"]));
        Assert.That(june.Conclusion().CorrectedPct, Is.Zero);
    }

    [Test]
    public void A_shared_error_is_not_taken_for_mended_when_the_market_has_no_price()
    {
        var fund = Both(Share with { Price = 110 });
        fund.Custodian.Holds(July, Rest, Share with { Price = 110 });
        fund.Manager.Holds(July, Rest, Share with { Price = 110 });
        fund.Market.Price(June, "X", 100);
        var july = fund.Verify(7);
        Assert.That(july.Happened(), Is.EqualTo(["error both price X 10000"]));
        Assert.That(july.Conclusion().CorrectedPct, Is.Zero);
    }

    // The share is split in two. Whether or not its price has followed, the holding is worth 100,000.
    [TestCase(50, 50_000)]
    [TestCase(100, 0)]
    public void A_split_that_both_have_missed_is_one_error(decimal price, decimal correction)
    {
        var fund = Both(Share with { Price = price });
        fund.Market.Event("06-10", "X", "split", 2).Price(June, "X", 50);
        var june = fund.Verify();
        Assert.That(june.Happened(), Is.EqualTo(["error both corporate-action X 50000"]));
        Assert.That(-june.Exceptions[0].OurError, Is.EqualTo(correction));
    }

    [Test]
    public void A_control_that_is_turned_off_is_not_run_and_finds_nothing()
    {
        var fund = Both(Share with { Stated = 150_000 });
        fund.ControlsOff = [Control.Valuation];
        var june = fund.Verify();
        Assert.That(English.Of(june.Check(Control.Valuation).Gap?.Reason), Is.EqualTo("the fund file turns it off"));
        Assert.That(june.Happened(), Is.Empty);
    }

    private static TestFund Both(Held inJune, Held? inMay = null) => Each(inMay ?? Share, inJune, inJune);

    private static TestFund Each(Held inMay, Held ours, Held theirs)
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Rest, inMay).Holds(June, Rest, ours);
        fund.Manager.Holds(May, Rest, inMay).Holds(June, Rest, theirs);
        return fund;
    }
}
