using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Controls;

internal sealed class FlowAndCashTests
{
    [TestCase("06-15", 5_000, CheckStatus.Agreed, null)]
    [TestCase("06-16", 5_000, CheckStatus.Break, "timing")]
    [TestCase("06-15", 4_000, CheckStatus.Break, "open")]
    public void The_managers_flows_are_held_against_the_custodians(
        string day,
        decimal amount,
        CheckStatus status,
        string? nature
    )
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100_000).Values(June, 106_000).Flow("06-15", 5_000);
        fund.Manager.Flow(day, amount, Whole);

        var june = fund.Verify();

        Assert.That(
            (june.StatusOf(Control.Flow), june.Exceptions.SingleOrDefault()?.Nature.Code()),
            Is.EqualTo((status, nature))
        );
    }

    [Test]
    public void Internal_flows_that_net_to_nothing_break_nothing()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100_000)
            .Values(June, 101_000)
            .Flow("06-10", -5_000, type: "internal")
            .Flow("06-14", 5_000, type: "internal");
        fund.Manager.Sends(InputKind.Flows).Sends(InputKind.Transfers);

        var june = fund.Verify();

        Assert.That(
            new[] { june.StatusOf(Control.Flow), june.StatusOf(Control.Transfer) },
            Is.All.EqualTo(CheckStatus.Agreed)
        );
        Assert.That(june.Pct(), Is.GreaterThan(1), "They still count in our return.");
    }

    [Test]
    public void A_contribution_that_is_in_no_list_of_flows_is_a_break()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Held.Cash(100_000))
            .Holds(June, Held.Cash(105_000))
            .Sends(InputKind.Flows)
            .Pays("06-15", "contribution", 5_000);

        Assert.That(fund.Verify().StatusOf(Control.Flow), Is.EqualTo(CheckStatus.Break));
    }

    [TestCase(true, 104_700, CheckStatus.Agreed)]
    [TestCase(true, 104_000, CheckStatus.Break)]
    [TestCase(false, 104_000, CheckStatus.NotRun)]
    public void Cash_rolls_forward_where_the_transactions_are_complete(
        bool isComplete,
        decimal closing,
        CheckStatus status
    )
    {
        var fund = new TestFund();
        fund.Custodian.IsComplete = isComplete;
        fund.Custodian.Holds(May, Held.Cash(100_000))
            .Flow("06-15", 5_000)
            .Pays("06-20", "fee", -300)
            .Holds(June, Held.Cash(closing));

        var june = fund.Verify();

        Assert.That(june.StatusOf(Control.Cash), Is.EqualTo(status));
        Assert.That(
            june.Happened().Count(one => one.StartsWith("error custodian cash-gap", StringComparison.Ordinal)),
            Is.EqualTo(status == CheckStatus.Break ? 1 : 0)
        );
    }

    // A gain of 1,000 on 90,000, with 30,000 coming in when 10, 10, 11 or 8 of June's 30 days are left.
    [TestCase(FlowTiming.EndOfDay, "06-20", 1.0)]
    [TestCase(FlowTiming.StartOfDay, "06-21", 1.0)]
    [TestCase(FlowTiming.StartOfDay, "06-20", 0.990099)]
    [TestCase(FlowTiming.NextDay, "06-21", 1.020408)]
    public void A_flow_counts_from_the_moment_that_the_fund_file_says(FlowTiming timing, string day, decimal pct)
    {
        var fund = new TestFund();
        fund.Portfolios[0] = fund.Portfolios[0] with { Method = ReturnMethod.ModifiedDietz, FlowTiming = timing };
        fund.Custodian.Values(May, 90_000).Values(June, 121_000).Flow(day, 30_000);

        Assert.That(fund.Verify().Pct(decimals: 6), Is.EqualTo(pct));
    }

    [Test]
    public void A_quote_that_another_flow_timing_gives_is_a_matter_of_method()
    {
        var fund = new TestFund();
        fund.Portfolios[0] = fund.Portfolios[0] with { Method = ReturnMethod.ModifiedDietz };
        fund.Custodian.Values(May, 90_000).Values(June, 130_000).Flow("06-20", 30_000);
        fund.Manager.Values(May, 90_000, Whole)
            .Values(June, 130_000, Whole)
            .Flow("06-20", 30_000, Whole)
            .Quotes(9.9010m);

        var june = fund.Verify();

        Assert.That(june.Check(Control.Return).Steps(), Has.One.EqualTo("method 9.9"));
        Assert.That(june.Conclusion().Verdict, Is.EqualTo(Verdict.Method));
    }
}
