using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

/// <summary>Market value, position and completeness.</summary>
internal sealed class ValueControlTests
{
    private static readonly Held X = new("X", 1, 400_000),
        Y = new("Y", 1, 600_000);

    [TestCase(1_000_099.99, Agreed)]
    [TestCase(1_000_100, Agreed)]
    [TestCase(1_000_100.01, Break)]
    [TestCase(999_900, Agreed)]
    [TestCase(999_899.99, Break)]
    public void A_difference_equal_to_the_tolerance_of_their_value_is_no_break(decimal ours, CheckStatus status)
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000_000).Values(June, ours);
        fund.Manager.Values(June, 1_000_000, Whole);
        var check = fund.Verify().Check(Control.MarketValue);
        Assert.That(
            (check.Status, check.Ours, check.Theirs),
            Is.EqualTo((status, (decimal?)ours, (decimal?)1_000_000))
        );
    }

    [Test]
    public void The_tolerance_comes_from_the_fund_file()
    {
        var fund = Holding([X, Y with { Price = 605_000 }], [X, Y]);
        fund.Tolerances = new Tolerances(MarketValuePct: 0.5m);
        var june = fund.Verify();
        Assert.That(
            new[] { june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position) },
            Is.All.EqualTo(Agreed)
        );
    }

    [TestCase(100, Agreed)]
    [TestCase(100.01, Break)]
    public void Errors_that_offset_still_break_the_position_control(decimal error, CheckStatus status)
    {
        var june = Holding([X with { Price = X.Price + error }, Y with { Price = Y.Price - error }], [X, Y]).Verify();
        Assert.That(
            (june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position)),
            Is.EqualTo((Agreed, status))
        );
    }

    [Test]
    public void Small_errors_that_add_up_break_the_market_value_alone()
    {
        var june = Holding([X with { Price = X.Price + 60 }, Y with { Price = Y.Price + 60 }], [X, Y]).Verify();
        Assert.That((june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position)), Is.EqualTo((Break, Agreed)));
    }

    [Test]
    public void A_holding_under_another_identifier_is_one_position() =>
        Assert.That(
            Holding([X, Y], [X with { Security = "X2" }, Y]).Verify().StatusOf(Control.Position),
            Is.EqualTo(Agreed)
        );

    [Test]
    public void A_holding_in_the_wrong_account_breaks_the_position_control()
    {
        var fund = Holding(
            [X, Y with { Account = "B" }, X with { Security = "Z", Account = "B" }],
            [X, Y, X with { Security = "Z", Account = "B" }]
        );
        fund.Portfolios =
        [
            new(new PortfolioId(Whole), [new AccountId("A"), new AccountId("B")], [], null, ReturnMethod.Twr),
        ];
        Assert.That(fund.Verify().StatusOf(Control.Position), Is.EqualTo(Break));
    }

    [TestCase(100, Agreed)]
    [TestCase(100.001, Break)]
    public void With_quantities_alone_any_difference_breaks_the_position_and_values_are_not_compared(
        decimal theirs,
        CheckStatus status
    )
    {
        var june = Holding([new("X", 100, 10), Y], [new("X", theirs, null), Y with { Price = null }]).Verify();
        Assert.That(
            (june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position)),
            Is.EqualTo((NotRun, status))
        );
    }

    [Test]
    public void With_quantities_alone_a_missing_position_breaks_however_small() =>
        Assert.That(
            Holding([new("X", 1, 0.5m), Y], [Y with { Price = null }]).Verify().StatusOf(Control.Position),
            Is.EqualTo(Break)
        );

    [Test]
    public void Without_the_managers_holdings_positions_are_not_shown_as_agreed()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, X).Holds(June, X);
        fund.Manager.Values(June, 400_000, Whole);
        var june = fund.Verify();
        Assert.That(
            (june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position)),
            Is.EqualTo((Agreed, NotRun))
        );
    }

    [Test]
    public void A_managers_statement_with_no_rows_agrees_with_nothing()
    {
        var june = Holding([X], []).Verify();
        Assert.That(
            new[] { june.StatusOf(Control.MarketValue), june.StatusOf(Control.Position) },
            Has.None.EqualTo(Agreed)
        );
        Assert.That(june.NeedsSignOff);
    }

    [Test]
    public void A_portfolio_that_the_manager_does_not_value_is_not_compared()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600).Values(May, 400, "B").Values(June, 600).Values(June, 400, "B");
        fund.Manager.Values(June, 600, "one");
        var checks = fund.Verify().Checks.Where(check => check.Control == Control.MarketValue);
        Assert.That(
            checks.Select(check => (check.Subject, check.Status)),
            Is.EquivalentTo(new[] { (Whole, NotRun), ("one", Agreed), ("two", NotRun) })
        );
    }

    [Test]
    public void An_open_account_without_a_value_breaks_on_both_sides_of_that_date_and_makes_returns_provisional()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600)
            .Values(May, 400, "B")
            .Values(June, 600)
            .Values(July, 600)
            .Values(July, 400, "B");
        var (june, july) = (fund.Verify(), fund.Verify(7));
        Assert.That(
            (june.StatusOf(Control.Completeness, "two"), july.StatusOf(Control.Completeness, "two")),
            Is.EqualTo((Break, Agreed))
        );
        Assert.That(
            new[] { june, july }.Select(month => month.StatusOf(Control.Continuity, "two")),
            Is.All.EqualTo(Break)
        );
        Assert.That(june.Pct(), Is.EqualTo(-40));
        var provisional = june
            .Returns.Where(figure => figure.IsProvisional)
            .Select(figure => figure.Portfolio.Code)
            .Distinct();
        Assert.That(provisional, Is.EquivalentTo(new[] { Whole, "two" }));
    }

    [TestCase(30, null, Agreed)]
    [TestCase(30, 0, Agreed)]
    [TestCase(30, 0.01, Break)]
    [TestCase(31, null, Break)]
    public void An_account_is_open_until_the_day_before_it_closes_and_worth_nothing_after(
        int daysAfterMay,
        decimal? value,
        CheckStatus status
    )
    {
        var fund = Family();
        fund.Lives["B"] = new AccountLife(null, new LocalDate(Year, 5, 31).PlusDays(daysAfterMay));
        fund.Custodian.Values(May, 600).Values(May, 400, "B").Flow(June, -400, "B").Values(June, 600);
        if (value is { } stated)
        {
            fund.Custodian.Values(June, stated, "B");
        }

        Assert.That(fund.Verify().StatusOf(Control.Completeness, "two"), Is.EqualTo(status));
    }

    [Test]
    public void An_account_in_no_portfolio_breaks_as_its_own_subject_and_is_in_no_return()
    {
        var june = Holding([X, Y with { Account = "STRAY" }], [X]).Verify();
        Assert.That(
            (june.StatusOf(Control.Completeness, "STRAY"), june.StatusOf(Control.Completeness)),
            Is.EqualTo((Break, Agreed))
        );
        Assert.That(june.Portfolios[0].ClosingValue, Is.EqualTo(400_000));
    }

    [Test]
    public void A_control_without_its_inputs_is_listed_for_each_subject_with_its_reason()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600).Values(May, 400, "B").Values(June, 600).Values(June, 400, "B");
        var june = fund.Verify();
        var notRun = june.Checks.Where(check => check.Status == NotRun).ToList();
        string[] everywhere = ["market-value", "return", "benchmark-return"],
            withAccounts =

            [
                "position",
                "quantity",
                "continuity",
                "cash",
                "flow",
                "transfer",
                "index-divergence",
                "valuation",
                "income",
                "trade",
                "expense",
            ];
        Assert.That(
            notRun.Select(check => $"{check.Control.Code()} {check.Subject}").Distinct(),
            Is.EquivalentTo(
                everywhere
                    .Select(control => $"{control} {Whole}")
                    .Append("benchmark-weight Test Fund")
                    .Concat(
                        everywhere
                            .Concat(withAccounts)
                            .SelectMany(control => new[] { $"{control} one", $"{control} two" })
                    )
            )
        );
        Assert.That(notRun.Select(check => English.Of(check.Gap?.Reason)), Is.All.Not.Empty);
        Assert.That(june.Status, Is.EqualTo(MonthStatus.Incomplete));
    }
}
