using Verifier.Core.Funds;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

/// <summary>Both parties go from 1,000 shares to 500, and from no cash to 50,000.</summary>
internal sealed class TradeControlTests
{
    private static readonly Held Share = new("X", 1_000, 100);

    [Test]
    public void Fills_and_a_rebooking_are_no_difference()
    {
        var fund = Sold();
        fund.Manager.Trade("06-10", Share, -200)
            .Trade("06-10", Share, -300)
            .Books("06-10", Share, "cancel", 300, -30_000)
            .Trade("06-11", Share, -300);
        Assert.That(fund.Verify().StatusOf(Control.Trade), Is.EqualTo(Agreed));
    }

    [TestCase(-500, 50_001)]
    [TestCase(-500, 50_001.01, "error manager trade-terms X 1.01")]
    [TestCase(-700, 70_000, "error manager trade-terms X 20000")]
    public void With_equal_holdings_the_party_whose_transactions_do_not_lead_to_them_is_wrong(
        decimal quantity,
        decimal amount,
        params string[] happened
    )
    {
        var fund = Sold();
        fund.Manager.Books("06-10", Share, "sell", quantity, amount);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(happened));
    }

    [Test]
    public void A_trade_that_only_the_custodians_transactions_lack_is_one_error_and_needs_no_correction()
    {
        var fund = Sold(isListed: false);
        fund.Manager.Trade("06-10", Share, -500);
        var june = fund.Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.EqualTo(["error custodian trade-missing X 50000"]));
        Assert.That(june.Exceptions[0].Checks, Is.EquivalentTo(["continuity/total", "cash/total", "trade/total"]));
        Assert.That(june.Conclusion().CorrectedPct, Is.Zero);
    }

    [Test]
    public void The_manager_may_list_a_trade_under_another_of_the_securitys_identifiers()
    {
        var (ours, theirs) = (
            Share with
            {
                Security = "NO0010096985",
            },
            Share with
            {
                Security = "K-17",
                Isin = "NO0010096985",
            }
        );
        var fund = new TestFund();
        fund.Custodian.Holds(May, ours).Holds(June, Held.Cash(100_000)).Trade("06-10", ours, -1_000);
        fund.Manager.Holds(May, theirs).Holds(June, Held.Cash(100_000)).Trade("06-10", theirs, -1_000);
        Assert.That(fund.Verify().StatusOf(Control.Trade), Is.EqualTo(Agreed));
    }

    [Test]
    public void A_dividend_that_one_side_books_when_it_is_paid_is_no_difference()
    {
        Held[] due = [Share, new Held("DIV-X", 900, 1) { Class = "accrual" }];
        var fund = new TestFund();
        fund.Custodian.Holds(May, Share)
            .Holds(June, due)
            .Holds(July, Share, Held.Cash(900))
            .Books("06-25", Share, "dividend", 0, 900, settles: "07-09");
        fund.Manager.Holds(May, Share)
            .Holds(June, due)
            .Holds(July, Share, Held.Cash(900))
            .Books("07-09", Share, "dividend", 0, 900);
        Assert.That(
            new[] { fund.Verify(), fund.Verify(7) }.Select(month => month.StatusOf(Control.Trade)),
            Is.All.EqualTo(Agreed)
        );
    }

    [TestCase("06-12", "error manager income-missing X 900")]
    [TestCase("05-12", "open income-missing X 900")]
    public void The_manager_is_not_blamed_for_lacking_income_that_the_custodian_books_a_month_late(
        string day,
        string happened
    )
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share)
            .Holds(June, Share, Held.Cash(900))
            .InFileOf(6)
            .Books(day, Share, "dividend", 0, 900);
        fund.Manager.Holds(May, Share).Holds(June, Share, Held.Cash(900)).Sends(InputKind.Transactions);
        Assert.That(fund.Verify().Happened(), Is.EqualTo([happened]));
    }

    [Test]
    public void It_is_not_run_without_the_managers_transactions() =>
        Assert.That(
            English.Of(Sold().Verify().Check(Control.Trade).Gap?.Reason),
            Is.EqualTo("it needs both parties' transactions")
        );

    private static TestFund Sold(bool isListed = true)
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        foreach (var party in new[] { fund.Custodian, fund.Manager })
        {
            party.Holds(May, Share).Holds(June, Share with { Quantity = 500 }, Held.Cash(50_000));
        }

        _ = isListed ? fund.Custodian.Trade("06-10", Share, -500) : fund.Custodian.Sends(InputKind.Transactions);
        return fund;
    }
}
