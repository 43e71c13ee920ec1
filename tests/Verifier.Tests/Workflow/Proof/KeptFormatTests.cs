using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Verifier.Core.Review;
using Verifier.Ledger.Stores;
using Verifier.Reports.Data;
using Verifier.Tests.Support;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Workflow.Proof;

/// <summary>
/// What users stored must open in every later version. The samples are never written again: a new format gets a new
/// folder.
/// </summary>
internal sealed class KeptFormatTests
{
    private const string Sample = "stored/format-1";
    private const string WithProofs = "stored/format-4";

    [TestCase(Sample)]
    [TestCase("stored/format-3")]
    [TestCase(WithProofs)]
    public void A_kept_ledger_and_its_evidence_pass_the_audit(string sample)
    {
        using var fund = FundOnDisk.CopyOf(sample);

        Assert.That(fund.Do("audit").Expect(0).Out, Does.Contain("computed again: 2"));
        fund.Tool.Run("audit", fund.Folder["evidence.zip"]).Expect(0);
    }

    [TestCase("stored/format-1-year")]
    [TestCase("stored/format-2-year")]
    public void An_upgrade_revises_no_month_and_no_annual_report(string sample)
    {
        using var fund = FundOnDisk.CopyOf(sample);
        var head = (string?)fund.Do("status", "--json").Json["ledger_head"];

        fund.Run("2024-01", "2024-02").Expect(1);
        fund.Do("report annual", "--year", "2024");

        using var all = Assert.EnterMultipleScope();
        Assert.That(fund.Folder["out/2024/annual-report.pdf"], Does.Exist);
        Assert.That((string?)fund.Do("status", "--json").Json["ledger_head"], Is.EqualTo(head));

        // The samples' manager sends no flows, so a step that they store as not-reproducible is now unexplained.
        var audit = fund.Do("audit").Expect(0).Out;
        Assert.That(audit, Does.Contain("computed again: 2"));
        Assert.That(
            audit.Split('\n').Where(line => line.Contains("differently", StringComparison.Ordinal)),
            Has.All.Contains("not-reproducible is stored")
        );
    }

    [TestCase("stored/format-1-year")]
    [TestCase("stored/format-2-year")]
    public void Kept_findings_are_told_in_the_words_that_they_were_written_with(string sample)
    {
        using var fund = FundOnDisk.CopyOf(sample);
        fund.Run("2024-01").Expect(1);
        using var history = new FundWorkspace(fund.FundFile, null, RunEnvironment.Real(_ => { })).OpenHistory(
            LedgerAccess.Read
        );
        var findings = history.FindingsOf(history.Verified(new YearMonth(2024, 1)));

        var writtenAgain = JsonNode.Parse(ResultJson.Write(new Edition(findings, 1, default, "", "")))!;

        using var all = Assert.EnterMultipleScope();
        foreach (var part in new[] { "checks", "remarks", "limits", "returns" })
        {
            Assert.That(writtenAgain[part]!.ToJsonString(), Is.EqualTo(fund.Result("2024-01")[part]!.ToJsonString()));
        }
    }

    [Test]
    public void A_kept_ledger_remembers_the_errors_that_the_next_month_mends()
    {
        using var fund = FundOnDisk.CopyOf(WithProofs);

        fund.Do("review", fund.Folder["reviewed.xlsx"]).Expect(0);
        fund.Run("2024-03").Expect(0);

        var march = fund.Result("2024-03");
        using var all = Assert.EnterMultipleScope();
        Assert.That(fund.Letter("2024-02"), Does.Contain("Both parties took the price from one feed."));
        Assert.That(
            march["exceptions"]!.AsArray().Select(item => $"{item!["nature"]} {item["cause"]}"),
            Is.EqualTo(["reversal stale-price", "reversal income-missing"])
        );

        // February closed at 1,556,350, with a price 37,500 too high and without a dividend of 25,000.
        Assert.That(
            (decimal)march["conclusions"]![0]!["corrected_pct"]!,
            Is.EqualTo(100 * ((1_546_200m / 1_543_850) - 1)).Within(0.000001m)
        );
    }

    [Test]
    public async Task A_kept_ledger_and_its_accounts_sign_off_the_mail_that_was_stored()
    {
        using var fund = FundOnDisk.CopyOf("stored/sign-off-1");
        Assert.That(fund.Do("audit").Expect(0).Out, Does.Contain("computed again: 3"));
        fund.Tool.Run("audit", fund.Folder["evidence.zip"]).Expect(0);
        await using var desk = await RunningDesk.Of(fund);
        using var approver = desk.Stranger();

        var month = await approver.Get((await approver.SignIn("approver", RunningDesk.Password)).Link("February 2024"));
        var page = await approver.Get(month.Link("Sign-off"));
        Assert.That(month.All("#exceptions tbody a"), Does.Contain("Price: Alder"));
        Assert.That(page.All(".paper").Single(), Does.Contain("The custodian used the ask price."));
        Assert.That((await approver.Get(month.Link("History"))).Text, Does.Contain("Held").And.Contain("Reviewed"));
        (await approver.Submit(page)).Expect(200);

        Assert.That(fund.Outbox, Is.EqualTo(["2024-02-r1-ministry"]));

        // A new mail has no mark before this sentence, so these are the stored words.
        Assert.That(fund.ToldTo("ministry"), Does.Contain("> The tolerance for returns has changed"));
        Assert.That(fund.Do("review", fund.Folder["reviewed.xlsx"]).Expect(0).Out, Does.Contain("1 note taken in"));
    }

    [Test]
    public void A_workbook_of_a_newer_format_is_refused()
    {
        using var fund = FundOnDisk.CopyOf(Sample);
        using (var workbook = new XLWorkbook(fund.Folder["reviewed.xlsx"]))
        {
            workbook
                .Worksheet(ReviewSheet.Stamp)
                .CellsUsed()
                .Single(cell => cell.GetString() == ReviewSheet.Format)
                .CellRight()
                .Value = ReviewSheet.CurrentFormat + 1;
            workbook.SaveAs(fund.Folder["newer.xlsx"]);
        }

        Assert.That(fund.Do("review", fund.Folder["newer.xlsx"]).Expect(2).Error, Does.Contain("A newer version"));
    }

    [Test]
    public void A_kept_ledger_takes_its_reviewed_workbook_and_goes_on()
    {
        using var fund = FundOnDisk.CopyOf(Sample);
        Assert.That(
            fund.Do("status", "--json").Json["months"]!.AsArray().Select(month => (string?)month!["stage"]),
            Is.EqualTo(["released", "awaiting-review"])
        );

        fund.Do("review", fund.Folder["reviewed.xlsx"]).Expect(0);
        Assert.That(fund.Letter("2024-02"), Does.Contain("The manager used the bid price."));
        fund.Tool.User = "approver";
        fund.Do("approve", "--month", "2024-02").Expect(0);
        fund.Run("2024-03").Expect(0);

        // Three months of 1%, of which two come from the kept ledger.
        var year = fund.Result("2024-03")["returns"]!.AsArray().Single(figure => (string?)figure!["period"] == "ytd");
        Assert.That((decimal)year!["return_pct"]!, Is.EqualTo(3.0301m));
        Assert.That(Schemas.Faults("result", fund.Result("2024-02")), Is.Empty);
        fund.Do("audit").Expect(0);
    }
}
