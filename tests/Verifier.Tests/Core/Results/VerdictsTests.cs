using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Results;

internal sealed class VerdictsTests
{
    [Test]
    public void An_empty_transfer_letter_that_meets_no_flows_compares_no_figure()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Values(June, 1_010).Sends(InputKind.Flows);
        fund.Manager.Sends(InputKind.Transfers);

        var findings = fund.Verify();

        using var all = Assert.EnterMultipleScope();
        Assert.That(findings.StatusOf(Control.Transfer), Is.EqualTo(CheckStatus.Agreed));
        Assert.That(findings.ComparedAny, Is.False);
        Assert.That(findings.Status, Is.EqualTo(MonthStatus.Incomplete));
    }

    [Test]
    public void A_transfer_letter_with_a_line_is_a_figure_of_the_managers()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Values(June, 1_110).Flow("06-15", 100);
        fund.Manager.Letter("06-15", 100);

        Assert.That(fund.Verify().ComparedAny, Is.True);
    }

    [TestCase(1.234, 1.23, CheckStatus.Agreed)]
    [TestCase(1.236, 1.23, CheckStatus.Noted)]
    [TestCase(1.241, 1.23, CheckStatus.Break)]
    [TestCase(1.234, null, CheckStatus.NotRun)]
    public void Two_returns_of_any_period_are_judged_by_one_rule(decimal ours, decimal? theirs, CheckStatus status) =>
        Assert.That(QuotedReturns.StatusOf(ours, theirs, new Tolerances()), Is.EqualTo(status));

    [TestCase(CheckStatus.Break, CheckStatus.Agreed, MonthStatus.Break)]
    [TestCase(CheckStatus.NotRun, CheckStatus.Agreed, MonthStatus.Agreed)]
    [TestCase(CheckStatus.NotRun, CheckStatus.NotRun, MonthStatus.Incomplete)]
    public void Two_files_agree_only_if_something_in_them_was_compared(
        CheckStatus value,
        CheckStatus position,
        MonthStatus status
    )
    {
        Check[] checks = [new(Control.MarketValue, Whole, value), new(Control.Position, Whole, position)];

        Assert.That(Verdicts.OfComparison(checks), Is.EqualTo(status));
    }
}
