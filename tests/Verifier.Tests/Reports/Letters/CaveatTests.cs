using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Letters;

/// <summary>What a figure rests on reaches the Ministry, in either language.</summary>
[TestFixture("en")]
[TestFixture("nb")]
internal sealed class CaveatTests(string language)
{
    private const string Values = "date,account,market_value\n",
        Flows = "date,portfolio,amount\n";

    [Test]
    public void A_return_under_an_unknown_name_is_not_reported_as_agreeing()
    {
        using var fund = FundOnDisk.Small($"letter: {{language: {language}}}");
        fund.Edit("inbox/2024-01/bank-returns.csv", "total,portfolio,base,1.00", "Totalt,portfolio,base,9.00");
        fund.Run("2024-01");
        Assert.That(
            fund.ToldTo("ministry"),
            Does.Contain(
                    In(
                        "We could not check the manager's returns",
                        "Vi kunne ikke kontrollere forvalterens avkastningstall"
                    )
                )
                .And.Contain("under Totalt")
        );
    }

    [Test]
    public void A_wrong_rate_that_both_parties_share_breaks_and_is_told()
    {
        using var fund = FundOnDisk.Small($"letter: {{language: {language}}}");
        fund.Edit(
            "fund.yaml",
            "party: manager, name: bank, kind: holdings, files: \"inbox/{month}/bank-holdings.csv\"",
            "party: market, name: rates, kind: fx, files: fx.csv"
        );
        fund.Folder.Write("fx.csv", "date,currency,rate\n2024-01-31,USD,1.1\n");
        fund.Edit("inbox/2024-01/north.csv", "NOK", "USD");
        fund.Run("2024-01").Expect(1);
        Assert.That(fund.ToldTo("ministry"), Does.Contain(In("is misstated. Use 11.10%", "er feil. Bruk 11,10")));
        Assert.That(fund.ToldTo("operations"), Does.Contain(In("out of line with the market's", "markedets")));
    }

    [TestCase("2024-03-28,A,1000", "2024-03-31,A,1500")]
    [TestCase("2024-03-31,A,1500", "2024-03-28,A,1000")]
    public void A_transfer_between_the_parties_closes_agrees_in_both_months_and_is_named(string ours, string theirs)
    {
        const string Opening = "2024-02-29,A,1000\n",
            April = "\n2024-04-30,A,1500";
        using var fund = Fund(Opening + ours + April, Opening + theirs + April, "2024-03-30,total,500");
        fund.Run("2024-03", "2024-04").Expect(1);
        foreach (var month in new[] { "2024-03", "2024-04" })
        {
            var result = fund.Result(month);
            Assert.That(
                (string?)
                    result["checks"]!.AsArray().Single(check => (string?)check!["id"] == "transfer/total")!["status"],
                Is.EqualTo("agreed")
            );
            Assert.That(
                result["remarks"]!.AsArray().Select(remark => (string?)remark!["kind"]),
                Does.Contain("flow-between-closes")
            );
        }

        Assert.That(
            fund.Letter("2024-03"),
            Does.Contain(
                In("30 March, after one party had closed that month on 28 March", "30. mars, etter at den ene parten")
            )
        );
    }

    [TestCase(
        "2024-01-31,A,0\n2024-02-29,A,1010",
        "2024-02-20,total,1000",
        "2024-02-29",
        "The total portfolio had capital for only part of the month, from 20 February to 29 February",
        "I porteføljen total var det kapital bare i deler av måneden, fra 20. februar"
    )]
    [TestCase(
        "2024-01-31,A,1000\n2024-02-29,A,1",
        "2024-02-10,total,-1020",
        "2024-02-29",
        "Nearly all of the capital in the total portfolio",
        "Nesten hele kapitalen i porteføljen total"
    )]
    [TestCase(
        "2024-01-31,A,1000\n2024-02-29,A,1000",
        "",
        "2024-02-26",
        "for 29 February, and used that of 26 February",
        "for 29. februar og har brukt tallet fra 26. februar"
    )]
    [TestCase(
        "2024-01-31,A,1000\n2024-02-27,A,1000",
        "",
        "2024-02-27",
        "closed the books on 27 February",
        "avsluttet regnskapet 27. februar"
    )]
    public void The_letter_says_what_may_lie_behind_a_gap_to_the_benchmark(
        string values,
        string flows,
        string lastLevel,
        string english,
        string norwegian
    )
    {
        using var fund = Fund(values, values, flows);
        fund.Edit("fund.yaml", "accounts: [A]", "accounts: [A], benchmark: index");
        fund.Edit(
            "fund.yaml",
            "sources:",
            "benchmarks: {index: {weights: {2024-01: {I: 100}}}}\nsources:\n"
                + "  - {party: market, name: vendor, kind: levels, files: levels.csv}"
        );
        fund.Folder.Write("levels.csv", $"date,index,currency,level\n2024-01-31,I,NOK,100\n{lastLevel},I,NOK,120\n");
        fund.Run("2024-02").Expect(1);
        Assert.That(fund.Letter("2024-02"), Does.Contain(In(english, norwegian)));
    }

    private string In(string english, string norwegian) => language == "en" ? english : norwegian;

    private FundOnDisk Fund(string ours, string theirs, string flows)
    {
        var fund = new FundOnDisk();
        fund.Folder.Write(
            "fund.yaml",
            $$"""
            name: Small Fund
            base_currency: NOK
            portfolios: {total: {accounts: [A]} }
            letter: {language: {{language}} }
            sources:
              - {party: custodian, name: north, kind: values, files: ours.csv}
              - {party: custodian, name: north, kind: flows, files: flows.csv}
              - {party: manager, name: bank, kind: values, files: theirs.csv}
              - {party: manager, name: bank, kind: transfers, files: letter.csv}
            """
        );
        foreach (
            var (file, text) in new[]
            {
                ("ours", Values + ours),
                ("theirs", Values + theirs),
                ("flows", Flows + flows),
                ("letter", Flows + flows),
            }
        )
        {
            fund.Folder.Write($"{file}.csv", text + "\n");
        }

        return fund;
    }
}
