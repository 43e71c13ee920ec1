using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Benchmarks;

internal sealed class BenchmarkTests
{
    [Test]
    public void An_index_returns_the_change_in_level_times_rate()
    {
        var fund = Following(Blend("b", Rebalance.Monthly, ("US", 100)));
        fund.Market.Level(May, "US", 100, "USD")
            .Level(June, "US", 110, "USD")
            .Rate(May, "USD", 8)
            .Rate(June, "USD", 8.4m);
        Assert.That(fund.Verify().Pct(measure: Measure.Benchmark), Is.EqualTo(15.5m)); // 1.10 x 1.05
    }

    [TestCase(Rebalance.Drift, 49.3321, 50.6679)]
    [TestCase(Rebalance.Monthly, 50, 50)]
    public void Weights_drift_with_returns_unless_they_are_reset(Rebalance rebalance, decimal first, decimal second)
    {
        var fund = TwoIndices(Blend("b", rebalance, ("I", 50), ("J", 50)));
        Assert.That(Weights(fund.Verify(7)), Is.EqualTo(new[] { first, second }));
    }

    [Test]
    public void Drift_is_the_same_whether_or_not_the_month_before_was_verified()
    {
        var fund = TwoIndices(Blend("b", Rebalance.Drift, ("I", 50), ("J", 50)));
        Assert.That(Weights(fund.Verify(7, from: 7)), Is.EqualTo(new[] { 49.3321m, 50.6679m }));
    }

    [Test]
    public void A_drifting_benchmark_earns_what_buying_and_holding_does()
    {
        var july = TwoIndices(Blend("b", Rebalance.Drift, ("I", 60), ("J", 40))).Verify(7, from: 7);
        // 60 x 1.1 + 40 x 0.9 = 102, from 60 x 1.0119 + 40 x 1.0393 = 102.286.
        Assert.That(july.Pct(measure: Measure.Benchmark), Is.EqualTo(((102 / 102.286m) - 1) * 100).Within(1e-8m));
    }

    [Test]
    public void Weights_set_at_a_close_first_count_in_the_next_month([Values] Rebalance rebalance)
    {
        var first = Blend("b", rebalance, ("I", 50), ("J", 50));
        var fund = TwoIndices(first with { Weights = [.. first.Weights, Listed(6, ("I", 20), ("J", 80))] });
        Assert.That(Weights(fund.Verify()), Is.EqualTo(new[] { 50m, 50m }));
        Assert.That(Weights(fund.Verify(7)), Is.EqualTo(new[] { 20m, 80m }));
    }

    [Test]
    public void A_benchmark_may_be_part_of_another()
    {
        var fund = TwoIndices(Blend("b", Rebalance.Monthly, ("inner", 40), ("J", 60)));
        fund.Benchmarks.Add(Blend("inner", Rebalance.Monthly, ("I", 50), ("J", 50)));
        Assert.That(fund.Verify().Pct(measure: Measure.Benchmark), Is.EqualTo(3.382m)); // 0.4 x 2.56 + 0.6 x 3.93
    }

    [Test]
    public void A_close_on_a_Saturday_takes_Fridays_level_and_rate()
    {
        var fund = new TestFund { Benchmarks = [Blend("b", Rebalance.Monthly, ("US", 100))] };
        fund.Custodian.Values(June, 100).Values("07-31", 100);
        fund.Market.Level(June, "US", 100, "USD")
            .Level("07-30", "US", 102, "USD")
            .Level("08-02", "US", 500, "USD")
            .Rate(June, "USD", 8)
            .Rate("07-30", "USD", 8)
            .Rate("08-02", "USD", 9);
        Assert.That(fund.Verify(7, from: 7).Pct(measure: Measure.Benchmark), Is.EqualTo(2));
    }

    [TestCase("06-23", true)]
    [TestCase("06-22", false)]
    public void A_rate_is_used_for_seven_days_and_no_longer(string day, bool isUsed)
    {
        var fund = Following(Blend("b", Rebalance.Monthly, ("US", 100)));
        fund.Market.Level(May, "US", 100, "USD").Level(June, "US", 110, "USD").Rate(May, "USD", 8).Rate(day, "USD", 8);
        Assert.That(fund.Verify().Pct(measure: Measure.Benchmark), Is.EqualTo(isUsed ? 10m : null));
    }

    [Test]
    public void A_missing_rate_is_never_one_and_leaves_the_month_incomplete()
    {
        var fund = Following(Blend("b", Rebalance.Monthly, ("US", 100)));
        fund.Market.Level(May, "US", 100, "USD").Level(June, "US", 110, "USD");
        fund.Manager.Quotes(0.00m).Quotes(10.00m, "benchmark");
        var june = fund.Verify();
        Assert.That(English.Of(june.Check(Control.BenchmarkReturn).Gap?.Reason), Does.Contain("USD"));
        Assert.That(june.StatusOf(Control.IndexDivergence), Is.EqualTo(CheckStatus.NotRun));
        Assert.That(june.Status, Is.EqualTo(MonthStatus.Incomplete));
    }

    [Test]
    public void One_missing_level_leaves_the_whole_benchmark_without_a_figure()
    {
        var june = TwoIndices(Blend("b", Rebalance.Monthly, ("I", 99), ("K", 1))).Verify();
        Assert.That(
            june.Return(
                new PortfolioId(Whole),
                Measure.Benchmark,
                ReturnBasis.Base,
                ReturnPeriod.Month
            )?.Pct.Gap?.Missing,
            Is.EqualTo(MissingInput.MarketData)
        );
    }

    [Test]
    public void The_basket_moves_with_the_benchmarks_currencies_at_their_opening_weights()
    {
        var fund = new TestFund { Benchmarks = [Blend("b", Rebalance.Monthly, ("US", 40), ("I", 60))], Basket = "b" };
        fund.Custodian.Values(May, 100).Values(June, 114.4m);
        fund.Market.Level(May, "US", 100, "USD")
            .Level(June, "US", 300, "USD")
            .Level(May, "I", 1)
            .Level(June, "I", 1)
            .Rate(May, "USD", 8)
            .Rate(June, "USD", 8.8m);
        Assert.That(fund.Verify().Pct(basis: ReturnBasis.Basket), Is.EqualTo(10)); // 1.144 / (1 + 0.4 x 0.1)
    }

    private static TestFund Following(Benchmark benchmark)
    {
        var fund = new TestFund { Benchmarks = [benchmark] };
        fund.Custodian.Values(May, 100).Values(June, 100).Values(July, 100);
        return fund;
    }

    private static TestFund TwoIndices(Benchmark benchmark)
    {
        var fund = Following(benchmark);
        fund.Market.Level(May, "I", 100)
            .Level(June, "I", 101.19m)
            .Level(July, "I", 110)
            .Level(May, "J", 100)
            .Level(June, "J", 103.93m)
            .Level(July, "J", 90);
        return fund;
    }

    private static IEnumerable<decimal> Weights(Findings findings) =>
        findings.Benchmarks[0].Ours.Components.Select(component => Rounding.To(component.WeightPct, 4));
}
