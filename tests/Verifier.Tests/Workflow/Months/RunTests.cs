using Verifier.Ledger.Stores;
using Verifier.Tests.Support;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Workflow.Months;

internal sealed class RunTests
{
    [Test]
    public void A_clean_month_is_agreed_and_released_with_no_letter()
    {
        using var fund = FundOnDisk.Small(
            "benchmarks: {b: {weights: {2023-12: {I: 100} } } }",
            "release: after-approval"
        );
        fund.Edit("fund.yaml", "accounts: [A]", "accounts: [A], benchmark: b");
        fund.Edit("fund.yaml", "sources:", "sources:\n  - {party: market, kind: levels, files: levels.csv}");
        fund.Folder.Write("levels.csv", "date,index,currency,level\n2023-12-29,I,NOK,100\n2024-01-31,I,NOK,101\n");
        Assert.That(fund.Run("2024-01").Expect(0).Out, Does.Contain("agreed").And.Not.Contain("\u001b"));
        Assert.That(
            Directory.GetFiles(fund.Folder["out/2024-01"]).Select(Path.GetFileName),
            Is.EquivalentTo(["result.json", "differences.csv", "exceptions.xlsx", "report.pdf"])
        );
        Assert.That(fund.Outbox, Is.EqualTo(["2024-01-r1-ministry"]));

        File.AppendAllText(fund.Folder["levels.csv"], "2024-02-29,I,NOK,102\n");
        fund.Run("2024-01").Expect(0);
        Assert.That((int)fund.Result("2024-01")["revision"]!, Is.EqualTo(1), "a history file that merely grows");
    }

    [Test]
    public void Bad_input_in_the_last_month_stores_nothing_and_lists_every_fault()
    {
        using var fund = FundOnDisk.Small();
        fund.Edit("inbox/2024-02/north.csv", "102.0100", "1O2.01");
        fund.Edit("inbox/2024-02/bank-returns.csv", "base", "bass");
        Assert.That(
            fund.Run("2024-01", "2024-02").Expect(2).Error,
            Does.Contain("north.csv, line 2, price")
                .And.Contain("bank-returns.csv, line 2, basis")
                .And.Not.Contain("   at ")
        );
        Assert.That(fund.Do("status").Out, Does.Contain("no month has been verified"));
        Assert.That(Directory.Exists(fund.Folder["out"]), Is.False);
    }

    [Test]
    public void A_file_delivered_twice_counts_once_and_one_for_the_wrong_month_is_named()
    {
        using var fund = FundOnDisk.Small();
        File.Copy(fund.Folder["inbox/2024-01/north.csv"], fund.Folder["inbox/2024-01/north (1).csv"]);
        Assert.That(fund.Run("2024-01").Expect(0).Out, Does.Contain("counted once"));
        File.Copy(fund.Folder["inbox/2024-01/north.csv"], fund.Folder["inbox/2024-02/north.csv"], overwrite: true);
        Assert.That(fund.Run("2024-02").Expect(2).Error, Does.Contain("is for 2024-01, not for 2024-02"));
    }

    [Test]
    public void Running_again_on_the_same_records_only_puts_back_what_is_missing()
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", "101.5000");
        fund.Run("2024-01").Expect(1);
        var (mail, letter, head) = (
            fund.Outbox,
            File.ReadAllBytes(fund.Folder["out/2024-01/letter.pdf"]),
            fund.Do("status", "--json").Json["ledger_head"]!.ToString()
        );
        File.Delete(fund.Folder["out/2024-01/letter.pdf"]);
        fund.Edit("inbox/2024-01/north.csv", "\n", "\r\n");
        fund.Run("2024-01").Expect(1);
        Assert.That(File.ReadAllBytes(fund.Folder["out/2024-01/letter.pdf"]), Is.EqualTo(letter));
        Assert.That(fund.Outbox, Is.EqualTo(mail));
        Assert.That(fund.Do("status", "--json").Json["ledger_head"]!.ToString(), Is.EqualTo(head));
    }

    // The year to March moves by the price's change over 100.
    [TestCase("103.0351", "immaterial", 0.5, false)]
    [TestCase("103.0601", "not-material", 3.0, true)]
    [TestCase("103.1301", "material", 10.0, true)]
    public void A_change_to_a_released_month_is_classed_by_its_effect_on_the_year(
        string price,
        string expected,
        double effectBp,
        bool writes
    )
    {
        using var fund = FundOnDisk.Small();
        fund.Run("2024-01", "2024-03").Expect(0);
        fund.Price("north", "2024-03-28", price).Run("2024-03");
        var restatement = fund.Result("2024-03")["restatement"]!;
        Assert.That(
            ((string?)restatement["class"], Math.Round((double)restatement["effect_bp"]!, 6)),
            Is.EqualTo((expected, effectBp))
        );
        Assert.That(fund.Outbox.Contains("2024-03-r2-ministry"), Is.EqualTo(writes));
        Assert.That(fund.Do("status", "--month", "2024-03").Out, Does.Contain("Revision 2"));
    }

    [Test]
    public void Immaterial_changes_add_up_until_a_letter_has_told_of_them()
    {
        using var fund = FundOnDisk.Small();
        fund.Run("2024-01", "2024-03").Expect(0);
        string Correct(string price)
        {
            fund.Price("north", "2024-03-28", price).Run("2024-03");
            var restatement = fund.Result("2024-03")["restatement"]!;
            return FormattableString.Invariant($"{restatement["class"]} {(double)restatement["effect_bp"]!:0.0}");
        }

        Assert.That(
            new[] { Correct("103.0381"), Correct("103.0461"), Correct("103.0541") },
            Is.EqualTo(["immaterial 0.8", "not-material 1.6", "immaterial 0.8"])
        );
        Assert.That(fund.Mail("2024-03-r3-ministry").Subject, Does.Contain("corrected"));
    }

    [Test]
    public void A_correction_that_was_overtaken_before_it_went_out_leaves_no_note()
    {
        using var fund = FundOnDisk.Small(mail: "release: after-approval");
        fund.Run("2024-01").Expect(0);
        fund.Price("north", "2024-01-31", "105.0000").Run("2024-01").Expect(1);
        fund.Price("north", "2024-01-31", "101.0000").Run("2024-01").Expect(0);
        fund.Price("north", "2024-02-29", "103.0000").Run("2024-02").Expect(1);
        Assert.That(fund.Letter("2024-02"), Does.Not.Contain("we corrected"));
    }

    [TestCase("103.0000", "X1")]
    [TestCase("104.0100", "X1")]
    [TestCase("104.0100", "X2")]
    public void A_difference_that_goes_by_another_cause_or_position_has_not_reversed(string price, string security)
    {
        using var fund = FundOnDisk
            .Small()
            .Price("north", "2024-01-31", "103.0000")
            .Price("north", "2024-02-29", price);
        fund.Edit("inbox/2024-02/north.csv", "X1", security);
        fund.Edit("inbox/2024-02/bank-holdings.csv", "X1", security);
        fund.Run("2024-01", "2024-02").Expect(1);
        Assert.That(fund.Letter("2024-02"), Does.Not.Contain("reversed"));
    }

    [Test]
    public void A_corrected_month_end_in_mid_year_recomputes_the_next_month_and_cancels()
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", "105.0000");
        fund.Run("2024-01", "2024-02").Expect(1);
        Assert.That(
            fund.Letter("2024-02"),
            Does.Contain(
                "January's difference in the total portfolio has reversed this month, and the year to date agrees"
            )
        );
        fund.Price("north", "2024-01-31", "101.0000").Run("2024-01").Expect(0);
        Assert.That(
            ((int)fund.Result("2024-02")["revision"]!, (string?)fund.Result("2024-02")["status"]),
            Is.EqualTo((2, "agreed"))
        );
        Assert.That((string?)fund.Result("2024-01")["restatement"]!["class"], Is.EqualTo("immaterial"));
    }

    [Test]
    public void A_query_has_its_providers_own_rows_and_no_one_elses()
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", "101.7777");
        fund.Run("2024-01").Expect(1);
        Assert.That(
            fund.Mail("2024-01-r1-query-north").TextBody,
            Does.Contain("101.7777").And.Not.Contain("1,010,000").And.Not.Contain("bank")
        );
        Assert.That(
            fund.Mail("2024-01-r1-query-bank").TextBody,
            Does.Contain("1,010,000").And.Not.Contain("7777").And.Not.Contain("north")
        );
    }

    [Test]
    public void Names_stay_text_in_the_mail_and_the_csv()
    {
        using var fund = FundOnDisk
            .Small(name: "\"Fund\\nBcc: spy@example.org\"")
            .Price("north", "2024-01-31", "102.0000", "=1+2<b>");
        fund.Run("2024-01").Expect(1);
        var mail = fund.Mail("2024-01-r1-ministry");
        Assert.That((mail.Bcc.Count, mail.To.Count, mail.Attachments.Count()), Is.EqualTo((0, 1, 2)));
        Assert.That(File.ReadAllText(fund.Folder["out/2024-01/differences.csv"]), Does.Contain("'=1+2"));
        Assert.That(fund.Letter("2024-01"), Does.Contain("=1+2<b>"));
    }

    [Test]
    public void A_second_run_says_who_holds_the_fund()
    {
        using var fund = FundOnDisk.Small();
        using var first = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment).OpenHistory(LedgerAccess.Write);
        Assert.That(fund.Run("2024-01").Expect(3).Error, Does.Contain($"held by process {Environment.ProcessId}"));
    }
}
