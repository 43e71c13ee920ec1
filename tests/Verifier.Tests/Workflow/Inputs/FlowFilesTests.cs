using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.Inputs;

/// <summary>
/// No flow may be dropped, or escape the transfer control, through the file or the month that it comes in.
/// </summary>
internal sealed class FlowFilesTests
{
    private const string Header = "date,account,portfolio,amount\n";

    [TestCase("2024-01-10,A,,500", "2024-01-10,,total,500", 1_000)]
    [TestCase("2024-01-10,,total,500", "2024-01-10,,total,500", 1_000)]
    [TestCase("2024-01-10,A,,500\n2024-01-10,,total,500", "2024-01-10,,total,200", 700)]
    public void Equal_flows_of_two_custodians_add_up_and_a_custodians_own_sum_counts_once(
        string north,
        string south,
        decimal expected
    )
    {
        using var fund = WithFlows(("2024-01/flows-north", north), ("2024-01/flows-south", south));
        fund.Run("2024-01");

        Assert.That((decimal)Transfer(fund, "2024-01")["ours"]!, Is.EqualTo(expected));
    }

    [TestCase("2024-02/flows-north", "2024-01-30,A,,500", 500)]
    [TestCase("2024-02/letter", "2024-01-30,,total,500", -500)]
    public void A_flow_that_one_side_books_back_into_a_verified_month_breaks(
        string file,
        string row,
        decimal difference
    )
    {
        using var fund = WithFlows((file, row));
        fund.Run("2024-01", "2024-02").Expect(1);

        Assert.That(
            ((string?)Transfer(fund, "2024-02")["status"], (decimal)Transfer(fund, "2024-02")["difference"]!),
            Is.EqualTo(("break", difference))
        );
        Assert.That(fund.Letter("2024-02"), Does.Contain("30 January"));
    }

    [TestCase("2024-03/flows-north", "2024-01-30,A,,500")]
    [TestCase("2024-03/letter", "2024-01-30,,total,500")]
    public void A_flow_too_old_to_compare_is_not_agreed_and_operations_hear_of_it(string file, string row)
    {
        using var fund = WithFlows((file, row));
        fund.Run("2024-01", "2024-03");

        Assert.That((string?)Transfer(fund, "2024-03")["status"], Is.EqualTo("not-run"));
        Assert.That(fund.ToldTo("operations"), Does.Contain("a transfer of 30 January 2024"));
    }

    [Test]
    public void A_late_flow_that_last_months_letter_announced_does_not_break_again()
    {
        using var fund = WithFlows(
            ("2024-01/letter", "2024-01-30,,total,500"),
            ("2024-02/flows-north", "2024-01-30,A,,500")
        );
        fund.Run("2024-01", "2024-02").Expect(1);

        Assert.That(
            ((string?)Transfer(fund, "2024-01")["status"], (string?)Transfer(fund, "2024-02")["status"]),
            Is.EqualTo(("break", "agreed"))
        );
    }

    [Test]
    public void The_ministry_is_told_when_our_return_assumes_that_no_money_moved()
    {
        using FundOnDisk without = FundOnDisk.Small(),
            with = WithFlows();
        static string Told(FundOnDisk fund)
        {
            fund.Run("2024-01").Expect(0);
            return fund.ToldTo("ministry");
        }

        Assert.That(Told(without), Does.Contain("no list of payments"));
        Assert.That(Told(with), Does.Not.Contain("no list of payments"));
    }

    [TestCase("2024-03-30", true)]
    [TestCase("2024-03-28", false)]
    public void A_flow_after_its_own_custodians_close_is_named_in_the_letter(string date, bool isNamed)
    {
        using var fund = WithFlows();
        fund.Edit("fund.yaml", "accounts: [A]", "accounts: [A, B]");
        fund.Edit(
            "fund.yaml",
            "sources:",
            "sources:\n  - {party: custodian, name: south, kind: values, files: south.csv}"
        );
        fund.Folder.Write("south.csv", "date,account,market_value\n2024-02-29,B,100\n2024-03-31,B,100\n");
        fund.Folder.Write("inbox/2024-03/flows-north.csv", $"{Header}{date},A,,500\n");
        fund.Run("2024-03").Expect(1);
        Assert.That(
            fund.Letter("2024-03").Contains("last valuation on 28 March", StringComparison.Ordinal),
            Is.EqualTo(isNamed)
        );
    }

    [TestCase("USD,", true)]
    [TestCase("USD,50", false)]
    [TestCase("NOK,", false)]
    public void A_foreign_flow_with_one_amount_is_said_to_be_read_in_the_base_currency(
        string currencyAndLocal,
        bool isSaid
    )
    {
        using var folder = new TempFolder();
        var file = folder.Write(
            "flows.csv",
            $"date,account,amount,currency,local_amount\n2024-01-10,A,500,{currencyAndLocal}\n"
        );
        var said = new Tool().Run("read", file, "--kind", "flows", "--base", "NOK").Expect(0).Said;
        Assert.That(said.Contains("no local amount", StringComparison.Ordinal), Is.EqualTo(isSaid));
    }

    private static System.Text.Json.Nodes.JsonNode Transfer(FundOnDisk fund, string month) =>
        fund.Result(month)["checks"]!.AsArray().Single(check => (string?)check!["id"] == "transfer/total")!;

    private static FundOnDisk WithFlows(params (string File, string Rows)[] filled)
    {
        var fund = FundOnDisk.Small();
        fund.Edit(
            "fund.yaml",
            "sources:",
            """
            sources:
              - {party: custodian, name: north, kind: flows, files: "inbox/{month}/flows-north.csv"}
              - {party: custodian, name: south, kind: flows, files: "inbox/{month}/flows-south.csv"}
              - {party: manager, name: bank, kind: transfers, files: "inbox/{month}/letter.csv"}
            """
        );
        string[] months = ["2024-01", "2024-02", "2024-03"],
            names = ["flows-north", "flows-south", "letter"];
        foreach (var file in months.SelectMany(month => names.Select(name => $"{month}/{name}")))
        {
            fund.Folder.Write(
                $"inbox/{file}.csv",
                Header + string.Concat(filled.Where(one => one.File == file).Select(one => one.Rows + "\n"))
            );
        }

        return fund;
    }
}
