using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Differences;

/// <summary>The transfer control, and the causes of what it finds.</summary>
internal sealed class TransferTests
{
    private const string Day = "06-10",
        Later = "06-14";

    private TestFund fund = null!;

    [SetUp]
    public void Open()
    {
        fund = new TestFund();
        fund.Custodian.Values(May, 100_000).Values(June, 100_000).Sends(InputKind.Flows);
        fund.Manager.Sends(InputKind.Transfers);
        fund.Market.Rate(Day, "USD", 8).Rate(June, "USD", 8);
    }

    [TestCase(6, "flow-date 0")]
    [TestCase(7, "")]
    public void A_transfer_dated_on_each_side_of_the_close_is_one_difference_in_one_month(int month, string causes)
    {
        fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Flow("06-28", 200).Values("06-28", 1_200).Values(July, 1_200);
        fund.Manager.Letter("06-30", 200);
        var check = fund.Verify(month).Check(Control.Transfer);
        Assert.That(
            (check.Status, string.Concat(check.Steps())),
            Is.EqualTo((month == 6 ? CheckStatus.Break : CheckStatus.Agreed, causes))
        );
    }

    [TestCase(false, CheckStatus.NotRun)]
    [TestCase(true, CheckStatus.Agreed)]
    public void Silence_from_a_custodian_that_sends_no_flows_is_no_agreement(bool sends, CheckStatus status)
    {
        fund = Family();
        fund.Custodian.Values(May, 100).Values(June, 100).Sends(InputKind.Flows);
        fund.Add(new Sender(Party.Custodian, "south"))
            .Values(May, 100, "B")
            .Values(June, 100, "B")
            .Sends(sends ? InputKind.Flows : InputKind.Values);
        fund.Manager.Sends(InputKind.Transfers);
        var june = fund.Verify();
        Assert.That(
            (june.StatusOf(Control.Transfer, "one"), june.StatusOf(Control.Transfer, "two")),
            Is.EqualTo((CheckStatus.Agreed, status))
        );
        Assert.That(
            june.Remarks.Where(remark => remark.Kind == RemarkKind.NoFlows).SelectMany(remark => remark.Subjects),
            sends ? Is.Empty : Is.EqualTo(["south"])
        );
    }

    [Test]
    public void A_flow_between_the_parties_closes_is_no_difference_in_transfers_that_reverses()
    {
        fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Values("06-28", 1_000).Flow("06-30", 200).Values(July, 1_200);
        fund.Manager.Values(May, 1_000).Values(June, 1_200).Letter("06-30", 200).Values(July, 1_200);
        Assert.That(fund.Verify(7).Reversals.Select(reversal => reversal.Step), Is.EqualTo([Cause.OpeningValue]));
    }

    [Test]
    public void A_flow_after_its_own_custodians_close_is_named_in_the_next_month_too()
    {
        fund = Family();
        fund.Custodian.Values(May, 100).Values("06-28", 100).Flow("06-29", 50).Values(July, 150);
        fund.Add(new Sender(Party.Custodian, "south"))
            .Values(May, 100, "B")
            .Values(June, 100, "B")
            .Values(July, 100, "B");
        Assert.That(
            fund.Verify(7).Remarks.Single(remark => remark.Kind == RemarkKind.FlowAfterClose).To,
            Is.EqualTo(new LocalDate(Year, 6, 29))
        );
    }

    [TestCase(500.99, CheckStatus.Agreed)]
    [TestCase(501, CheckStatus.Agreed)]
    [TestCase(501.01, CheckStatus.Break)]
    public void A_days_net_flow_may_differ_from_the_letter_by_the_rounding_amount(decimal letter, CheckStatus status)
    {
        fund.Custodian.Flow(Day, 800).Flow(Day, -300);
        fund.Manager.Letter(Day, letter);
        var check = fund.Verify().Check(Control.Transfer);
        Assert.That((check.Status, check.Ours, check.Theirs), Is.EqualTo((status, (decimal?)500, (decimal?)letter)));
    }

    [Test]
    public void No_flow_and_an_empty_letter_agree() =>
        Assert.That(fund.Verify().StatusOf(Control.Transfer), Is.EqualTo(CheckStatus.Agreed));

    [Test]
    public void A_flow_that_is_in_no_letter_is_missing()
    {
        fund.Custodian.Flow(Day, 500);
        Breaks("flow-missing 500");
    }

    [Test]
    public void A_letter_that_no_custodian_booked_is_missing()
    {
        fund.Manager.Letter(Day, 500);
        Breaks("flow-missing -500");
    }

    [Test]
    public void A_flow_on_another_date_is_one_cause_of_no_amount()
    {
        fund.Custodian.Flow(Later, 300).Flow(Later, 200);
        fund.Manager.Letter(Day, 500);
        Breaks("flow-date 0");
    }

    [Test]
    public void A_flow_booked_the_wrong_way_is_a_sign()
    {
        fund.Custodian.Flow(Day, -500);
        fund.Manager.Letter(Day, 500);
        Breaks("sign -1000");
    }

    [Test]
    public void A_leg_at_the_inverse_of_its_rate_is_found_among_the_days_others()
    {
        fund.Custodian.Flow(Day, 100, currency: "USD", local: 800, rate: 0.125m).Flow(Day, 600);
        fund.Manager.Letter(Day, 7_000);
        Breaks("fx-inverted -6300"); // 800 x (0.125 - 8)
        Assert.That(fund.Verify().Portfolios[0].Transfers.Single().Party, Is.EqualTo(Party.Custodian));
    }

    [Test]
    public void Any_other_difference_on_one_day_is_an_amount_and_nobodys_fault()
    {
        fund.Custodian.Flow(Day, 540);
        fund.Manager.Letter(Day, 450);
        Breaks("flow-amount 90");
        Assert.That(fund.Verify().Portfolios[0].Transfers.Single().Party, Is.Null);
    }

    [Test]
    public void One_leg_on_another_date_is_a_date_though_the_rest_agrees()
    {
        fund.Custodian.Flow(Day, 300).Flow(Later, 200);
        fund.Manager.Letter(Day, 500);
        Breaks("flow-date 0");
    }

    [Test]
    public void One_leg_booked_the_wrong_way_is_a_sign_though_the_rest_agrees()
    {
        fund.Custodian.Flow(Day, 300).Flow(Day, -200);
        fund.Manager.Letter(Day, 500);
        Breaks("sign -400");
    }

    [Test]
    public void A_flow_beside_one_that_agrees_is_missing()
    {
        fund.Custodian.Flow(Day, 500).Flow(Day, 70);
        fund.Manager.Letter(Day, 500);
        Breaks("flow-missing 70");
    }

    [Test]
    public void Several_faults_in_a_month_are_each_named()
    {
        fund.Custodian.Flow("06-02", 70).Flow(Day, -500).Flow("06-21", 900).Flow("06-28", 41);
        fund.Manager.Letter(Day, 500).Letter("06-18", 900).Letter("06-28", 14);
        Breaks("flow-missing 70", "sign -1000", "flow-date 0", "flow-amount 27");
    }

    private void Breaks(params string[] causes)
    {
        var check = fund.Verify().Check(Control.Transfer);
        Assert.That(check.Status, Is.EqualTo(CheckStatus.Break));
        Assert.That(check.Steps(), Is.EquivalentTo(causes));
    }
}
