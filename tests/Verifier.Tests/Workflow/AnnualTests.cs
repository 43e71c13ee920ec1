using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow;

internal sealed class AnnualTests
{
    // Levered: 1% of income in each month, and 2% and 4% of capital. Unlevered: 15/2,000 and 15.3/2,030; 20/2,000 and 41.2/2,030.
    [Test]
    public void The_property_fund_shows_income_and_capital_with_and_without_its_debt()
    {
        using var fund = FundOnDisk.CopyOf("real-estate");
        fund.Run("2023-11", "2023-12");
        Assert.That(Report(fund, 2023), Does.Contain("Levered 2.01 6.08 8.15 48.0").And.Contain("Unlevered 1.51 3.05 4.58").And.Contain("Real return is left out: it needs annual.inflation"));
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

    // Twelve months of 1% are 12.68%. Net of 0.1% of the opening value they are 1.009^12, and after 0.5% of inflation (1.01/1.005)^12.
    [Test]
    public void History_costs_and_inflation_give_the_periods_and_a_gap_is_named()
    {
        using var fund = FundOnDisk.Small(
            "annual: {history: h.csv, history_values: v.csv, costs: c.csv, inflation: i.csv, composites: {All: {members: [{portfolio: total, from: 2023-10-15}]}}}");
        var months = Enumerable.Range(0, 12).Select(new YearMonth(2023, 4).PlusMonths).Select(Verifier.Core.Say.Month).ToList();
        string[] openings = [.. Enumerable.Repeat("1000000", 10), "1010000", "1020100"];
        fund.Folder.Write("h.csv", "month,portfolio,return_pct\n2023-01,total,5\n" + string.Concat(months.Select(month => $"{month},total,1\n")));
        fund.Folder.Write("v.csv", "date,portfolio,market_value\n" + string.Concat(Enumerable.Range(3, 9).Select(month => $"2023-{month:00}-28,total,1000000\n")));
        fund.Folder.Write("c.csv", "month,portfolio,management\n" + string.Concat(months.Zip(openings, (month, opening) => $"{month},total,{opening}e-3\n")));
        fund.Folder.Write("i.csv", "month,currency,inflation_pct\n" + string.Concat(months.Select(month => $"{month},NOK,0.5\n")));
        fund.Run("2024-01", "2024-03");
        Assert.That(Report(fund, 2024), Does.Contain("Gross return 12.68* – – – –").And.Contain("Net of costs 11.35*").And.Contain("Real return 6.14*")
            .And.Contain("lacks 2023-02 to 2023-03").And.Contain("Nov–Dec 2023 2.01*").And.Contain("claims no compliance"));
    }

    [Test]
    public void The_schedule_writes_the_report_once_December_is_released()
    {
        using var fund = FundOnDisk.CopyOf("real-estate");
        File.AppendAllText(fund.FundFile, """
            schedule: {cron: "0 0 7 * * ?", zone: Europe/Oslo, first_month: 2023-11, annual_report: true}
            mail: {from: us@example.org, ministry: [ministry@example.org], operations: [operations@example.org], release: auto}
            """);
        fund.Tool.Now = Instant.FromUtc(2024, 1, 5, 6, 0);
        new Verifier.Workflow.Service.ServedFund(fund.FundFile, fund.Folder.Root, fund.Tool.Surroundings).Fire(Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance, false, default);
        Assert.That(fund.Outbox, Does.Contain("ministry-annual-2023-r1"));
    }

    private static string Report(FundOnDisk fund, int year)
    {
        fund.Do("report annual", "--year", $"{year}").Expect(0);
        return FundOnDisk.TextOfPdf(fund.Folder[$"out/{year}/annual-report.pdf"]);
    }
}
