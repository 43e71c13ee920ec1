using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Letters;

/// <summary>The small fund's one share closes January at 101 and February at 102.01, in both parties' books.</summary>
internal sealed class AssuranceTests
{
    private const string NothingProved = "We could not prove the custodians' prices, cash or income";

    [Test]
    public void A_month_in_which_nothing_could_be_proved_says_so()
    {
        using var fund = FundOnDisk.Small();
        fund.Run("2024-01").Expect(0);

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            fund.ToldTo("ministry"),
            Does.Contain(NothingProved)
                .And.Contain("word alone: all prices; cash; income; trades; transfers; expenses.")
        );
        Assert.That(FundOnDisk.TextOfPdf(fund.Folder["out/2024-01/report.pdf"]), Does.Contain(NothingProved));
        Assert.That((bool)fund.Result("2024-01")["assurance"]!["nothing_proved"]!, Is.True);
    }

    [TestCase("en", "We checked 100% of the securities' value against independent prices.")]
    [TestCase("nb", "av verdipapirenes verdi opp mot uavhengige kurser.")]
    public void One_with_market_prices_gives_their_share(string language, string words)
    {
        using var fund = WithPrices("101", $"letter: {{language: {language}}}");
        fund.Run("2024-01").Expect(0);
        Assert.That(fund.ToldTo("ministry"), Does.Contain(words).And.Not.Contain(NothingProved));
    }

    [Test]
    public void A_month_that_opens_from_a_shared_error_has_a_letter_and_waits_though_no_check_breaks()
    {
        using var fund = WithPrices("100.5", mail: "release: after-approval");
        fund.Run("2024-01").Expect(1);
        fund.Run("2024-02").Expect(0);

        // 102.01 / 100.5 is 1.5025%.
        using var all = Assert.EnterMultipleScope();
        Assert.That(fund.Letter("2024-02"), Does.Contain("is misstated. Use 1.50%"));
        Assert.That(
            FundOnDisk.TextOfPdf(fund.Folder["out/2024-02/report.pdf"]),
            Does.Contain("No check broke, but not every return stands.")
        );
        Assert.That(fund.Outbox, Has.None.Contains("ministry"));
    }

    [Test]
    public void Both_parties_are_asked_about_a_shared_error_and_each_is_shown_only_its_own_row()
    {
        using var fund = WithPrices("100.5");
        fund.Run("2024-01").Expect(1);

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            fund.ToldTo("north"),
            Does.Contain("For X1 in A, please check the price. See inbox/2024-01/north.csv:2.")
        );
        Assert.That(
            fund.ToldTo("bank"),
            Does.Contain("please check the price. See inbox/2024-01/bank-holdings.csv:2.")
        );
    }

    [Test]
    public void The_annual_report_names_the_corrected_months_and_gives_the_year_both_ways()
    {
        using var fund = WithPrices("100.5");
        fund.Run("2024-01").Expect(1);
        fund.Do("report annual", "--year", "2024");
        Assert.That(
            FundOnDisk.TextOfPdf(fund.Folder["out/2024/annual-report.pdf"]),
            Does.Contain("moved our return in January.")
                .And.Contain("is 0.50% with those put right, and 1.00% as the files stand.")
                .And.Contain("The year 1.000 0.500")
        );
    }

    [Test]
    public void An_unknown_control_cannot_be_turned_off()
    {
        using var fund = FundOnDisk.Small("controls: {off: [incme]}");
        Assert.That(fund.Run("2024-01").Expect(2).Error, Does.Contain("incme").And.Contain("income"));
    }

    private static FundOnDisk WithPrices(string january, string settings = "", string mail = "release: auto")
    {
        var fund = FundOnDisk.Small(settings, mail);
        fund.Edit(
            "fund.yaml",
            "sources:",
            "sources:\n  - {party: market, name: vendor, kind: prices, files: prices.csv}"
        );
        fund.Folder.Write("prices.csv", $"date,security,price\n2024-01-31,X1,{january}\n2024-02-29,X1,102.01\n");
        return fund;
    }
}
