using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Tests.Support;
using static Verifier.Core.Controls.CheckStatus;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

/// <summary>Return, benchmark return, benchmark weight and index divergence.</summary>
internal sealed class ReturnControlTests
{
    private static readonly object[] Quotations =
    [
        new object[] { 1.234m, 1.23m, Agreed },
        new object[] { 1.225m, 1.23m, Agreed },
        new object[] { 1.235m, 1.23m, Noted },
        new object[] { -1.225m, -1.23m, Agreed },
        new object[] { -1.235m, -1.23m, Noted },
        new object[] { 1.2349m, 1.2351m, Noted },
        new object[] { 1.24m, 1.23m, Noted },
        new object[] { 1.22m, 1.23m, Noted },
        new object[] { 1.2401m, 1.23m, Break },
        new object[] { 1.2199m, 1.23m, Break },
    ];

    [TestCaseSource(nameof(Quotations))]
    public void A_return_breaks_past_a_basis_point_and_is_noted_where_two_decimals_differ(
        decimal ours,
        decimal theirs,
        CheckStatus status
    )
    {
        var fund = Returning(ours, 0);
        fund.Manager.Quotes(theirs);
        Assert.That(fund.Verify().StatusOf(Control.Return), Is.EqualTo(status));
    }

    [TestCaseSource(nameof(Quotations))]
    public void A_benchmark_return_is_held_to_the_same_rule(decimal ours, decimal theirs, CheckStatus status)
    {
        var fund = Returning(ours, ours);
        fund.Manager.Quotes(theirs, "benchmark");
        Assert.That(fund.Verify().StatusOf(Control.BenchmarkReturn), Is.EqualTo(status));
    }

    [TestCase(1.00, MonthStatus.Agreed)]
    [TestCase(1.01, MonthStatus.Noted)]
    [TestCase(1.02, MonthStatus.Break)]
    public void The_month_takes_the_status_of_its_worst_check(decimal theirs, MonthStatus status)
    {
        var fund = Returning(1, 1);
        fund.Manager.Quotes(theirs);
        Assert.That(fund.Verify().Status, Is.EqualTo(status));
    }

    [Test]
    public void A_break_outranks_an_incomplete_month()
    {
        var fund = Returning(1, 1);
        fund.Benchmarks = [Blend("b", Rebalance.Monthly, ("UNKNOWN", 100))];
        fund.Manager.Quotes(2.00m);
        Assert.That(fund.Verify().Status, Is.EqualTo(MonthStatus.Break));
    }

    [Test]
    public void Each_basis_is_checked_on_its_own()
    {
        var fund = Returning(1, 1);
        fund.Basket = "b";
        fund.Manager.Quotes(1.00m).Quotes(1.50m, basis: "basket");
        var june = fund.Verify();
        Assert.That(
            (june.StatusOf(Control.Return), june.Check(Control.Return, basis: ReturnBasis.Basket).Status),
            Is.EqualTo((Agreed, Break))
        );
    }

    [Test]
    public void Another_months_quotation_is_not_compared()
    {
        var fund = Returning(1, 1);
        fund.Manager.InFileOf(6).Quotes(1.00m, month: "05");
        var june = fund.Verify();
        Assert.That((june.StatusOf(Control.Return), june.Status), Is.EqualTo((NotRun, MonthStatus.Incomplete)));
    }

    [TestCase(60.009, Agreed)]
    [TestCase(60.01, Agreed)]
    [TestCase(60.0101, Break)]
    public void A_weight_breaks_past_a_basis_point(decimal theirs, CheckStatus status)
    {
        var fund = Returning(1, 1);
        fund.Manager.Weight("b", "I", theirs).Weight("b", "J", 100 - theirs);
        Assert.That(fund.Verify().StatusOf(Control.BenchmarkWeight, "b"), Is.EqualTo(status));
    }

    [Test]
    public void A_component_that_only_one_side_has_breaks_the_weights()
    {
        var fund = Returning(1, 1);
        fund.Manager.Weight("b", "I", 60).Weight("b", "K", 40);
        Assert.That(
            fund.Verify().Check(Control.BenchmarkWeight, "b").Faults.Select(fault => fault.Name),
            Is.EquivalentTo(new[] { "J", "K" })
        );
    }

    [Test]
    public void Weights_that_the_manager_does_not_state_are_not_checked() =>
        Assert.That(Returning(1, 1).Verify().StatusOf(Control.BenchmarkWeight, "b"), Is.EqualTo(NotRun));

    [TestCase(2.99, Agreed)]
    [TestCase(3, Agreed)]
    [TestCase(3.0001, Break)]
    [TestCase(0.9999, Break)]
    public void A_return_far_from_our_own_benchmark_breaks_without_any_figure_of_theirs(
        decimal ours,
        CheckStatus status
    ) => Assert.That(Returning(ours, 2).Verify().StatusOf(Control.IndexDivergence), Is.EqualTo(status));

    [Test]
    public void The_relative_return_is_the_arithmetic_difference() =>
        Assert.That(Returning(21, 10).Verify().Pct(measure: Measure.Relative), Is.EqualTo(11));

    private static TestFund Returning(decimal portfolioPct, decimal benchmarkPct)
    {
        var fund = new TestFund { Benchmarks = [Blend("b", Rebalance.Monthly, ("I", 60), ("J", 40))] };
        fund.Custodian.Values(May, 3_000_000).Values(June, 30_000 * (100 + portfolioPct));
        fund.Market.Level(May, "I", 100)
            .Level(June, "I", 100 + benchmarkPct)
            .Level(May, "J", 100)
            .Level(June, "J", 100 + benchmarkPct);
        return fund;
    }
}
