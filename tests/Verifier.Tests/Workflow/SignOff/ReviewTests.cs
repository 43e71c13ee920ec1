using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Verifier.Core.Review;
using Verifier.Demo;
using Verifier.Ledger.Stores;
using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.SignOff;

internal sealed partial class ReviewTests
{
    private const string Value = "market-value/total",
        Workbook = "out/2024-01/exceptions.xlsx";

    [Test]
    public void April_goes_from_break_through_review_approval_and_restatement_to_audit([Values] bool savedByLibreOffice)
    {
        using var fund = new FundOnDisk();
        DemoFund.Write(fund.Folder.Root);
        fund.Edit("fund.yaml", "release: auto", "release: after-approval");
        fund.Run("2006-04").Expect(1);
        Assert.That(fund.Outbox, Does.Contain("2006-04-r1-operations").And.Not.Contain("2006-04-r1-ministry"));

        var workbook = Reviewer.Write(
            fund.Folder["out/2006-04/exceptions.xlsx"],
            "2006-04/rest/",
            null,
            (ReviewSheet.Decision, "explained"),
            (ReviewSheet.Amount, -20_000_000),
            (ReviewSheet.Explanation, "Tax reclaims were booked late.")
        );
        if (savedByLibreOffice)
        {
            LibreOffice.Resave(workbook);
        }

        fund.Do("review", workbook).Expect(0);
        Assert.That(
            fund.Letter("2006-04"),
            Does.Contain("from our reviewer")
                .And.Contain("Tax reclaims were booked late.")
                .And.Contain("covers NOK 20 million")
        );
        Assert.That(fund.Do("approve", "--month", "2006-04").Expect(2).Error, Does.Contain("is its reviewer"));
        fund.Tool.User = "approver";
        fund.Do("approve", "--month", "2006-04").Expect(0);
        Assert.That(fund.Mail("2006-04-r1-ministry").Attachments.Count(), Is.EqualTo(2));
        var anchor = Hash().Match(fund.Letter("2006-04")).Value;

        // The custodian takes out the dividend: 199.8m on some 607,000m is 3.3 bp.
        fund.Edit(
            "inbox/2006-04/northhaven-holdings.csv",
            "17357159.61,11.5111,8974090195.34",
            ",11.5111,8774290195.36"
        );
        fund.Run("2006-04").Expect(1);
        Assert.That((double)fund.Result("2006-04")["restatement"]!["effect_bp"]!, Is.EqualTo(-3.3).Within(0.05));
        Assert.That(Schemas.Faults("result", fund.Result("2006-04")), Is.Empty);
        Assert.That(fund.Outbox, Does.Not.Contain("2006-04-r2-ministry"), "new files void the approval");
        Assert.That(fund.Do("review", workbook).Expect(2).Error, Does.Contain("revision 1"));
        fund.Do("approve", "--month", "2006-04").Expect(0);
        Assert.That(fund.Mail("2006-04-r2-ministry").Subject, Does.Contain("corrected"));

        Directory.Delete(fund.Folder["inbox"], recursive: true);
        Assert.That(fund.Do("audit", "--anchor", anchor).Expect(0).Out, Does.Contain("computed again: 2"));
        fund.Do("export", "--month", "2006-04").Expect(0);
        fund.Tool.Run("audit", fund.Folder["out/2006-04/evidence.zip"], "--anchor", anchor).Expect(0);
    }

    [Test]
    public void A_reviewer_cannot_change_a_figure_nor_hand_in_another_funds_workbook()
    {
        using FundOnDisk fund = Broken(),
            other = FundOnDisk.Small(name: "Other Fund");
        var changed = Reviewer.Write(
            fund.Folder[Workbook],
            Value,
            fund.Folder["changed.xlsx"],
            (ReviewSheet.Size, 1_010_000),
            (ReviewSheet.Decision, "explained")
        );
        Assert.That(fund.Do("review", changed).Expect(2).Error, Does.Contain("changed.xlsx"));
        Assert.That(other.Do("review", fund.Folder[Workbook]).Expect(2).Error, Does.Contain("\"Small Fund\""));
    }

    [Test]
    public void An_edited_workbook_is_never_overwritten()
    {
        using var fund = Broken();
        var edited = File.ReadAllBytes(Reviewer.Write(fund.Folder[Workbook], Value, null, (ReviewSheet.Owner, "desk")));
        fund.Price("north", "2024-01-31", "103.0000").Run("2024-01").Expect(1);
        Assert.That(File.ReadAllBytes(fund.Folder[Workbook]), Is.EqualTo(edited));
        Assert.That(File.Exists(fund.Folder["out/2024-01/exceptions.revision-2.xlsx"]), Is.True);
    }

    [Test]
    public void A_note_follows_its_break_until_the_amount_changes_and_the_break_clears()
    {
        using var fund = Broken();
        string Life(string month) =>
            string.Concat(
                fund.Do("status", "--json").Json["open_breaks"]!
                    .AsArray()
                    .Where(one => (string?)one!["id"] == Value && (string?)one["month"] == month)
                    .Select(one => $"{one!["state"]} {one["age_months"]} {one["owner"]}")
            );
        Assert.That(Life("2024-01"), Is.EqualTo("new 0 "));
        fund.Do(
                "review",
                Reviewer.Write(
                    fund.Folder[Workbook],
                    Value,
                    null,
                    (ReviewSheet.Decision, "queried"),
                    (ReviewSheet.Owner, "desk")
                )
            )
            .Expect(0);
        fund.Price("north", "2024-02-29", "103.0100").Run("2024-02");
        Assert.That(Life("2024-02"), Is.EqualTo("carried-over 1 desk"));
        fund.Price("north", "2024-03-28", "109.0000").Run("2024-03");
        Assert.That(Life("2024-03"), Is.EqualTo("changed 2 desk"));
        fund.Price("north", "2024-03-28", "103.0301").Run("2024-03");
        Assert.That(Life("2024-03"), Is.Empty);
    }

    [TestCase(10_000, "2024-12-31", true)]
    [TestCase(9_999, "2024-12-31", false)]
    [TestCase(10_000, "2023-12-31", false)]
    public void A_standing_explanation_holds_to_its_ceiling_and_its_date(int ceiling, string until, bool holds)
    {
        using var fund = Broken(
            $"standing_explanations: [{{control: market-value, subject: total, ceiling: {ceiling}, until: "
                + $"{until}, explanation: Bid prices.}}]"
        );
        Assert.That(fund.Letter("2024-01").Contains("Bid prices.", StringComparison.Ordinal), Is.EqualTo(holds));
    }

    [Test]
    public void Only_a_listed_approver_may_approve_and_only_the_files_as_they_stand()
    {
        using var fund = Broken("approvers: [chief]");
        Assert.That(fund.Do("approve", "--month", "2024-01").Expect(2).Error, Does.Contain("not among the approvers"));
        fund.Tool.User = "chief";
        Assert.That(
            fund.Price("north", "2024-01-31", "104.0000").Do("approve", "--month", "2024-01").Expect(2).Error,
            Does.Contain("have changed")
        );
    }

    [Test]
    public void An_approval_that_names_its_letter_is_refused_once_a_review_has_changed_it()
    {
        using var fund = Broken();
        var read = Hash().Match(fund.Letter("2024-01")).Value;
        fund.Do(
                "review",
                Reviewer.Write(fund.Folder[Workbook], Value, null, (ReviewSheet.Explanation, "A late price."))
            )
            .Expect(0);
        fund.Tool.User = "chief";
        Assert.That(
            fund.Do("approve", "--month", "2024-01", "--letter", read).Expect(2).Error,
            Does.Contain("does not have the code")
        );
        fund.Do("approve", "--month", "2024-01", "--letter", "").Expect(2);
        fund.Do("approve", "--month", "2024-01", "--letter", Hash().Match(fund.Letter("2024-01")).Value[..8]).Expect(0);
    }

    [TestCase("UPDATE ledger_entries SET body = replace(body, 'break', 'agreed') WHERE sequence = 1")]
    [TestCase("DELETE FROM ledger_entries WHERE sequence = 2")]
    [TestCase("DELETE FROM ledger_blobs WHERE hash = (SELECT min(hash) FROM ledger_blobs)")]
    [TestCase("UPDATE ledger_blobs SET content = x'00' WHERE hash = (SELECT max(hash) FROM ledger_blobs)")]
    [TestCase("DELETE FROM ledger_entries; DELETE FROM ledger_blobs; DELETE FROM sqlite_sequence")]
    public void Any_tampering_fails_the_audit(string sql)
    {
        using var fund = Broken();
        var anchor = Hash().Match(fund.Letter("2024-01")).Value;
        fund.Do("audit", "--anchor", anchor).Expect(0);
        using (var connection = new SqliteConnection($"Data Source={fund.Folder["verifier.db"]};Pooling=False"))
        {
            connection.Open();
            var triggers = connection.Query("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'", row =>
                (Name: row.Text(0), Sql: row.Text(1))
            );
            connection.Run(
                string.Join(
                    ";\n",
                    [
                        .. triggers.Select(trigger => $"DROP TRIGGER {trigger.Name}"),
                        sql,
                        .. triggers.Select(trigger => trigger.Sql),
                    ]
                )
            );
        }

        fund.Do("audit", "--anchor", anchor).Expect(1);
    }

    [Test]
    public void A_backup_restores_the_ledger_and_with_it_the_outputs()
    {
        using var fund = Broken();
        var letter = File.ReadAllBytes(fund.Folder["out/2024-01/letter.pdf"]);
        fund.Do("backup", fund.Folder["restored/verifier.db"]).Expect(0);
        fund.Do("audit", "--workdir", fund.Folder["restored"]).Expect(0);
        fund.Do("run", "--month", "2024-01", "--workdir", fund.Folder["restored"]).Expect(1);
        Assert.That(File.ReadAllBytes(fund.Folder["restored/out/2024-01/letter.pdf"]), Is.EqualTo(letter));
    }

    /// <summary>The custodian's January is 10,000 above the manager's.</summary>
    private static FundOnDisk Broken(string settings = "")
    {
        var fund = FundOnDisk.Small(settings, "release: after-approval").Price("north", "2024-01-31", "102.0000");
        fund.Run("2024-01").Expect(1);
        return fund;
    }

    [GeneratedRegex("[0-9a-f]{64}")]
    private static partial Regex Hash();
}
