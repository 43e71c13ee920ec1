using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Differences;

/// <summary>What only one side has, and what no position explains.</summary>
internal sealed class OneSidedTests
{
    private static readonly Held X = new("X", 100, 10),
        Y = new("Y", 30, 20),
        Z = new("Z", 7, 100) { Account = "B" };

    [Test]
    public void An_account_that_one_side_lacks_is_that_sides_fault()
    {
        Assert.That(InTwoAccounts([X, Z], [X]).Differences(), Is.EqualTo(new[] { "Z missing-account 700 manager" }));
        Assert.That(InTwoAccounts([X], [X, Z]).Differences(), Is.EqualTo(new[] { "Z missing-account -700 custodian" }));
    }

    [Test]
    public void A_row_names_the_portfolio_that_holds_it_and_its_parent_only_adds_it_up()
    {
        var june = InTwoAccounts([X, Z with { Price = 110 }], [X, Z]);
        Assert.That(
            june.Positions.Select(position => (position.Portfolio.Code, position.Account.Code)),
            Is.EqualTo(new[] { ("two", "B") })
        );
        Assert.That(june.Check(Control.MarketValue).Steps(), Is.EqualTo(new[] { "stale-price 70" }));
    }

    [Test]
    public void Holdings_in_each_others_accounts_are_named_with_the_account()
    {
        var fund = Holding([X, Z], [X with { Account = "B" }, Z with { Account = "A" }]);
        fund.Portfolios = [fund.Portfolios[0] with { Accounts = [new AccountId("A"), new AccountId("B")] }];
        var onlyOurs = fund.Verify()
            .PositionTotals.Groups.Single(group => group.HeldBy == Verifier.Core.Funds.Party.Custodian);
        Assert.That(
            onlyOurs.Largest.Select(named => $"{named.Name} {named.Account}"),
            Is.EqualTo(["X plc A", "Z plc B"])
        );
    }

    [Test]
    public void Files_with_no_account_in_common_are_compared_as_one_portfolio()
    {
        using var folder = new TempFolder();
        string Side(string first, string second) =>
            folder.Write(
                $"{first}.csv",
                $"account,security,market_value\n{first},X,100\n{second},X,50\n{second},Y,70\n"
            );
        Assert.That(
            new Tool().Run("compare", Side("P", "Q"), Side("R", "S"), "--out", folder["out"]).Expect(0).Said,
            Does.Contain("P and Q against R and S")
        );
    }

    [Test]
    public void A_line_of_class_accrual_is_an_estimate() =>
        Assert.That(
            Holding([X], [X, Y with { Class = "accrual" }]).Verify().Differences(),
            Has.One.Items.And.One.StartsWith("Y accrual-estimate -600")
        );

    [Test]
    public void A_position_that_one_side_lacks_is_nobodys_fault_without_evidence() =>
        Assert.That(Holding([X, Y], [X]).Verify().Differences(), Is.EqualTo(new[] { "Y missing-position 600" }));

    [Test]
    public void The_same_holding_under_another_id_is_one_row_under_ours_even_at_no_amount() =>
        Assert.That(
            Holding([X, Y], [X, Y with { Security = "Y2" }]).Verify().Differences(),
            Is.EqualTo(new[] { "Y identifier 0" })
        );

    [TestCase("cash", "Deposit", "missing-position")]
    [TestCase("accrual", "Y plc", "accrual-estimate")]
    public void A_line_of_another_class_with_the_same_figures_is_not_the_same_holding(
        string assetClass,
        string name,
        string cause
    ) =>
        Assert.That(
            Holding([X, Y], [X, Y with { Security = "Z", Class = assetClass, Name = name }]).Verify().Differences(),
            Is.EquivalentTo(new[] { "Y missing-position 600", $"Z {cause} -600" })
        );

    [Test]
    public void Two_holdings_that_only_have_their_value_in_common_are_not_one() =>
        Assert.That(
            Holding([X, Y], [X, new("W", 6, 100)]).Verify().Differences(),
            Is.EquivalentTo(new[] { "Y missing-position 600", "W missing-position -600" })
        );

    [Test]
    public void Two_holdings_that_only_have_their_quantity_in_common_are_not_one() =>
        Assert.That(
            Holding([X, Y], [X, new("W", 30, 50)]).Verify().Differences(),
            Is.EquivalentTo(new[] { "Y missing-position 600", "W missing-position -1500" })
        );

    [TestCase(1, false)]
    [TestCase(1.01, true)]
    public void A_position_is_listed_once_it_differs_by_more_than_the_rounding_amount(decimal value, bool isListed) =>
        Assert.That(
            Holding([X, new("W", 1, 50 + value)], [X, new("W", 1, 50)])
                .Verify()
                .Positions.Any(position => position.Security.Code == "W"),
            Is.EqualTo(isListed)
        );

    [Test]
    public void What_the_positions_leave_is_unexplained_and_belongs_to_no_account()
    {
        var fund = Holding([X with { Price = 11 }], [X]);
        fund.Manager.Values(June, 1_030, Whole);
        var june = fund.Verify();
        Assert.That(june.Differences(), Is.EqualTo(new[] { "X price 100", "unexplained -30" }));
        Assert.That(june.Positions[1].Account, Is.EqualTo(AccountId.None));
    }

    [Test]
    public void A_childs_unexplained_amount_is_not_repeated_for_the_parent()
    {
        var fund = Family();
        fund.Custodian.Holds(May, X, Z).Holds(June, X, Z);
        fund.Manager.Values(June, 1_030, "one").Values(June, 700, "two").Values(June, 1_735, Whole);
        Assert.That(
            fund.Verify().Positions.Select(position => (position.Portfolio.Code, position.Amount)),
            Is.EqualTo(new[] { ("one", -30m), (Whole, -5m) })
        );
    }

    [Test]
    public void Without_their_holdings_our_rows_are_still_held_against_the_market_and_their_own_arithmetic()
    {
        var fund = new TestFund();
        Held[] ours = [new("X", 100, 10, "USD", 0.125m), new("W", 100, 10, "USD", 9), Y with { Stated = 650 }];
        fund.Custodian.Holds(May, ours).Holds(June, ours);
        fund.Manager.Values(June, 16_620, Whole); // 8,000 + 8,000 + 600, and 20 more
        fund.Market.Rate(June, "USD", 8);
        Assert.That(
            fund.Verify().Differences(),
            Is.EqualTo(
                new[]
                {
                    "X fx-inverted -7875 custodian",
                    "W fx-rate 1000 custodian",
                    "Y stated-value 50 custodian",
                    "unexplained -20",
                }
            )
        );
    }

    private static Findings InTwoAccounts(Held[] ours, Held[] theirs)
    {
        var fund = Family();
        fund.Custodian.Holds(May, X, Z).Holds(June, ours);
        fund.Manager.Holds(May, X, Z).Holds(June, theirs);
        return fund.Verify();
    }
}
