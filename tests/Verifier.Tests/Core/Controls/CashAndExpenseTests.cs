using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

/// <summary>A fund of a million, with 100,000 of it in cash.</summary>
internal sealed class CashAndExpenseTests
{
    private static readonly Held Share = new("X", 9_000, 100);

    [TestCase(1)]
    [TestCase(1.01, "error both cash-gap CASH-NOK 1.01")]
    public void Cash_that_does_not_roll_is_an_error_beyond_rounding(decimal gap, params string[] happened) =>
        Assert.That(WithCash(100_000 - gap).Verify().Happened(), Is.EqualTo(happened));

    [TestCase("custody fee", 1_000, Agreed)]
    [TestCase("custody fee", 1_000.01, Break)]
    [TestCase("misc", 5_000, Break)]
    [TestCase("variation margin", 5_000, Agreed)]
    public void Expenses_may_be_ten_basis_points_of_the_opening_value(string type, decimal paid, CheckStatus status)
    {
        var fund = WithCash(100_000 - paid);
        fund.Custodian.Pays("06-15", type, -paid);
        Assert.That(fund.Verify().StatusOf(Control.Expense), Is.EqualTo(status));
    }

    [Test]
    public void A_large_fee_that_stays_in_the_return_leaves_the_verdict_open()
    {
        var fund = WithCash(96_000);
        fund.Custodian.Pays("06-15", "fee", -4_000);
        fund.Manager.Quotes(-0.40m);
        var june = fund.Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.EqualTo(["open expense 4000"]));
        Assert.That((june.Conclusion().Verdict, june.Conclusion().OpenBp), Is.EqualTo((Verdict.Open, 40m)));
        Assert.That(
            june.Remarks.Select(remark => English.Of(remark.Detail)),
            Has.One.Contains("fees of 4,000.00 are transactions and no flows")
        );
    }

    [Test]
    public void A_fee_that_is_a_flow_too_counts_once()
    {
        var fund = WithCash(99_200);
        fund.Custodian.Pays("06-15", "fee", -800).Flow("06-15", -800, type: "fee");
        Assert.That(fund.Verify().Check(Control.Expense).Difference, Is.EqualTo(800));
    }

    [Test]
    public void Money_that_comes_in_under_an_unknown_word_is_told_to_the_ministry()
    {
        var fund = WithCash(105_000);
        fund.Custodian.Pays("06-15", "other", 5_000);
        Assert.That(
            fund.Verify().Remarks.Where(remark => remark.IsCaveat).Select(remark => English.Of(remark.Detail)),
            Has.One.Contains("5,000.00 came in as \"other\"")
        );
    }

    [Test]
    public void A_contribution_that_both_booked_as_income_is_found_by_the_letter()
    {
        var fund = WithCash(105_000);
        fund.Custodian.Pays("06-15", "interest", 5_000).Sends(InputKind.Flows);
        fund.Manager.Sends(InputKind.Flows).Letter("06-15", 5_000).Quotes(0.50m);
        var june = fund.Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.EqualTo(["error both flow-missing 5000"]));
        Assert.That(june.Conclusion().CorrectedPct, Is.Zero.Within(0.000_001m));
        Assert.That(june.Conclusion().Verdict, Is.EqualTo(Verdict.Misstated));
    }

    [Test]
    public void A_banks_entries_lead_to_the_cash_but_for_what_has_yet_to_settle()
    {
        var fund = WithCash(100_300 + 20_000, Share with { Quantity = 8_800 });
        fund.Custodian.Pays("06-15", "interest", 300).Trade("06-30", Share, -200, settles: "07-02").Entry("06-15", 300);
        var june = fund.Verify();
        Assert.That((june.StatusOf(Control.Cash), june.Proofs?.Cash.Single().InTransit), Is.EqualTo((Agreed, 20_000m)));
    }

    [TestCase(105_000, "open cash-gap 5000")]
    [TestCase(100_000, "error custodian cash-gap CASH-NOK 5000")]
    public void Cash_that_the_bank_does_not_have_is_open_unless_the_manager_sides_with_the_bank(
        decimal theirs,
        string happened
    )
    {
        var fund = WithCash(105_000, theirs: theirs);
        fund.Custodian.Pays("06-15", "interest", 5_000).Entry("06-15", 0);
        var june = fund.Verify();
        Assert.That((june.StatusOf(Control.Cash), june.Happened().Single()), Is.EqualTo((Break, happened)));
    }

    [Test]
    public void Cash_that_the_bank_bears_out_is_not_corrected_though_the_transactions_miss_it()
    {
        var fund = WithCash(105_000);
        fund.Custodian.Entry("06-15", 5_000);
        fund.Manager.Quotes(0.50m);
        var june = fund.Verify();
        Assert.That(
            (june.Happened().Single(), june.Conclusion().CorrectedPct, june.Conclusion().Verdict),
            Is.EqualTo(("open cash-gap 5000", 0.5m, Verdict.Open))
        );
    }

    private static TestFund WithCash(decimal inJune, Held? share = null, decimal? theirs = null)
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share, Held.Cash(100_000))
            .Holds(June, share ?? Share, Held.Cash(inJune))
            .Sends(InputKind.Transactions);
        fund.Manager.Holds(May, Share, Held.Cash(100_000)).Holds(June, share ?? Share, Held.Cash(theirs ?? inJune));
        return fund;
    }
}
