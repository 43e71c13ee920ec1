using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

internal sealed class ContinuityTests
{
    private static readonly Held X = new("X", 100, 10);

    [TestCase(130, Agreed)]
    [TestCase(130.001, Break)]
    [TestCase(100, Break)]
    public void The_opening_quantity_and_the_months_trades_make_the_closing_quantity(
        decimal closing,
        CheckStatus status
    )
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X)
            .Trade("06-10", X, 50)
            .Trade("06-11", X, -20)
            .Holds(June, X with { Quantity = closing });
        Assert.That(Continuity(fund), Is.EqualTo(status));
    }

    [Test]
    public void A_break_says_what_was_found_and_what_was_expected()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X, new Held("GONE", 100, 7))
            .Trade("06-10", X with { Security = "NEVER" }, 5)
            .Holds(June, X, new Held("NEW", 100, 31));
        var faults = fund.Verify()
            .Check(Control.Continuity)
            .Faults.Select(fault => (fault.Security.Code, fault.Found ?? 0, fault.Expected ?? 0));
        Assert.That(faults, Is.EquivalentTo(new[] { ("GONE", 0m, 100m), ("NEVER", 0m, 5m), ("NEW", 100m, 0m) }));
    }

    [Test]
    public void A_trade_after_its_own_custodians_close_moves_next_months_holdings([Values(6, 7)] int month)
    {
        var (fund, other) = (Family(), X with { Account = "B" });
        fund.Custodian.Holds(May, X).Holds("06-28", X).Trade("06-29", X, 50).Holds(July, X with { Quantity = 150 });
        fund.Add(new Sender(Party.Custodian, "south")).Holds(May, other).Holds(June, other).Holds(July, other);
        Assert.That(fund.Verify(month).StatusOf(Control.Continuity, "one"), Is.EqualTo(Agreed));
    }

    [Test]
    public void A_trade_in_an_account_of_no_portfolio_breaks_completeness()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).Holds(June, X).Trade("06-10", X with { Account = "Z" }, 5);
        Assert.That(fund.Verify().StatusOf(Control.Completeness, "Z"), Is.EqualTo(Break));
    }

    [Test]
    public void Cash_is_left_aside()
    {
        var fund = new TestFund();
        fund.Custodian.Sends(InputKind.Transactions).Holds(May, X, Held.Cash(5)).Holds(June, X, Held.Cash(900));
        Assert.That(Continuity(fund), Is.EqualTo(Agreed));
    }

    [Test]
    public void Without_transactions_quantities_are_not_checked()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).Holds(June, X with { Quantity = 7 });
        Assert.That(Continuity(fund), Is.EqualTo(NotRun));
    }

    [TestCase(BookingBasis.Trade, 150, Agreed, Agreed)]
    [TestCase(BookingBasis.Trade, 100, Break, Break)]
    [TestCase(BookingBasis.Settlement, 100, Agreed, Agreed)]
    [TestCase(BookingBasis.Settlement, 150, Break, Break)]
    public void A_trade_that_settles_after_the_close_moves_holdings_by_their_basis(
        BookingBasis basis,
        decimal held,
        CheckStatus june,
        CheckStatus july
    )
    {
        var fund = new TestFund(basis);
        fund.Custodian.Holds(May, X)
            .Trade("06-29", X, 50, settles: "07-01")
            .Holds(June, X with { Quantity = held })
            .Holds(July, X with { Quantity = 150 });
        Assert.That((Continuity(fund), Continuity(fund, 7)), Is.EqualTo((june, july)));
    }

    [Test]
    public void A_trade_that_was_booked_late_counts_in_the_month_of_its_file()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X)
            .Holds(June, X)
            .InFileOf(7)
            .Trade("06-20", X, 50)
            .Holds(July, X with { Quantity = 150 });
        Assert.That((Continuity(fund), Continuity(fund, 7)), Is.EqualTo((Agreed, Agreed)));
    }

    [Test]
    public void A_trade_that_settles_two_closes_later_is_remembered()
    {
        var fund = new TestFund(BookingBasis.Settlement);
        fund.Custodian.Holds(May, X)
            .Trade("06-29", X, 50, settles: "08-05")
            .Holds(June, X)
            .Holds(July, X)
            .Holds("08-31", X with { Quantity = 150 });
        Assert.That(fund.Verify(8).StatusOf(Control.Continuity), Is.EqualTo(Agreed));
    }

    [Test]
    public void A_trade_that_is_repeated_from_last_months_file_counts_once([Values] BookingBasis basis)
    {
        var fund = new TestFund(basis);
        fund.Custodian.Holds(May, X)
            .Trade("06-29", X, 50, settles: "07-01")
            .Holds(June, X with { Quantity = basis == BookingBasis.Trade ? 150 : 100 })
            .InFileOf(7)
            .Trade("06-29", X, 50, settles: "07-01")
            .Holds(July, X with { Quantity = 150 });
        Assert.That(Continuity(fund, 7), Is.EqualTo(Agreed));
    }

    [Test]
    public void Two_equal_trades_in_one_file_both_count()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).Trade("06-10", X, 50).Trade("06-10", X, 50).Holds(June, X with { Quantity = 200 });
        Assert.That(Continuity(fund), Is.EqualTo(Agreed));
    }

    [Test]
    public void A_trade_dated_after_the_close_waits_for_the_next_month()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).Holds("06-29", X).Trade(June, X, 50).Holds(July, X with { Quantity = 150 });
        Assert.That((Continuity(fund), Continuity(fund, 7)), Is.EqualTo((Agreed, Agreed)));
    }

    [TestCase(1_000, NotRun)]
    [TestCase(1_001, NotRun)]
    [TestCase(1_001.01, Break)]
    public void A_restated_opening_breaks_even_without_transactions_and_is_never_used(
        decimal restated,
        CheckStatus status
    )
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).InFileOf(6).Values(May, restated).Values(June, 1_100);
        Assert.That(Continuity(fund), Is.EqualTo(status));
        Assert.That(fund.Verify().Pct(), Is.EqualTo(10));
    }

    [Test]
    public void A_values_file_can_restate_what_last_months_holdings_came_to()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).InFileOf(6).Values(May, 1_050).Holds(June, X);
        Assert.That(
            fund.Verify().Check(Control.Continuity).Faults.Select(fault => fault.Kind),
            Is.EqualTo(new[] { FaultKind.RestatedOpening })
        );
    }

    [Test]
    public void One_custodians_transactions_do_not_vouch_for_anothers_accounts()
    {
        var fund = Family();
        fund.Custodian.Sends(InputKind.Transactions).Holds(May, X).Holds(June, X);
        fund.Add(new Sender(Party.Custodian, "south"))
            .Holds(May, X with { Account = "B" })
            .Holds(June, X with { Account = "B", Quantity = 7 });
        var june = fund.Verify();
        Assert.That(
            (june.StatusOf(Control.Continuity, "one"), june.StatusOf(Control.Continuity, "two")),
            Is.EqualTo((Agreed, NotRun))
        );
    }

    private static CheckStatus Continuity(TestFund fund, int month = 6) =>
        fund.Verify(month).StatusOf(Control.Continuity);
}
