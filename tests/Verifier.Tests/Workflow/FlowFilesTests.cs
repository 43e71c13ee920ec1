using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow;

/// <summary>No flow may be dropped, or escape the transfer control, through the file or the month that it comes in.</summary>
internal sealed class FlowFilesTests
{
    private const string Header = "date,account,portfolio,amount\n";

    [TestCase("2024-01-10,A,,500", "2024-01-10,,total,500", 1_000)]
    [TestCase("2024-01-10,,total,500", "2024-01-10,,total,500", 1_000)]
    [TestCase("2024-01-10,A,,500\n2024-01-10,,total,500", "2024-01-10,,total,200", 700)]
    public void Equal_flows_of_two_custodians_add_up_and_a_custodians_own_sum_counts_once(string north, string south, decimal expected)
    {
        using var fund = WithFlows(("2024-01/flows-north", north), ("2024-01/flows-south", south));
        fund.Run("2024-01");

        Assert.That((decimal)Transfer(fund, "2024-01")["ours"]!, Is.EqualTo(expected));
    }

    [TestCase("2024-02/flows-north", "2024-01-30,A,,500", 500)]
    [TestCase("2024-02/letter", "2024-01-30,,total,500", -500)]
    public void A_flow_that_one_side_books_back_into_a_verified_month_breaks(string file, string row, decimal difference)
    {
        using var fund = WithFlows((file, row));
        fund.Run("2024-01", "2024-02").Expect(1);

        Assert.That(((string?)Transfer(fund, "2024-02")["status"], (decimal)Transfer(fund, "2024-02")["difference"]!), Is.EqualTo(("break", difference)));
        Assert.That(fund.Letter("2024-02"), Does.Contain("30 January"));
    }

    [Test]
    public void A_late_flow_that_last_months_letter_announced_does_not_break_again()
    {
        using var fund = WithFlows(("2024-01/letter", "2024-01-30,,total,500"), ("2024-02/flows-north", "2024-01-30,A,,500"));
        fund.Run("2024-01", "2024-02").Expect(1);

        Assert.That(((string?)Transfer(fund, "2024-01")["status"], (string?)Transfer(fund, "2024-02")["status"]), Is.EqualTo(("break", "agreed")));
    }

    private static System.Text.Json.Nodes.JsonNode Transfer(FundOnDisk fund, string month) =>
        fund.Result(month)["checks"]!.AsArray().Single(check => (string?)check!["id"] == "transfer/total")!;

    private static FundOnDisk WithFlows(params (string File, string Rows)[] filled)
    {
        var fund = FundOnDisk.Small();
        fund.Edit("fund.yaml", "sources:", """
            sources:
              - {party: custodian, name: north, kind: flows, files: "inbox/{month}/flows-north.csv"}
              - {party: custodian, name: south, kind: flows, files: "inbox/{month}/flows-south.csv"}
              - {party: manager, name: bank, kind: transfers, files: "inbox/{month}/letter.csv"}
            """);
        string[] months = ["2024-01", "2024-02"], names = ["flows-north", "flows-south", "letter"];
        foreach (var file in months.SelectMany(month => names.Select(name => $"{month}/{name}")))
        {
            fund.Folder.Write($"inbox/{file}.csv", Header + string.Concat(filled.Where(one => one.File == file).Select(one => one.Rows + "\n")));
        }

        return fund;
    }
}
