using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Causes;

/// <summary>
/// The walk from their row to ours. A fault is planted on each side in turn, which turns the sign of its amount.
/// </summary>
[TestFixture(Party.Custodian)]
[TestFixture(Party.Manager)]
internal sealed class PositionCauseTests(Party atFault)
{
    // Worth 100 x 11 x 8 = 8,800 at the close, after a price of 10 in May.
    private static readonly Held X = new("X", 100, 11, "USD", 8),
        Cash = Held.Cash(1_000, "USD", 8);

    private TestFund fund = null!;

    private string Side => atFault == Party.Custodian ? "custodian" : "manager";

    [SetUp]
    public void Open()
    {
        fund = new TestFund();
        fund.Custodian.Holds(May, X with { Price = 10 }, Cash);
        fund.Manager.Holds(May, X with { Price = 10 }, Cash);
        fund.Market.Rate(May, "USD", 8).Rate(June, "USD", 8);
    }

    [Test]
    public void Equal_lots_that_the_transactions_lead_to_are_no_duplicate()
    {
        fund.Custodian.Trade("06-10", X, 100);
        Assert.That(
            Found([X], [X, X]),
            Is.EqualTo(atFault == Party.Custodian ? One("quantity", -8_800, Side) : One("trade-missing", -8_800))
        );
    }

    [Test]
    public void After_a_split_it_is_the_unchanged_price_that_is_out_of_scale()
    {
        var split = X with { Quantity = 10_000, Price = 0.1m };
        fund.Custodian.Trade("06-10", X, 9_900, type: "split");
        Assert.That(
            Found([split with { Price = 10 }, Cash], [split, Cash]),
            Is.EqualTo(One("price-scale", 792_000, Side))
        );
    }

    [Test]
    public void One_price_in_two_currencies_is_a_difference_of_rate() =>
        Assert.That(
            Found([X with { Currency = "NOK", Rate = 1 }, Cash], [X, Cash]),
            Is.EqualTo(One("fx-rate", -7_700))
        );

    [Test]
    public void A_repeated_row_counts_with_its_whole_value()
    {
        var bond = X with { Class = "bond", Accrued = 25 };
        Assert.That(Found([bond, bond], [bond]), Is.EqualTo(One("duplicate-row", 9_000, Side)));
    }

    [Test]
    public void Equal_lots_that_add_up_to_the_other_sides_row_are_no_difference() =>
        Assert.That(Found([X with { Quantity = 50 }, X with { Quantity = 50 }], [X]), Is.Empty);

    // 0.0015 of a rate on 1,008 dollars is 1.512, and the stated values are 1.52 apart.
    [Test]
    public void A_cent_of_rounding_in_the_stated_values_stays_with_its_position()
    {
        var right = X with { Quantity = 1_008, Price = 1, Stated = 8_064 };
        var wrong = right with { Rate = 8.0015m, Stated = 8_065.52m };
        Assert.That(Found([wrong], [right]), Is.EqualTo(One("fx-rate", 1.52m)));
    }

    [Test]
    public void A_quantity_whose_sign_is_not_last_months_is_the_wrong_one() =>
        Assert.That(Found([X with { Quantity = -100 }], [X]), Is.EqualTo(One("sign", -17_600, Side)));

    [Test]
    public void A_split_that_one_side_missed_is_a_corporate_action()
    {
        fund.Custodian.Trade("06-10", X, 100, type: "split");
        Assert.That(Found([X], [X with { Quantity = 200 }]), Is.EqualTo(One("corporate-action", -8_800, Side)));
    }

    [Test]
    public void One_missed_row_of_a_corporate_action_is_found()
    {
        fund.Custodian.Trade("06-10", X, -30, type: "corporate-action")
            .Trade("06-10", X, -20, type: "corporate-action");
        Assert.That(
            Found([X with { Quantity = 70 }], [X with { Quantity = 50 }]),
            Is.EqualTo(One("corporate-action", 1_760, Side))
        );
    }

    [Test]
    public void A_trade_that_settles_after_the_close_explains_the_security_and_its_cash()
    {
        fund.Custodian.Trade("06-29", X, 20, settles: "07-01");
        Assert.That(
            Found([X, Cash], [X with { Quantity = 120 }, Cash with { Quantity = 780 }]),
            Is.EquivalentTo(
                One("unsettled-trade", -1_760, Side).Concat(One("unsettled-trade", 1_760, Side, "CASH-USD"))
            )
        );
    }

    [Test]
    public void A_trade_that_had_settled_is_no_unsettled_trade()
    {
        fund.Custodian.Trade("06-28", X, 20, settles: June);
        Assert.That(
            Found([X], [X with { Quantity = 120 }]),
            Has.One.Items.And.One.StartsWith(One(atFault == Party.Custodian ? "quantity" : "trade-missing", -1_760)[0])
        );
    }

    [Test]
    public void A_quantity_with_no_evidence_is_nobodys_fault() =>
        Assert.That(Found([X with { Quantity = 103 }], [X]), Is.EqualTo(One("quantity", 264)));

    [TestCase(1_100, 871_200)]
    [TestCase(11_000, 8_791_200)]
    [TestCase(0.11, -8_712)]
    public void A_price_out_by_a_hundred_or_a_thousand_is_told_from_last_months(decimal price, decimal amount) =>
        Assert.That(Found([X with { Price = price }], [X]), Is.EqualTo(One("price-scale", amount, Side)));

    [Test]
    public void A_price_quoted_with_another_factor_is_no_difference() =>
        Assert.That(Found([X with { Price = 1_100, Factor = 0.01m }], [X]), Is.Empty);

    [Test]
    public void A_price_unchanged_since_last_month_is_stale() =>
        Assert.That(Found([X with { Price = 10 }], [X]), Is.EqualTo(One("stale-price", -800, Side)));

    [Test]
    public void Two_prices_that_both_moved_are_nobodys_fault() =>
        Assert.That(Found([X with { Price = 12 }], [X]), Is.EqualTo(One("price", 800)));

    [TestCase("bond", "accrued-interest")]
    [TestCase("equity", "income")]
    public void An_accrued_amount_is_interest_on_a_bond_and_income_on_the_rest(string assetClass, string cause) =>
        Assert.That(
            Found([X with { Class = assetClass, Accrued = 5 }], [X with { Class = assetClass }]),
            Is.EqualTo(One(cause, 40))
        );

    [Test]
    public void An_inverted_rate_is_told_from_the_markets() =>
        Assert.That(Found([X with { Rate = 0.125m }], [X]), Is.EqualTo(One("fx-inverted", -8_662.5m, Side)));

    [TestCase(8.04, 44, false)]
    [TestCase(8.0401, 44.11, true)]
    public void A_rate_is_held_against_a_party_only_beyond_the_tolerance(decimal rate, decimal amount, bool isFault) =>
        Assert.That(Found([X with { Rate = rate }], [X]), Is.EqualTo(One("fx-rate", amount, isFault ? Side : null)));

    [Test]
    public void Where_both_rates_are_far_from_the_markets_no_one_party_is_named() =>
        Assert.That(Found([X with { Rate = 9 }], [X with { Rate = 7 }]), Is.EqualTo(One("fx-rate", 2_200)));

    [Test]
    public void Without_a_market_rate_no_party_is_named() =>
        Assert.That(
            Found([X with { Currency = "EUR", Rate = 9 }], [X with { Currency = "EUR" }]),
            Is.EqualTo(One("fx-rate", 1_100))
        );

    [Test]
    public void A_row_that_does_not_multiply_out_is_its_senders_fault() =>
        Assert.That(Found([X with { Stated = 8_850 }], [X]), Is.EqualTo(One("stated-value", 50, Side)));

    [TestCase(40, false)] // 100 x 0.05 x 8
    [TestCase(42, true)]
    public void Half_the_last_decimal_of_a_price_is_allowed_for(decimal above, bool isFault) =>
        Assert.That(
            Found([X with { Price = 11.0m, Stated = 8_800 + above }], [X])
                .Any(row => row.EndsWith(Side, StringComparison.Ordinal)),
            Is.EqualTo(isFault)
        );

    [Test]
    public void A_derivative_need_not_multiply_out()
    {
        var future = X with { Class = "derivative", Stated = 300 };
        Assert.That(
            Found([future with { Stated = 350 }], [future]),
            Has.One.Items.And.None.EndsWith("custodian").And.None.EndsWith("manager")
        );
    }

    [Test]
    public void Several_faults_in_one_position_are_walked_in_order()
    {
        var found = Found([X with { Quantity = 150, Price = 10, Accrued = 5, Rate = 9, Stated = 13_600 }], [X]);
        // From 100 x 11 x 8 to 150 x 11 x 8, 150 x 10 x 8, 1,505 x 8, 1,505 x 9 and 13,600; or back again in the same
        // order.
        Assert.That(
            found,
            Is.EqualTo(
                atFault == Party.Custodian
                    ? new[]
                    {
                        "X quantity 4400",
                        "X stale-price -1200 custodian",
                        "X income 40",
                        "X fx-rate 1505 custodian",
                        "X stated-value 55 custodian",
                    }
                    :
                    [
                        "X quantity -4500",
                        "X stale-price 900 manager",
                        "X income -45",
                        "X fx-rate -1100 manager",
                        "X stated-value -55 manager",
                    ]
            )
        );
    }

    [Test]
    public void The_evidence_is_each_sides_file_and_line()
    {
        Found([Cash, X with { Price = 12 }], [Cash, X]);
        var position = fund.Verify().Positions.Single();
        Assert.That(
            position.EvidenceOf(position.Causes.Single()).Select(origin => origin.ToString()),
            Is.SupersetOf(new[] { "2021-06/north-holdings.csv:3", "2021-06/bank-holdings.csv:3" })
        );
    }

    [Test]
    public void An_unsettled_trade_that_a_declared_settlement_basis_accounts_for_is_no_fault_and_no_break()
    {
        fund =
            atFault == Party.Custodian
                ? new TestFund(BookingBasis.Settlement)
                : new TestFund(managerBasis: BookingBasis.Settlement);
        fund.Custodian.Holds(May, X, Cash).Trade("06-29", X, 20, settles: "07-01");
        Assert.That(
            Found([X, Cash], [X with { Quantity = 120 }, Cash with { Quantity = 780 }]),
            Is.EquivalentTo(One("unsettled-trade", -1_760).Concat(One("unsettled-trade", 1_760, null, "CASH-USD")))
        );
        Assert.That(fund.Verify().StatusOf(Control.Position), Is.EqualTo(CheckStatus.Agreed));
    }

    [Test]
    public void An_unsettled_first_purchase_is_no_missing_position()
    {
        var bought = X with { Security = "NEW", Name = "New plc", Quantity = 20 };
        fund.Custodian.Trade("06-29", bought, 20, settles: "07-01");
        Assert.That(
            Found([X, Cash], [X, bought, Cash with { Quantity = 780 }]),
            Is.EquivalentTo(
                One("unsettled-trade", -1_760, Side, "NEW").Concat(One("unsettled-trade", 1_760, Side, "CASH-USD"))
            )
        );
    }

    private string[] Found(Held[] wrong, Held[] right)
    {
        fund.Custodian.Holds(June, atFault == Party.Custodian ? wrong : right);
        fund.Manager.Holds(June, atFault == Party.Custodian ? right : wrong);
        return fund.Verify().Differences();
    }

    private string[] One(string cause, decimal wrongLessRight, string? party = null, string security = "X") =>
        [
            FindingsQueries.Words(
                security,
                cause,
                FormattableString.Invariant($"{(atFault == Party.Custodian ? wrongLessRight : -wrongLessRight):0.##}"),
                party
            ),
        ];
}
