using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Performance;
using Verifier.Intake;
using Verifier.Intake.Files;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Analyses.Performance;

internal sealed class AnalysisTests
{
    [Test]
    public void The_funds_published_five_years_give_its_published_yearly_return()
    {
        double[] years = [0.0692, 0.1366, -0.0612, 0.1995, 0.1086];
        Assert.That(
            100 * Statistics.Annualised([.. years.SelectMany(year => Enumerable.Repeat(0.0, 11).Append(year))]),
            Is.EqualTo(8.69).Within(0.005)
        );
    }

    [Test]
    public void A_drawdown_counts_from_the_starting_value_and_a_short_period_is_not_annualised()
    {
        var figures = RiskFigures.Of([-0.1, (0.75 / 0.9) - 1], [0, 0], null);
        Assert.That(new[] { figures.MaxDrawdownPct, figures.AnnualReturnPct }, Is.All.EqualTo(-25).Within(1e-9));
        Assert.That(new[] { figures.SharpeRatio, figures.Beta }, Is.All.Null);
    }

    // The portfolio is twice the benchmark plus 1%: its mean is 3% and its deviation 2%.
    [Test]
    public void Ratios_follow_their_formulas()
    {
        var figures = RiskFigures.Of([0.01, 0.03, 0.05], [0, 0.01, 0.02], [0, 0, 0]);
        Assert.That(
            new[]
            {
                figures.VolatilityPct,
                figures.SharpeRatio,
                figures.InformationRatio,
                figures.Beta,
                figures.AlphaPct,
                figures.VarPct,
                figures.CvarPct,
            },
            Is.EqualTo(new[] { 2 * Math.Sqrt(12), 1.5 * Math.Sqrt(12), 2 * Math.Sqrt(12), 2, 12, 1.2, 1 }).Within(1e-9)
        );
    }

    [Test]
    public void Nothing_is_linked_over_a_gap()
    {
        var series = new MonthlySeries([(new(2024, 1), 0.1), (new(2024, 4), 0.1)]);
        Assert.That(series.LinkedPct(new(2024, 1), new(2024, 4)), Is.Null);
        Assert.That(MonthlySeries.Gaps(series.Months).Select(English.Of), Is.EqualTo(["2024-02 to 2024-03"]));
    }

    [Test]
    public void Linked_effects_add_up_to_the_relative_return()
    {
        AttributionPeriod period = new([new("shares", 0.7, 0.6, 0.12, 0.10), new("bonds", 0.3, 0.4, 0.02, 0.02)]);
        var (one, two) = (Brinson.Of([period]), Brinson.Of([period, period]));
        Assert.That(
            new[] { one.Allocation, one.Selection },
            Is.EqualTo(new[] { 0.1 * (0.10 - 0.02), 0.7 * 0.02 }).Within(1e-12)
        );
        Assert.That(two.Allocation + two.Selection, Is.EqualTo((1.09 * 1.09) - (1.068 * 1.068)).Within(1e-12));
    }

    // Selection gains 6 where its benchmark gains 2, on a fund of 1,000. The fund gains 16 against 10, so 2 is left.
    [TestCase("1", 0)]
    [TestCase("1.5", 0.4)]
    public void Strategies_add_up_and_their_benchmarks_are_held_against_the_funds(string statedPct, double gapPct)
    {
        var rows = FactReader.Read(
            InputFile.FromBytes(
                "s.csv",
                System.Text.Encoding.UTF8.GetBytes(
                    $"""
                    date,strategy,market_value,flow,benchmark_return_pct
                    2023-12-29,security-selection,200,,
                    2023-12-29,Asset Management,800,,
                    2024-01-02,fund,,,1
                    2024-01-02,security-selection,256,50,1
                    2024-01-02,Asset Management,810,,{statedPct}

                    """
                )
            ),
            "strategies",
            StrategyReturns.Needs,
            StrategyReturns.MayHave
        );
        var found = StrategyReturns.Of(rows.Rows, 2024)!;
        Assert.That(
            found.Contributions.Select(one => one.Pct).Append(found.RelativePct).Append(found.BenchmarkGapPct!.Value),
            Is.EqualTo(new[] { 0.4, 0.2, 0.6, gapPct }).Within(1e-9)
        );
    }

    // From statsmodels 0.13.5: OLS(...).fit(cov_type="HAC", cov_kwds={"maxlags": 3}).
    [Test]
    public void Newey_West_errors_match_an_independent_implementation()
    {
        var series = InputFile
            .Use(TempFolder.Kept("fixtures/regression/simulated.csv"), "simulated.csv", file =>
                SeriesReader.Read(file, [], inPercent: true)
            )
            .ToDictionary(one => one.Key, one => one.Value.Between(new(2021, 1), new(2023, 12))!);
        var fit = Regression.Of(series["index"], [series["market"], series["size"]])!;
        Assert.That(
            fit.Coefficients.Select(one => one.Value),
            Is.EqualTo(new[] { 0.001509300940, 0.934273039527, 0.043702520271 }).Within(1e-11)
        );
        Assert.That(
            fit.Coefficients.Select(one => one.Error),
            Is.EqualTo(new[] { 0.000797412404, 0.013725223553, 0.025608143331 }).Within(1e-11)
        );
        Assert.That(
            (Math.Round(fit.AdjustedRSquared, 8), string.Join('|', fit.Coefficients.Select(one => one.Stars))),
            Is.EqualTo((0.9900695, "|**|"))
        );
    }

    [TestCase("observation_date,TB3MS\n2024-01-01,6.00\n", 0.005)]
    [TestCase(
        "Made up, in the library's form.\n\n,Mkt-RF,RF\n202401,  1.00,  0.40\n\n"
            + " Annual Factors: January-December \n,Mkt-RF,RF\n  2024, 12.00, 5.00\n",
        0.004
    )]
    public void The_risk_free_rate_is_read_from_its_publishers_files(string text, double monthly) =>
        Assert.That(
            SeriesReader.RiskFree(InputFile.FromBytes("rf.csv", System.Text.Encoding.UTF8.GetBytes(text)))[
                new(2024, 1)
            ],
            Is.EqualTo(monthly).Within(1e-12)
        );
}
