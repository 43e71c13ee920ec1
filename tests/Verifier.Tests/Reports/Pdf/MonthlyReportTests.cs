using Verifier.Core.Funds;
using Verifier.Reports.Pdf;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Reports.Pdf;

internal sealed class MonthlyReportTests
{
    [Test]
    public void A_return_that_broke_is_shown_beside_the_managers_with_its_bridge()
    {
        // The manager closes 300 higher, which is 30 bp of the opening value.
        var fund = new TestFund();
        fund.Custodian.Values(May, 100_000).Values(June, 101_000);
        fund.Manager.Values(May, 100_000).Values(June, 101_300).Quotes(1.30m);

        var report = ReportOf(fund);

        using var all = Assert.EnterMultipleScope();
        Assert.That(report, Does.Contain("Not agreed."));
        Assert.That(report, Does.Match(@"Portfolio 1\.00 .*1\.30 Break"));
        Assert.That(report, Does.Contain("From the manager's return to ours").And.Contain("−30.00 bp"));
    }

    [Test]
    public void A_month_with_nothing_to_compare_is_not_called_agreed()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100_000).Values(June, 101_000);

        Assert.That(ReportOf(fund), Does.Contain("The verification is incomplete.").And.Contain("could not be run"));
    }

    private static string ReportOf(TestFund fund) =>
        Editions.TextOfPdf(MonthlyReport.Write(fund.Verify().First(), Correspondence.Plain));
}
