using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Proving;

/// <summary>A thousand shares have a dividend of 4, less 15% tax: 3,400.</summary>
internal sealed class IncomeProofTests
{
    private const string ExDate = "06-10";
    private static readonly Held Share = new("X", 1_000, 100);
    private static readonly Held Bond = new("B", 100_000, 100)
    {
        Class = "bond",
        Factor = 0.01m,
        Accrued = 4_800,
    };

    [TestCase(3_400)]
    [TestCase(3_395.6)]
    [TestCase(3_395.5, "error custodian income-amount X 4.5")]
    [TestCase(4_000, "error custodian income-amount X 600")]
    public void What_is_booked_must_be_what_was_due_but_for_the_rounding_of_the_rate(
        decimal booked,
        params string[] happened
    )
    {
        var fund = Due(rate: 4.00m, June, Held.Cash(booked));
        fund.Custodian.Books(ExDate, Share, "dividend", 0, booked);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(happened));
    }

    [TestCase("Cash Dividend", "Withholding Tax")]
    [TestCase("DVCA", "Quellensteuer")]
    public void A_gross_dividend_and_its_tax_are_one_amount_whatever_they_are_called(string dividend, string tax)
    {
        var fund = Due(4, June, Held.Cash(3_400));
        fund.Custodian.Books(ExDate, Share, dividend, 0, 4_000).Books("06-14", Share, tax, 0, -600);
        var check = fund.Verify().Check(Control.Income);
        Assert.That((check.Status, check.CoveredPct), Is.EqualTo((Agreed, 100m)));
    }

    [TestCase("06-09", 1_700)]
    [TestCase(ExDate, 3_400)]
    public void It_is_due_on_what_was_held_the_day_before_the_ex_date(string sold, decimal due)
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share)
            .Holds(June, Share with { Quantity = 500 }, Held.Cash(50_000))
            .Trade(sold, Share, -500, settles: "06-14");
        fund.Market.Event(ExDate, "X", "dividend", 4, taxPct: 15);
        Assert.That(fund.Verify().Exceptions.Single().Size, Is.EqualTo(due));
    }

    [TestCase("DIV-X", "Dividend receivable")]
    [TestCase("RECEIVABLE", "Dividends receivable")]
    public void A_receivable_stands_for_it_until_it_is_paid_and_it_must_then_come(string code, string name)
    {
        var fund = Due(4, paid: "07-09", new Held(code, 3_400, 1) { Class = "accrual", Name = name });
        fund.Custodian.Holds(July, Share);

        using var all = Assert.EnterMultipleScope();
        Assert.That(fund.Verify().Happened(), Is.Empty);
        Assert.That(fund.Verify(7).Happened(), Is.EqualTo(["error custodian income-missing X 3400"]));
    }

    [Test]
    public void Income_that_is_missing_is_carried_in_its_own_currency_and_its_late_booking_breaks_nothing()
    {
        var share = Share with { Currency = "USD", Rate = 10 };
        TestFund Fund(bool isBookedInJuly)
        {
            var fund = new TestFund();
            fund.Custodian.IsComplete = true;
            fund.Custodian.Holds(May, share).Holds(June, share).Sends(InputKind.Transactions);
            fund.Custodian.Holds(July, share with { Rate = 11 }, Held.Cash(isBookedInJuly ? 3_400 : 0, "USD", 11));
            fund.Market.Event(ExDate, "X", "dividend", 4, taxPct: 15)
                .Rate(May, "USD", 10)
                .Rate(June, "USD", 10)
                .Rate(July, "USD", 11);
            return fund;
        }

        var (carried, mended) = (Fund(isBookedInJuly: false), Fund(isBookedInJuly: true));
        mended.Custodian.InFileOf(7).Books(ExDate, share, "dividend", 0, 3_400);

        // All that the fund has or is owed is in dollars, which rise by a tenth.
        using var all = Assert.EnterMultipleScope();
        Assert.That(carried.Verify(7).Happened(), Is.EqualTo(["error custodian income-missing X 37400"]));
        Assert.That(mended.Verify(7).Happened(), Is.EqualTo(["reversal custodian income-missing X 34000"]));
        Assert.That(mended.Verify(7).Checks.Select(check => check.Status), Has.None.EqualTo(Break));
        Assert.That(
            new[] { carried, mended }.Select(fund => fund.Verify(7).Conclusion().CorrectedPct),
            Is.All.EqualTo(10m)
        );
    }

    [Test]
    public void Income_that_came_and_is_in_no_transaction_needs_no_correction()
    {
        var june = Due(4, June, Held.Cash(3_400)).Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(june.Happened(), Is.EqualTo(["error custodian income-missing X 3400"]));
        Assert.That(june.Conclusion().CorrectedPct, Is.EqualTo(3.4m));
        Assert.That(june.Exceptions[0].Checks, Is.EquivalentTo(["cash/total", "income/total"]));
    }

    [TestCase(0, Break)]
    [TestCase(3_400, NotRun)]
    public void Transactions_that_list_no_income_show_it_missing_only_if_the_cash_does(
        decimal cameIn,
        CheckStatus status
    )
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Share, Held.Cash(100))
            .Holds(June, Share, Held.Cash(100 + cameIn))
            .Sends(InputKind.Transactions);
        fund.Market.Event(ExDate, "X", "dividend", 4, taxPct: 15);
        Assert.That(fund.Verify().StatusOf(Control.Income), Is.EqualTo(status));
    }

    [Test]
    public void A_purchase_that_the_transactions_lack_is_no_error_in_the_income_too()
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share, Held.Cash(50_000))
            .Holds(June, Share with { Quantity = 1_500 }, Held.Cash(5_100))
            .Books(ExDate, Share, "dividend", 0, 5_100);
        fund.Market.Event(ExDate, "X", "dividend", 4, taxPct: 15);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(["error custodian trade-missing X 50000"]));
    }

    [Test]
    public void A_dividend_in_shares_is_not_missing()
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share)
            .Holds(June, Share with { Quantity = 1_034 })
            .Books("06-20", Share, "scrip dividend", 34, 0);
        fund.Market.Event(ExDate, "X", "dividend", 4, taxPct: 15);
        var june = fund.Verify();
        Assert.That((june.Happened().Length, june.Check(Control.Income).CoveredPct), Is.EqualTo((0, 0m)));
    }

    [TestCase(0, "error custodian income-missing B 4620")]
    [TestCase(5_000)]
    public void Accrued_interest_that_falls_needs_a_coupon_though_there_is_no_event(
        decimal coupon,
        params string[] happened
    )
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Bond)
            .Holds(June, Bond with { Accrued = 180 }, Held.Cash(coupon))
            .Sends(InputKind.Transactions);
        if (coupon > 0)
        {
            fund.Custodian.Books("06-15", Bond, "interest", 0, coupon);
        }

        Assert.That(fund.Verify().Happened(), Is.EqualTo(happened));
    }

    [Test]
    public void The_managers_cash_gives_the_amount_of_a_coupon_that_the_custodian_lacks()
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Bond, Held.Cash(100))
            .Holds(June, Bond with { Accrued = 180 }, Held.Cash(100))
            .Sends(InputKind.Transactions);
        fund.Manager.Holds(May, Bond, Held.Cash(100)).Holds(June, Bond with { Accrued = 180 }, Held.Cash(5_100));
        Assert.That(fund.Verify().Happened(), Is.EqualTo(["error custodian income-missing B 5000"]));
    }

    [Test]
    public void Cash_that_the_manager_lacks_by_just_one_dividend_is_that_dividend()
    {
        var fund = Due(4, June, Held.Cash(3_400));
        fund.Custodian.Books(ExDate, Share, "dividend", 0, 3_400);
        fund.Manager.Holds(May, Share).Holds(June, Share);
        Assert.That(fund.Verify().Happened(), Is.EqualTo(["error manager income-missing X 3400"]));
    }

    private static TestFund Due(decimal rate, string paid, Held inJune)
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = true;
        fund.Custodian.Holds(May, Share).Holds(June, Share, inJune).Sends(InputKind.Transactions);
        fund.Market.Event(ExDate, "X", "dividend", rate, paid, taxPct: 15);
        return fund;
    }
}
