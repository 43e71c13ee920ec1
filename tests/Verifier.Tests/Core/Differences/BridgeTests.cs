using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Differences;

/// <summary>The walk in basis points from the manager's return to ours, and differences that come back.</summary>
internal sealed class BridgeTests
{
    [Test]
    public void A_quotation_within_half_its_last_digit_is_rounding() =>
        Assert.That(
            Bridge(Valued([10_000, 10_123.4m], [10_000, 10_123.4m], 1.23m)),
            Is.EqualTo(new[] { "rounding 0.4" })
        );

    [Test]
    public void A_quotation_has_at_least_two_decimals() =>
        Assert.That(
            Bridge(Valued([10_000, 10_123.4m], [10_000, 10_123.4m], 1.2m)),
            Is.EqualTo(new[] { "not-reproducible 3.4" })
        );

    [Test]
    public void Without_the_managers_flows_its_own_figures_prove_nothing()
    {
        var fund = Valued([10_000, 10_123.4m], [10_000, 10_123.4m], [May, June]);
        fund.Manager.Quotes(1.20m);
        Assert.That(Bridge(fund), Is.EqualTo(new[] { "unexplained 3.4" }));
    }

    [Test]
    public void A_quotation_that_their_own_values_do_not_give_is_not_reproducible() =>
        Assert.That(
            Bridge(Valued([10_000, 10_123.4m], [10_000, 10_123.4m], 1.20m)),
            Is.EqualTo(new[] { "not-reproducible 3.4" })
        );

    [Test]
    public void Without_their_values_the_difference_is_unexplained() =>
        Assert.That(Bridge(Valued([10_000, 10_100], [], 1.20m)), Is.EqualTo(new[] { "unexplained -20" }));

    [Test]
    public void Another_method_on_the_same_figures_is_a_step_of_its_own()
    {
        // Modified Dietz: 260 / (1,000 + 600 x 15/30) = 20%. Time-weighted: 900/1,000 x 1,860/1,500 = 11.6%.
        var fund = Valued([1_000, 1_860], [1_000, 1_860], 20.00m);
        fund.Custodian.Flow("06-15", 600).Values("06-15", 1_500);
        fund.Manager.Flow("06-15", 600, Whole).Values("06-15", 1_500, Whole);
        Assert.That(Bridge(fund), Is.EqualTo(new[] { "method -840" }));
    }

    [Test]
    public void The_steps_are_opening_value_then_flows_then_closing_value()
    {
        // (1,100 - 50) / 1,000 = 5%; on our opening, 1,050 / 1,050 = 0%; with our flow, 1,071 / 1,050 = 2%; to our
        // close, 1,102.5 / 1,050 = 5%.
        var fund = Valued([1_050, 1_131.5m], [1_000, 1_100], 5.00m);
        fund.Custodian.Flow(June, 29);
        fund.Manager.Flow(June, 50, Whole);
        Assert.That(Bridge(fund), Is.EqualTo(new[] { "opening-value -500", "flow 200", "closing-value 300" }));
    }

    [Test]
    public void The_letter_stands_for_their_flows_where_they_send_none()
    {
        var fund = Valued([1_000, 1_100], [1_000, 1_100], [May, June]);
        fund.Custodian.Flow(June, 20);
        fund.Manager.Letter(June, 50).Quotes(5.00m);
        Assert.That(Bridge(fund), Is.EqualTo(new[] { "flow 300" }));
    }

    [Test]
    public void A_basket_that_moved_differently_is_a_step_of_its_own()
    {
        // Both have 21% in base currency. Our basket rose 10%, which leaves 10%; theirs did not move.
        var fund = Valued([1_000, 1_210], [1_000, 1_210], 21.00m);
        (fund.Benchmarks, fund.Basket) = ([Blend("b", Rebalance.Monthly, ("US", 100))], "b");
        fund.Market.Level(May, "US", 100, "USD")
            .Level(June, "US", 110, "USD")
            .Rate(May, "USD", 8)
            .Rate(June, "USD", 8.8m);
        fund.Manager.Quotes(21.00m, basis: "basket").Quotes(21.00m, "benchmark").Quotes(21.00m, "benchmark", "basket");
        Assert.That(Bridge(fund, ReturnBasis.Basket), Is.EqualTo(new[] { "basket -1100" }));
    }

    [Test]
    public void A_mistyped_return_is_not_put_down_to_a_basket_that_their_benchmark_shows_to_be_ours()
    {
        var fund = Valued([1_000, 1_210], [1_000, 1_210], 21.00m);
        (fund.Benchmarks, fund.Basket) = ([Blend("b", Rebalance.Monthly, ("US", 100))], "b");
        fund.Market.Level(May, "US", 100, "USD")
            .Level(June, "US", 110, "USD")
            .Rate(May, "USD", 8)
            .Rate(June, "USD", 8.8m);
        fund.Manager.Quotes(1.00m, basis: "basket").Quotes(21.00m, "benchmark").Quotes(10.00m, "benchmark", "basket");
        Assert.That(Bridge(fund, ReturnBasis.Basket), Is.EqualTo(new[] { "not-reproducible 900" }));
    }

    [TestCase(1_510, 1_550, 14)]
    [TestCase(1_500, 1_540, null)]
    public void A_step_made_by_values_inside_the_month_names_the_day(decimal theirMiddle, decimal theirClose, int? day)
    {
        var fund = Valued([1_000, 1_500, 1_550], [1_000, theirMiddle, theirClose], [May, "06-14", June]);
        fund.Custodian.Flow("06-14", 500);
        fund.Manager.Quotes(3.00m);
        Assert.That(
            fund.Verify().Check(Control.Return).Causes.Single(step => step.Cause == Cause.ClosingValue).From?.Day,
            Is.EqualTo(day)
        );
    }

    // The values give 1.004% in each month, or 1.4%, and the manager quotes a bare 1.
    [TestCase(1.01004, 2.01808016)]
    [TestCase(1.014, 2.01)]
    public void Their_year_is_unrounded_only_by_what_the_tolerance_allows(decimal growth, decimal theirYear)
    {
        decimal[] values = [1_000_000, 1_000_000 * growth, 1_000_000 * growth * growth];
        var fund = Valued(values, values, [LastYear, "01-29", "02-26"]);
        fund.Manager.Quotes(1m, month: "01").Quotes(1m, month: "02");
        Assert.That(
            fund.Verify(2, from: 1)
                .Return(new PortfolioId(Whole), Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Ytd)
                ?.TheirPct,
            Is.EqualTo(theirYear)
        );
    }

    [Test]
    public void A_value_that_was_lacking_is_no_difference_that_comes_back()
    {
        var fund = Family();
        fund.Custodian.Values(May, 600).Values(June, 600).Values(June, 400, "B");
        fund.Manager.Values(May, 1_000, Whole).Values(June, 1_000, Whole).Quotes(0.00m);
        Assert.That(fund.Verify().Reversals, Is.Empty);
    }

    [Test]
    public void A_step_leads_on_to_the_position_behind_it()
    {
        var share = new Held("X", 100, 10);
        var fund = new TestFund();
        fund.Custodian.Holds(May, share).Holds(June, share with { Price = 10.2m });
        fund.Manager.Holds(May, share).Holds(June, share with { Price = 10.1m }).Quotes(1.00m);
        var contributor = fund.Verify()
            .Check(Control.Return)
            .Causes.Single(step => step.Cause == Cause.ClosingValue)
            .Contributors.Single();
        Assert.That(
            (contributor.Security.Code, contributor.Cause, contributor.Amount, Math.Round(contributor.EffectBp, 6)),
            Is.EqualTo(("X", Cause.Price, 10m, 100m))
        );
    }

    [Test]
    public void A_value_that_comes_back_is_a_reversal_and_the_year_agrees_again()
    {
        var reversal = February([1_000, 1_020, 1_000], [1_000, 1_000, 1_000]).Verify(2, from: 1).Reversals.Single();
        Assert.That(
            (reversal.Step, reversal.LastAmount, reversal.YearAgrees),
            Is.EqualTo((Cause.OpeningValue, 20m, (bool?)true))
        );
        Assert.That(reversal.LastEffectBp, Is.EqualTo(200).Within(0.01));
        Assert.That(reversal.EffectBp, Is.EqualTo(-196.08).Within(0.01)); // 1,000 / 1,020
    }

    [Test]
    public void A_difference_that_stays_has_not_come_back() =>
        Assert.That(February([1_000, 1_020, 1_020], [1_000, 1_000, 1_000]).Verify(2, from: 1).Reversals, Is.Empty);

    [Test]
    public void A_correcting_flow_reverses_last_months_transfer()
    {
        var fund = February([1_000, 1_000, 1_000], [1_000, 1_000, 1_000]);
        fund.Custodian.Flow("01-29", -20).Flow("02-26", 20);
        fund.Manager.Sends(InputKind.Transfers);
        var reversal = fund.Verify(2, from: 1).Reversals.Single();
        // 1.02 x 0.98 leaves the year 4 basis points short.
        Assert.That(
            (reversal.Step, reversal.LastAmount, reversal.YearAgrees),
            Is.EqualTo((Cause.Flow, -20m, (bool?)false))
        );
        Assert.That(reversal.YearDifferenceBp, Is.EqualTo(-4).Within(0.001));
    }

    private static TestFund February(decimal[] ours, decimal[] theirs)
    {
        var fund = Valued(ours, theirs, [LastYear, "01-29", "02-26"]);
        fund.Manager.Quotes(0.00m, month: "01").Quotes(0.00m, month: "02");
        return fund;
    }

    private static TestFund Valued(decimal[] ours, decimal[] theirs, decimal quoted)
    {
        var fund = Valued(ours, theirs, [May, June]);
        fund.Manager.Sends(InputKind.Flows).Quotes(quoted);
        return fund;
    }

    private static TestFund Valued(decimal[] ours, decimal[] theirs, string[] days)
    {
        var fund = new TestFund();
        days.Zip(ours).ToList().ForEach(day => fund.Custodian.Values(day.First, day.Second));
        days.Zip(theirs).ToList().ForEach(day => fund.Manager.Values(day.First, day.Second, Whole));
        return fund;
    }

    private static IEnumerable<string> Bridge(TestFund fund, ReturnBasis basis = ReturnBasis.Base) =>
        fund.Verify()
            .Check(Control.Return, basis: basis)
            .Steps()
            .Where(step => !step.EndsWith(" 0", StringComparison.Ordinal));
}
