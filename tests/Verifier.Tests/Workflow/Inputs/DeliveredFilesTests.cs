using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.Inputs;

/// <summary>What only a month's files together can show: another currency, shared rows, and the wrong file.</summary>
internal sealed class DeliveredFilesTests
{
    private const string Flows = "date,account,amount,reference\n";

    [Test]
    public void A_source_in_another_currency_is_converted_at_the_rate_of_each_date()
    {
        using var fund = InDollars("2023-12-29,USD,10\n2024-01-31,USD,10.1\n");
        fund.Run("2024-01").Expect(0);
        Assert.That((decimal)Check(fund, "market-value")["ours"]!, Is.EqualTo(1_010_000));
        fund.Do("audit").Expect(0);
    }

    [Test]
    public void A_missing_rate_stops_the_month_and_so_does_a_currency_that_the_source_does_not_state()
    {
        using var fund = InDollars("2023-12-29,USD,10\n");
        Assert.That(fund.Run("2024-01").Expect(2).Error, Does.Contain("cannot be converted to NOK"));
        fund.Edit("fund.yaml", ", currency: USD", "");
        Assert.That(fund.Run("2024-01").Expect(2).Error, Does.Contain("currency: USD"));
    }

    [TestCase("P-1", 700)]
    [TestCase("P-3", 1_200)]
    public void A_flow_in_two_files_counts_once_if_it_has_one_reference(string reference, decimal expected)
    {
        using var fund = With(
            "custodian, name: north, kind: flows",
            ("a", "2024-01-10,A,500,P-1"),
            ("b", $"2024-01-10,A,500,{reference}\n2024-01-20,A,200,P-2")
        );
        fund.Edit("fund.yaml", "sources:", "sources:\n  - {party: manager, kind: transfers, files: letter.csv}");
        fund.Folder.Write("letter.csv", "date,portfolio,amount\n");
        fund.Run("2024-01");
        Assert.That((decimal)Check(fund, "transfer")["ours"]!, Is.EqualTo(expected));
    }

    [Test]
    public void Rows_that_two_files_share_with_no_reference_are_refused()
    {
        using var flows = With(
            "custodian, name: north, kind: flows",
            ("a", "2024-01-10,A,500,"),
            ("b", "2024-01-10,A,500,\n2024-01-20,A,200,")
        );
        Assert.That(flows.Run("2024-01").Expect(2).Error, Does.Contain("extra-a.csv:2").And.Contain("extra-b.csv"));
        using var holdings = FundOnDisk.Small().Price("north-again", "2024-01-31", "101.5");
        Assert.That(holdings.Run("2024-01").Expect(2).Error, Does.Contain("counted twice"));
    }

    [Test]
    public void A_flow_that_comes_again_with_another_amount_is_refused()
    {
        using var fund = With(
            "custodian, name: north, kind: flows",
            ("a", "2024-01-10,A,500,P-1"),
            ("b", "2024-01-10,A,550,P-1")
        );
        Assert.That(fund.Run("2024-01").Expect(2).Error, Does.Contain("one may correct the other"));
    }

    [Test]
    public void Flows_of_an_earlier_month_alone_get_a_remark()
    {
        using var fund = With("custodian, name: north, kind: flows", ("a", "2023-12-10,A,500,P-1"));
        fund.Run("2024-01");
        Assert.That(Remarks(fund), Does.Contain("may be an earlier month's file"));
    }

    [Test]
    public void Cash_entries_are_held_against_the_cash_and_a_change_in_them_is_a_revision()
    {
        using var fund = With("custodian, name: north, kind: cash", ("a", "2024-01-10,A,500,B-1"));
        fund.Run("2024-01").Expect(1);
        Assert.That(
            fund.Result("2024-01")["inputs"]!.AsArray().Select(input => (string?)input!["kind"]),
            Has.One.EqualTo("cash")
        );
        Assert.That(
            (string?)fund.Result("2024-01")["exceptions"]![0]!["detail"],
            Does.Contain("the bank's entries lead to NOK 500.00")
        );
        fund.Edit("inbox/2024-01/extra-a.csv", "500", "600");
        fund.Run("2024-01").Expect(1);
        Assert.That((int)fund.Result("2024-01")["revision"]!, Is.EqualTo(2));
    }

    [Test]
    public void Signs_of_a_wrong_file_get_remarks()
    {
        using var fund = With("manager, kind: transfers", ("a", "2023-01-10,A,500,\n2024-01-10,A,0,"));
        fund.Price("north", "2024-01-31", "100.0000").Price("bank-holdings", "2024-01-31", "100.0000").Run("2024-01");
        Assert.That(
            Remarks(fund),
            Does.Contain("byte for byte")
                .And.Contain("as if no price had moved")
                .And.Contain("line 2 is dated 2023-01-10")
        );
    }

    [TestCase("en", "is an exact copy")]
    [TestCase("nb", "er en nøyaktig kopi")]
    public void The_Ministry_is_told_of_one_file_from_both_parties_even_with_older_templates(
        string language,
        string words
    )
    {
        using var fund = FundOnDisk.Small($"letter: {{language: {language}, templates: own}}");
        fund.Folder.Write($"own/caveat.{language}.liquid", "{% if it.kind == 'no-flows' %}No payments.{% endif %}");
        File.Copy(
            fund.Folder["inbox/2024-01/north.csv"],
            fund.Folder["inbox/2024-01/bank-holdings.csv"],
            overwrite: true
        );
        fund.Run("2024-01").Expect(0);
        Assert.That(fund.ToldTo("ministry"), Does.Contain(words).And.Contain("No payments."));
    }

    [Test]
    public void Returns_that_are_fractions_break_and_the_remark_names_the_scale()
    {
        using var fund = FundOnDisk.Small();
        fund.Edit("inbox/2024-01/bank-returns.csv", "1.00", "0.0100");
        fund.Run("2024-01").Expect(1);
        Assert.That(Remarks(fund), Does.Contain("scale: {return_pct: 100}").And.Not.Contain("no price had moved"));
    }

    [Test]
    public void A_file_in_the_ledger_is_not_refused_for_a_doubt()
    {
        var file = InputFile.FromBytes("old.csv", "security,status,market_value\nA,Pending,5\n"u8.ToArray());
        var book = BookReader
            .Read(
                file,
                new ReadOptions(new Source(Party.Custodian, "north", InputKind.Holdings), new Symbols())
                {
                    WasAccepted = true,
                }
            )
            .Book;
        Assert.That(
            (book.Total, book.Remarks.Single().Contains("Pending", StringComparison.Ordinal)),
            Is.EqualTo(((decimal?)5, true))
        );
    }

    private static FundOnDisk InDollars(string rates)
    {
        var fund = FundOnDisk.Small();
        fund.Edit(
            "fund.yaml",
            "north*.csv\"}",
            "north*.csv\", currency: USD}\n  - {party: market, kind: fx, files: fx.csv}"
        );
        fund.Folder.Write("fx.csv", "date,currency,rate\n" + rates);
        foreach (var date in new[] { "2023-12-29", "2024-01-31" })
        {
            fund.Folder.Write(
                $"inbox/{date[..7]}/north.csv",
                $"date,account,security,Market Value (USD)\n{date},A,X1,100000\n"
            );
        }

        return fund;
    }

    private static FundOnDisk With(string source, params (string Name, string Rows)[] files)
    {
        var fund = FundOnDisk.Small();
        fund.Edit(
            "fund.yaml",
            "sources:",
            $"sources:\n  - {{party: {source}, files: \"inbox/{{month}}/extra-*.csv\", optional: true}}"
        );
        Array.ForEach(files, file =>
            fund.Folder.Write($"inbox/2024-01/extra-{file.Name}.csv", $"{Flows}{file.Rows}\n")
        );
        return fund;
    }

    private static System.Text.Json.Nodes.JsonNode Check(FundOnDisk fund, string control) =>
        fund.Result("2024-01")["checks"]!.AsArray().First(check => (string?)check!["control"] == control)!;

    private static string Remarks(FundOnDisk fund) =>
        string.Join('\n', fund.Result("2024-01")["remarks"]!.AsArray().Select(remark => (string?)remark!["text"]));
}
