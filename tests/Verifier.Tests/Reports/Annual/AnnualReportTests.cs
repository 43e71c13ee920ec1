using Verifier.Formatting;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Annual;

internal sealed class AnnualReportTests
{
    // Levered: 1% of income in each month, and 2% and 4% of capital. Unlevered: 15/2,000 and 15.3/2,030; 20/2,000 and
    // 41.2/2,030.
    [Test]
    public void The_property_fund_shows_income_and_capital_with_and_without_its_debt()
    {
        using var fund = FundOnDisk.CopyOf("real-estate");
        fund.Run("2023-11", "2023-12");
        Assert.That(
            Report(fund, 2023),
            Does.Contain("Levered 2.01 6.08 8.15 48.0")
                .And.Contain("Unlevered 1.51 3.05 4.58")
                .And.Contain("Real return is left out: it needs annual.inflation")
        );
    }

    [Test]
    public void A_year_that_is_not_whole_says_so_and_waits_for_someone_else()
    {
        using var fund = FundOnDisk.Small();
        fund.Run("2024-01", "2024-03");
        Assert.That(Report(fund, 2024), Does.Contain("This year is not fully verified. We have not verified April"));
        Assert.That(fund.Outbox, Does.Contain("operations-annual-2024-r1").And.Not.Contain("ministry-annual-2024-r1"));
        fund.Do("approve", "--year", "2024").Expect(2);
        Report(fund.Price("north", "2024-03-28", "104.0000"), 2024);
        fund.Run("2024-03");
        fund.Tool.User = "approver";
        Assert.That(fund.Do("approve", "--year", "2024").Expect(2).Error, Does.Contain("have changed"));
        fund.Tool.User = "writer";
        Report(fund, 2024);
        fund.Tool.User = "approver";
        fund.Do("approve", "--year", "2024").Expect(0);
        Assert.That(fund.Mail("ministry-annual-2024-r2").Attachments.Count(), Is.EqualTo(2));
        fund.Do("audit").Expect(0);
    }

    // Twelve months of 1% are 12.68%. Net of 0.1% of the opening value they are 1.009^12, and after 0.5% of inflation
    // (1.01/1.005)^12.
    [Test]
    public void History_costs_and_inflation_give_the_periods_and_a_gap_is_named()
    {
        using var fund = FundOnDisk.Small(
            "annual: {history: h.csv, history_values: v.csv, costs: c.csv, inflation: i.csv, composites: "
                + "{All: {members: [{portfolio: total, from: 2023-10-15}]}}}"
        );
        var months = Enumerable.Range(0, 12).Select(new YearMonth(2023, 4).PlusMonths).Select(Display.Month).ToList();
        string[] openings = [.. Enumerable.Repeat("1000000", 10), "1010000", "1020100"];
        fund.Folder.Write(
            "h.csv",
            "month,portfolio,return_pct\n2023-01,total,5\n"
                + string.Concat(months.Select(month => $"{month},total,1\n"))
        );
        fund.Folder.Write(
            "v.csv",
            "date,portfolio,market_value\n"
                + string.Concat(Enumerable.Range(3, 9).Select(month => $"2023-{month:00}-28,total,1000000\n"))
        );
        fund.Folder.Write(
            "c.csv",
            "month,portfolio,management\n"
                + string.Concat(months.Zip(openings, (month, opening) => $"{month},total,{opening}e-3\n"))
        );
        fund.Folder.Write(
            "i.csv",
            "month,currency,inflation_pct\n" + string.Concat(months.Select(month => $"{month},NOK,0.5\n"))
        );
        fund.Run("2024-01", "2024-03");
        Assert.That(
            Report(fund, 2024),
            Does.Contain("Gross return 12.68* – – – –")
                .And.Contain("Net of costs 11.35*")
                .And.Contain("Real return 6.14*")
                .And.Contain("lacks 2023-02 to 2023-03")
                .And.Contain("Nov–Dec 2023 2.01*")
                .And.Contain("claims no compliance")
        );
    }

    [TestCase("101.0040", "total 1.00 1.00 0.4 Agreed")]
    [TestCase("101.0060", "total 1.01 1.00 0.6 Noted")]
    [TestCase("101.0200", "total 1.02 1.00 2.0 Break")]
    public void The_year_is_judged_as_a_month_is(string price, string row)
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", price);
        fund.Run("2024-01");
        Assert.That(Report(fund, 2024), Does.Contain(row));
    }

    [Test]
    public void A_month_end_that_lacks_an_account_is_a_dash_and_not_a_smaller_fund()
    {
        using var fund = FundOnDisk.Small();
        fund.Edit("fund.yaml", "accounts: [A]", "accounts: [A, B]");
        foreach (var date in new[] { "2023-12-29", "2024-01-31", "2024-03-28" })
        {
            File.AppendAllText(
                fund.Folder[$"inbox/{date[..7]}/north.csv"],
                $"{date},B,X2,Birch,NOK,1,500000,1,500000\n"
            );
        }

        fund.Run("2024-01", "2024-03").Expect(1);
        Assert.That(
            Report(fund, 2024),
            Does.Match(@"January 1,510(,000)? February – March 1,530").And.Contain("we lack the value of an account")
        );
    }

    [Test]
    public void Gaps_in_costs_inflation_segments_and_other_assets_are_named()
    {
        using var fund = FundOnDisk.Small(
            "annual: {costs: c.csv, inflation: i.csv, segments: s.csv, other_assets: o.csv, composites: {All: "
                + "{members: [total]}}}"
        );
        fund.Folder.Write("c.csv", "month,portfolio,management\n2024-01,total,10\n2024-02,total,\n2024-03,total,10\n");
        fund.Folder.Write("i.csv", "month,currency,inflation_pct\n2024-01,NOK,0.5\n");
        fund.Folder.Write(
            "s.csv",
            "period,segment,wp,wb,rp,rb\n2024-01,a,1,1,0.01,0\n2024-02,a,1,1,0.01,0\n2024-04,a,1,1,0.01,0\n"
        );
        fund.Folder.Write("o.csv", "date,portfolio,market_value\n2023-12-29,reserves,900\n");
        fund.Run("2024-01", "2024-03");
        Assert.That(
            Report(fund, 2024),
            Does.Contain("The costs of total lack 2024-02.")
                .And.Contain("Inflation lacks 2024-02 to 2024-03.")
                .And.Contain("it needs rows for 2024-03")
                .And.Contain("A dash among the assets")
                .And.Not.Contain("Since inception")
        );

        fund.Folder.Write("c.csv", "month,portfolio,management\n2024-01,total,-10\n");
        Assert.That(
            fund.Do("report annual", "--year", "2024").Expect(2).Error,
            Does.Contain("line 2, management").And.Contain("positive")
        );
    }

    [Test]
    public void A_break_in_the_strategies_is_in_the_summary_and_their_dates_are_shown()
    {
        using var fund = FundOnDisk.Small("annual: {strategies: s.csv}");
        fund.Folder.Write(
            "s.csv",
            "date,strategy,market_value,benchmark_return_pct\n"
                + string.Concat(
                    "02-01 02-02 02-05 03-01"
                        .Split(' ')
                        .Select(day => $"2024-{day},fund,,1\n2024-{day},asset management,100,2\n")
                )
        );
        fund.Run("2024-01", "2024-03");
        Assert.That(
            Report(fund, 2024),
            Does.Contain("do not add up to the fund's, which is a break")
                .And.Contain("1 February 2024 to 1 March 2024")
                .And.Contain("skip from 5 February 2024 to 1 March 2024")
        );
    }

    [Test]
    public void A_debt_that_is_not_given_is_not_taken_as_none()
    {
        using var fund = FundOnDisk.CopyOf("real-estate");
        var file = Path.GetFileName(
            Directory
                .GetFiles(fund.Folder.Root, "*.csv")
                .Single(path => File.ReadAllText(path).Contains("debt", StringComparison.Ordinal))
        );
        fund.Run("2023-11", "2023-12");
        fund.Edit(file, "10.3,,1000", "10.3,,");
        Assert.That(fund.Do("report annual", "--year", "2023").Expect(2).Error, Does.Contain("line 4, debt"));
        fund.Edit(file, ",,1000", ",,");
        Assert.That(Report(fund, 2023), Does.Contain("Levered 2.01 6.08 8.15 – Unlevered – – –"));
    }

    [Test]
    public void The_schedule_writes_the_report_once_December_is_released()
    {
        using var fund = FundOnDisk.CopyOf("real-estate");
        File.AppendAllText(
            fund.FundFile,
            """
            schedule: {cron: "0 0 7 * * ?", zone: Europe/Oslo, first_month: 2023-11, annual_report: true}
            mail: {from: us@example.org, ministry: [ministry@example.org], operations: [operations@example.org], release: auto}
            """
        );
        fund.Tool.Now = Instant.FromUtc(2024, 1, 5, 6, 0);
        new Verifier.Workflow.Service.ServedFund(fund.FundFile, fund.Folder.Root, fund.Tool.Environment).Fire(
            Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance,
            false,
            default
        );
        Assert.That(fund.Outbox, Does.Contain("ministry-annual-2023-r1"));
    }

    private static string Report(FundOnDisk fund, int year)
    {
        fund.Do("report annual", "--year", $"{year}").Expect(0);
        return FundOnDisk.TextOfPdf(fund.Folder[$"out/{year}/annual-report.pdf"]);
    }
}
