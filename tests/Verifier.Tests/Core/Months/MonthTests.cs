using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Months;

/// <summary>Which records make a month: its dates, its values and its flows.</summary>
internal sealed class MonthTests
{
    private readonly Held share = new("X", 100, 10);

    [Test]
    public void A_stated_value_outranks_the_holdings_and_lots_add_up()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, share, share).Holds(June, share, share).Values(June, 2_100);
        Assert.That(fund.Verify().Pct(), Is.EqualTo(5));
    }

    [Test]
    public void A_parent_is_its_childrens_values_and_flows_under_its_own_method()
    {
        var fund = Family(ReturnMethod.ModifiedDietz);
        fund.Custodian.Values(May, 600)
            .Values(May, 400, "B")
            .Flow("06-15", 200)
            .Values("06-15", 800)
            .Values(June, 840)
            .Values(June, 415, "B");
        var june = fund.Verify();
        Assert.That(june.Pct("one"), Is.EqualTo(5)); // 840 / 800
        Assert.That(june.Pct(), Is.EqualTo(5)); // 55 / (1,000 + 200 x 15/30)
    }

    [Test]
    public void A_date_on_which_only_part_of_the_portfolio_has_a_value_cuts_nothing()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600)
            .Values(May, 400, "B")
            .Values("06-15", 700)
            .Values(June, 610)
            .Values(June, 410, "B");
        Assert.That(fund.Verify().Portfolios[0].Working.SubPeriods, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_transfer_between_children_is_no_flow_of_the_parent()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600)
            .Values(May, 400, "B")
            .Flow("06-10", -300)
            .Flow("06-10", 300, "B")
            .Values(June, 310)
            .Values(June, 710, "B");
        Assert.That(fund.Verify().Pct(), Is.EqualTo(2));
    }

    [Test]
    public void A_fee_paid_out_is_a_flow_and_no_loss()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Flow(June, -5).Values(June, 995);
        Assert.That(fund.Verify().Pct(), Is.Zero);
    }

    [Test]
    public void A_flow_after_last_months_close_counts_in_this_month()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Values("06-29", 1_000).Flow(June, 500).Values(July, 1_500);
        Assert.That(fund.Verify().Pct(), Is.Zero);
        Assert.That(fund.Verify(7).Pct(), Is.Zero);
    }

    [Test]
    public void Months_link_into_the_quarter_and_the_quarter_starts_afresh()
    {
        var fund = new TestFund();
        fund.Custodian.Values("03-31", 100)
            .Values("04-30", 110)
            .Values(May, 121)
            .Values(June, 133.1m)
            .Values(July, 146.41m);
        Assert.That(fund.Verify(6, from: 4).Pct(period: ReturnPeriod.Qtd), Is.EqualTo(33.1m));
        Assert.That(fund.Verify(7, from: 4).Pct(period: ReturnPeriod.Qtd), Is.EqualTo(10));
    }

    [Test]
    public void A_period_with_a_month_that_was_never_verified_has_no_return()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100).Values(June, 110);
        var june = fund.Verify();
        Assert.That(new[] { june.Pct(period: ReturnPeriod.Qtd), june.Pct(period: ReturnPeriod.Ytd) }, Is.All.Null);
    }

    [Test]
    public void The_month_may_close_on_any_of_its_last_five_days()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100).Values("06-26", 101);
        Assert.That(fund.Verify().Period.Closing, Is.EqualTo(new LocalDate(Year, 6, 26)));
    }

    [Test]
    public void A_month_with_no_value_in_its_last_five_days_is_refused()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100).Values("06-25", 101);
        Assert.That(
            Refusals.Describe(Assert.Throws<RefusalException>(() => fund.Verify())!),
            Does.Contain("2021-06-25")
        );
    }

    [TestCase("07-31", false)]
    [TestCase("07-29", true)]
    public void Parties_may_date_one_close_differently_and_a_business_day_between_is_remarked(
        string theirs,
        bool isRemarked
    )
    {
        var fund = new TestFund();
        fund.Custodian.Values(June, 100).Values(July, 101);
        fund.Manager.Values(June, 100).Values(theirs, 101);
        var july = fund.Verify(7, from: 7);
        Assert.That(july.StatusOf(Control.MarketValue), Is.EqualTo(CheckStatus.Agreed));
        Assert.That(july.Remarks.Any(remark => remark.Kind == RemarkKind.ClosingDatesDiffer), Is.EqualTo(isRemarked));
    }

    [Test]
    public void Two_custodians_closes_make_one_value()
    {
        var fund = Family();
        fund.Custodian.Values(June, 600).Values(July, 606);
        fund.Add(new Sender(Party.Custodian, "south")).Values(June, 400, "B").Values("07-31", 404, "B");
        var july = fund.Verify(7, from: 7);
        Assert.That(july.Pct(), Is.EqualTo(1));
        Assert.That(july.StatusOf(Control.Completeness, "two"), Is.EqualTo(CheckStatus.Agreed));
    }

    [Test]
    public void An_account_that_opens_in_the_month_starts_at_its_first_flow()
    {
        var fund = Family();
        fund.Lives["B"] = new AccountLife(new LocalDate(Year, 6, 15), null);
        fund.Custodian.Values(May, 600).Flow("06-15", 400, "B").Values(June, 600).Values(June, 408, "B");
        var june = fund.Verify();
        Assert.That(june.Pct("two"), Is.EqualTo(2));
        Assert.That(june.Checks.Where(check => check.Status == CheckStatus.Break), Is.Empty);
    }

    [Test]
    public void A_return_that_cannot_be_computed_names_the_portfolio_and_the_month()
    {
        var fund = new TestFund
        {
            Portfolios = [new(new PortfolioId(Whole), [new AccountId("A")], [], null, ReturnMethod.Bai)],
        };
        fund.Custodian.Values(May, 100).Flow("06-15", 50).Values(June, -10);
        fund.Manager.Quotes(-100.00m);
        var june = fund.Verify();
        Assert.That(English.Of(june.Check(Control.Return).Gap?.Reason), Does.Contain(Whole).And.Contain("2021-06"));
        Assert.That(june.Status, Is.EqualTo(MonthStatus.Incomplete));
    }

    [Test]
    public void Each_of_two_equal_items_needs_its_own_match() =>
        Assert.That("aab".Without("ab", letter => letter), Is.EqualTo("a".ToList()));
}
