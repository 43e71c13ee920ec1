using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Tests.Core.Returns;

internal sealed class ReturnCalculatorTests
{
    private static readonly LocalDate Start = new(2024, 5, 31);

    [Test]
    public void Modified_Dietz_gives_the_GIPS_handbooks_figure() =>
        Assert.That(
            Pct(Compute(ReturnMethod.ModifiedDietz, [(0, 100_000), (30, 135_000)], (6, -2_000), (11, 20_000)), 4),
            Is.EqualTo(15.3061m)
        );

    [TestCase(ReturnMethod.Twr, -9.93)]
    [TestCase(ReturnMethod.ModifiedDietz, -7.30)]
    [TestCase(ReturnMethod.Bai, -7.27)]
    public void Each_method_gives_Bacons_figure(ReturnMethod method, decimal published) =>
        Assert.That(
            Pct(Compute(method, [(0, 74.2m), (14, 103.1m), (31, 104.4m)], (14, 37.1m)), 2),
            Is.EqualTo(published)
        );

    [Test]
    public void Modified_Dietz_gives_the_figure_of_Interactive_Brokers_white_paper()
    {
        var working = Compute(
            ReturnMethod.ModifiedDietz,
            [(0, 4_549_863.44m), (31, 4_256_598.99m)],
            (4, -225_000),
            (7, 81_500),
            (12, -75_000),
            (14, 125_000),
            (20, 7_500)
        );
        Assert.That(Pct(working, 2), Is.EqualTo(-4.67m));
    }

    [Test]
    public void A_negative_average_capital_gives_a_reason_and_no_figure()
    {
        // 1,000 - 1,200 x 35/40 = -50, on which the formula says -900%.
        var pct = Compute(ReturnMethod.ModifiedDietz, [(0, 1_000), (40, 250)], (5, -1_200)).Pct;
        Assert.That(pct.Value, Is.Null);
        Assert.That(English.Of(pct.Gap!.Reason), Does.Contain("-50.00"));
    }

    [Test]
    public void A_portfolio_without_capital_starts_at_its_first_flow([Values] ReturnMethod method) =>
        Assert.That(Pct(Compute(method, [(0, 0), (30, 1_818_000)], (29, 1_800_000))), Is.EqualTo(1));

    [Test]
    public void Income_after_everything_was_withdrawn_is_flagged_and_in_no_return()
    {
        var working = Compute(ReturnMethod.Twr, [(0, 100), (10, 0), (30, 2)], (10, -110));
        Assert.That(Pct(working), Is.EqualTo(10));
        Assert.That(working.Notes.Select(English.Of), Has.One.Contains("Income without capital: 2.00"));
    }

    [Test]
    public void A_portfolio_that_is_emptied_between_values_keeps_its_gain() =>
        Assert.That(Pct(Compute(ReturnMethod.Twr, [(0, 100), (30, 0)], (10, -110))), Is.EqualTo(10));

    [Test]
    public void A_withdrawal_of_nearly_everything_leaves_the_days_gain([Values] ReturnMethod method) =>
        Assert.That(Pct(Compute(method, [(0, 1_000), (1, 1)], (1, -1_009))), Is.EqualTo(1));

    [Test]
    public void A_flow_that_dwarfs_the_capital_gives_the_formulas_figure_and_a_warning([Values] ReturnMethod method)
    {
        // (20 + 19,986 - 20 - 20,000) / 20
        var working = Compute(method, [(0, 20), (1, 20_006)], (1, 20_000));
        Assert.That(Pct(working), Is.EqualTo(-70));
        Assert.That(working.Notes.Select(English.Of), Has.One.Contains("dwarfs"));
    }

    [TestCase(ReturnMethod.Twr, 10, -1_020, 1, true)]
    [TestCase(ReturnMethod.Bai, 10, -1_020, 0, true)]
    [TestCase(ReturnMethod.Twr, 10, -1_020, 0, false)]
    [TestCase(ReturnMethod.Twr, 30, -1_020, 1, false)]
    [TestCase(ReturnMethod.Twr, 10, -800, 220, false)]
    public void A_withdrawal_is_flagged_where_time_is_counted_on_the_little_that_it_leaves(
        ReturnMethod method,
        int day,
        decimal flow,
        decimal closing,
        bool isFlagged
    ) => Assert.That(Compute(method, [(0, 1_000), (30, closing)], (day, flow)).HasThinCapital, Is.EqualTo(isFlagged));

    [Test]
    public void A_value_of_zero_that_comes_back_is_no_total_loss() =>
        Assert.That(
            Compute(ReturnMethod.Twr, [(0, 100), (15, 0), (30, 102)]).Pct.Gap?.Reason,
            Is.EqualTo(new ValueVanishesAndReturns(new LocalDate(2024, 6, 15)))
        );

    [Test]
    public void Where_no_BAI_rate_exists_there_is_no_figure(
        [Values(ReturnMethod.Bai, ReturnMethod.Twr)] ReturnMethod method
    ) =>
        Assert.That(
            Compute(method, [(0, 100), (30, -10)], (15, 50)).Pct.Gap?.Missing,
            Is.EqualTo(MissingInput.MeaningfulReturn)
        );

    [Test]
    public void A_portfolio_that_never_had_capital_has_no_return([Values] ReturnMethod method) =>
        Assert.That(Compute(method, [(0, 0), (30, 0)]).Pct.Value, Is.Null);

    [Test]
    public void A_total_loss_is_minus_a_hundred_per_cent([Values] ReturnMethod method) =>
        Assert.That(Pct(Compute(method, [(0, 100), (30, 0)])), Is.EqualTo(-100));

    [Test]
    public void A_piece_with_a_flow_before_its_last_day_uses_BAI_and_says_so()
    {
        // 100 to 110 in the first piece; then 110 x 1.21 + 50 x 1.21^0.5 = 188.1. 1.1 x 1.21 = 1.331.
        var working = Compute(ReturnMethod.Twr, [(0, 100), (10, 110), (30, 188.1m)], (20, 50));
        Assert.That(Pct(working), Is.EqualTo(33.1m));
        Assert.That(
            working.SubPeriods.Select(subPeriod => subPeriod.Formula),
            Is.EqualTo(new[] { SubPeriodFormula.Simple, SubPeriodFormula.Bai })
        );
        Assert.That(working.Notes.Select(English.Of), Has.One.Contains("BAI"));
    }

    [Test]
    public void Flows_that_cancel_on_one_day_are_no_flow()
    {
        var working = Compute(ReturnMethod.Twr, [(0, 100), (30, 103)], (12, 5_000), (12, -5_000));
        Assert.That(Pct(working), Is.EqualTo(3));
        Assert.That(working.Notes, Is.Empty);
    }

    [Test]
    public void A_flow_of_the_opening_day_is_already_in_the_opening_value([Values] ReturnMethod method) =>
        Assert.That(Pct(Compute(method, [(0, 100), (30, 103)], (0, 40))), Is.EqualTo(3));

    [Test]
    public void Five_published_years_link_to_the_published_annual_return()
    {
        // NBIM, 2016 to 2020.
        var linked = Linking.Link([6.92m, 13.66m, -6.12m, 19.95m, 10.86m]);
        Assert.That((Math.Pow(1 + ((double)linked / 100), 0.2) - 1) * 100, Is.EqualTo(8.69).Within(0.005));
    }

    [Test]
    public void A_return_in_the_basket_divides_by_the_baskets_move() =>
        Assert.That(Linking.Deflate(21, 10), Is.EqualTo(10));

    private static ReturnWorking Compute(
        ReturnMethod method,
        (int Day, decimal Amount)[] values,
        params (int Day, decimal Amount)[] flows
    )
    {
        static DatedAmount Dated((int Day, decimal Amount) entry) => new(Start.PlusDays(entry.Day), entry.Amount);
        return ReturnCalculator.Compute(
            method,
            new ReturnInputs(
                Dated(values[0]),
                [.. values[1..^1].Select(Dated)],
                Dated(values[^1]),
                [.. flows.Select(Dated)]
            )
        );
    }

    private static decimal? Pct(ReturnWorking working, int decimals = 9) =>
        working.Pct.Map(pct => Rounding.To(pct, decimals)).Value;
}
