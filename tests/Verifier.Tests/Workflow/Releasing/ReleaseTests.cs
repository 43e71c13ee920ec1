using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.Releasing;

/// <summary>Each way round the second pair of eyes, tried one at a time.</summary>
internal sealed class ReleaseTests
{
    private const string January = "2024-01",
        Loose = "tolerances: {market_value_pct: 5, return_bp: 500}";

    [Test]
    public void A_loosened_tolerance_releases_nothing_and_operations_and_the_letter_are_told_of_it()
    {
        using var fund = Waiting();

        var ran = fund.Add(Loose).Run(January).Expect(0);

        Assert.That(fund.ToMinistry, Is.Empty);
        Assert.That(ran.Out, Does.Contain("a setting has changed since"));
        Assert.That(fund.ToldTo("terms"), Does.Contain("tolerances.return_bp 1 500"));
        Assert.That(
            fund.Letter(January),
            Does.Contain("The tolerance for market values has changed from 0.01% to 5%.")
        );
        fund.Do("approve", "--month", January).Expect(0);
        Assert.That(
            fund.ToldTo("ministry"),
            Does.Contain("for returns has changed from 1 basis point to 500 basis points")
        );
    }

    [Test]
    public void A_changed_tolerance_is_stated_once_though_the_funds_own_templates_say_nothing_of_it()
    {
        using var fund = FundOnDisk.Small("letter: {language: nb, templates: words}", "release: after-approval");
        fund.Folder.Write("words/letter.nb.liquid", "# Brev\n\nAlt i orden.\n");
        fund.Run(January).Expect(0);

        fund.Add("tolerances: {price_bp: {bond: 50}}").Run("2024-02", "2024-03").Expect(0);

        Assert.That(fund.Letter("2024-02"), Does.Contain("kurser (bond) er endret fra 25 basispunkter til 50"));
        Assert.That(fund.Folder["out/2024-03/letter.pdf"], Does.Not.Exist);
    }

    [Test]
    public void A_second_run_under_the_loosened_tolerance_is_still_held_against_the_first()
    {
        using var fund = Waiting().Add(Loose);
        fund.Run(January).Expect(0);

        fund.Price("north", "2024-01-31", "102.0001").Run(January).Expect(0);

        Assert.That(((int)fund.Result(January)["revision"]!, fund.ToMinistry.Count), Is.EqualTo((3, 0)));
    }

    [TestCase("# A comment.", true)]
    [TestCase("readers: [anna]", true)]
    [TestCase("controls: {off: [income]}", false)]
    [TestCase("approvers: [anna]", false)]
    [TestCase("letter: {signatory: Anna}", false)]
    public void Corrected_files_release_the_month_only_if_no_setting_has_changed(string line, bool goes)
    {
        using var fund = Waiting().Add(line);

        fund.Price("north", "2024-01-31", "101.0000").Run(January).Expect(0);

        Assert.That(fund.ToMinistry, goes ? Is.EqualTo(["2024-01-r2-ministry"]) : Is.Empty);
    }

    [Test]
    public void A_vendors_price_that_is_taken_out_is_a_check_fewer()
    {
        using var fund = FundOnDisk.Small(mail: "release: after-approval");
        fund.Edit("fund.yaml", "sources:", "sources:\n  - {party: market, kind: prices, files: prices.csv}");
        const string Others = "date,security,price\n2024-01-31,X2,7\n";
        fund.Folder.Write("prices.csv", Others + "2024-01-31,X1,90\n");
        fund.Run(January).Expect(1);

        fund.Folder.Write("prices.csv", Others);

        Assert.That(fund.Run(January).Expect(0).Out, Does.Contain("less is checked now"));
        Assert.That(fund.ToMinistry, Is.Empty);
    }

    [Test]
    public void A_month_that_was_begun_under_approval_stays_under_it()
    {
        using var fund = Waiting();
        fund.Edit("fund.yaml", "after-approval", "auto");

        fund.Price("north", "2024-01-31", "103.0000").Run(January).Expect(1);

        Assert.That(fund.ToMinistry, Is.Empty);
        Assert.That(fund.ToldTo("terms"), Does.Contain("mail.release after-approval auto"));
    }

    [Test]
    public void Operations_who_are_taken_off_the_list_are_told_so()
    {
        using var fund = Waiting();
        fund.Edit("fund.yaml", "operations@", "friend@");

        fund.Run(January).Expect(1);
        fund.Run(January).Expect(1);

        var told = fund.Mail(fund.Outbox.Single(name => name.Contains("terms", StringComparison.Ordinal)));
        Assert.That(told.To.ToString(), Is.EqualTo("operations@example.org, friend@example.org"));
    }

    [Test]
    public void New_terms_reach_a_waiting_month_only_by_a_new_revision_which_its_maker_cannot_approve()
    {
        using var fund = Waiting("approvers: [gone]");
        fund.Edit("fund.yaml", "[gone]", "[anna, bjorn]");
        fund.Edit("fund.yaml", "ministry@", "finance@");
        fund.Tool.User = "anna";
        Assert.That(fund.Run(January).Out, Does.Contain("--new-terms"));
        Assert.That(fund.Do("approve", "--month", January).Expect(2).Error, Does.Contain("It needs gone."));

        fund.Do("run", "--month", January, "--new-terms").Expect(1);
        fund.Do("run", "--month", January, "--new-terms").Expect(1);

        Assert.That(
            fund.Do("approve", "--month", January).Expect(2).Error,
            Does.Contain("first made anna an approver")
        );
        fund.Tool.User = "bjorn";
        fund.Do("approve", "--month", January).Expect(0);
        Assert.That(fund.Mail("2024-01-r2-ministry").To.ToString(), Is.EqualTo("finance@example.org"));
    }

    [Test]
    public void A_correction_above_one_basis_point_waits_and_so_does_the_clean_month_that_mentions_it()
    {
        using var fund = FundOnDisk.Small(mail: "release: after-approval");
        fund.Run(January).Expect(0);

        // 101.03 for 101 is 3 bp on the year. February then returns 102.01 / 101.03 - 1.
        fund.Price("north", "2024-01-31", "101.0300").Price("bank-holdings", "2024-01-31", "101.0300");
        fund.Edit("inbox/2024-01/bank-returns.csv", "1.00", "1.03");
        fund.Edit("inbox/2024-02/bank-returns.csv", "1.00", "0.97");
        fund.Run(January, "2024-02").Expect(0);
        Assert.That(fund.ToMinistry, Is.EqualTo(["2024-01-r1-ministry"]));

        fund.Do("approve", "--month", January).Expect(0);
        Assert.That(fund.ToMinistry, Is.EqualTo(["2024-01-r1-ministry", "2024-01-r2-ministry", "2024-02-r1-ministry"]));
    }

    [Test]
    public void The_Ministry_hears_that_a_month_now_agrees_and_the_old_letter_stays(
        [Values("auto", "after-approval")] string release
    )
    {
        using var fund = FundOnDisk.Small(mail: $"release: {release}").Price("bank-holdings", "2024-01-31", "102.0000");
        fund.Run(January).Expect(1);
        fund.Do("approve", "--month", January).Expect(0);
        var sent = File.ReadAllBytes(fund.Folder["out/2024-01/letter.pdf"]);

        fund.Price("bank-holdings", "2024-01-31", "101.0000").Run(January).Expect(0);

        Assert.That(
            fund.ToldTo("r2-ministry"),
            Does.Contain("We told you earlier that the figures for January 2024 differed.")
        );
        Assert.That(File.ReadAllBytes(fund.Folder["out/2024-01/sent/letter.revision-1.pdf"]), Is.EqualTo(sent));
    }

    [Test]
    public void A_review_with_other_templates_does_not_change_the_mails_words()
    {
        using var fund = Waiting().Add("letter: {templates: words}");
        fund.Folder.Write("words/ministry.en.liquid", "# All is well\n");

        Review(fund).Expect(0);
        fund.Tool.User = "chief";
        fund.Do("approve", "--month", January).Expect(0);

        Assert.That(fund.Mail("2024-01-r1-ministry").Subject, Is.EqualTo("Small Fund: returns for January 2024"));
    }

    [Test]
    public void An_approved_letter_gets_other_recipients_only_by_another_approval()
    {
        using var server = new MailServer(Verifier.Mail.TransportSecurity.None)
        {
            Declines = { ["minstry@example.org"] = 550 },
        };
        using var fund = FundOnDisk
            .Small("approvers: [chief]", $"smtp: {{host: {MailServer.Host}, port: {server.Port}, security: none}}")
            .Price("north", "2024-01-31", "102.0000");
        fund.Edit("fund.yaml", "ministry@", "minstry@");
        fund.Run(January).Expect(1);
        fund.Tool.User = "chief";
        fund.Do("approve", "--month", January).Expect(3);
        fund.Edit("fund.yaml", "minstry@", "ministry@");

        fund.Tool.User = "anna";
        Assert.That(fund.Do("send", "--again").Out, Does.Contain("--readdress"));
        fund.Do("approve", "--month", January, "--readdress").Expect(2);
        Assert.That(server.Received.SelectMany(mail => mail.To), Does.Not.Contain("ministry@example.org"));

        fund.Tool.User = "chief";
        fund.Do("approve", "--month", January, "--readdress").Expect(0);
        Assert.That(server.Received.SelectMany(mail => mail.To), Has.One.EqualTo("ministry@example.org"));
    }

    [Test]
    public void An_annual_report_gets_other_recipients_only_for_the_revision_that_is_named()
    {
        using var server = new MailServer(Verifier.Mail.TransportSecurity.None)
        {
            Declines = { ["minstry@example.org"] = 550 },
        };
        using var fund = FundOnDisk.Small(
            "approvers: [chief]",
            $"smtp: {{host: {MailServer.Host}, port: {server.Port}, security: none}}"
        );
        fund.Run(January).Expect(0);
        fund.Edit("fund.yaml", "ministry@", "minstry@");
        fund.Do("report annual", "--year", "2024").Expect(0);
        fund.Tool.User = "chief";
        fund.Do("approve", "--year", "2024").Expect(3);
        fund.Edit("fund.yaml", "minstry@", "owner@");

        var refused = fund.Do("approve", "--year", "2024", "--revision", "2", "--readdress").Expect(2);
        Assert.That(refused.Error, Does.Contain("current revision is 1"));
        Assert.That(server.Received.SelectMany(mail => mail.To), Does.Not.Contain("owner@example.org"));

        fund.Do("approve", "--year", "2024", "--revision", "1", "--readdress").Expect(0);
        Assert.That(server.Received.SelectMany(mail => mail.To), Has.One.EqualTo("owner@example.org"));
    }

    [Test]
    public void A_revision_that_was_stored_with_no_mail_section_is_not_approved_into_silence()
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", "102.0000");
        var whole = File.ReadAllText(fund.FundFile);
        fund.Edit("fund.yaml", "mail:", "# mail:");
        fund.Run(January).Expect(1);
        fund.Folder.Write("fund.yaml", whole);

        Assert.That(fund.Do("approve", "--month", January).Expect(2).Error, Does.Contain("--new-terms"));
        fund.Do("run", "--month", January, "--new-terms").Expect(1);
        fund.Do("approve", "--month", January).Expect(0);
        Assert.That(fund.ToMinistry, Is.EqualTo(["2024-01-r2-ministry"]));
    }

    [Test]
    public void The_annual_report_passes_the_same_gate()
    {
        using var fund = FundOnDisk.Small("approvers: [chief]", "release: after-approval");
        fund.Run(January, "2024-03").Expect(0);
        fund.Do("report annual", "--year", "2024").Expect(0);
        var read = File.ReadAllText(fund.Folder["out/2024/mail.txt"]);
        fund.Edit("fund.yaml", "approvers: [chief]", "");
        fund.Edit("fund.yaml", "ministry@", "elsewhere@");

        fund.Tool.User = "anna";
        fund.Do("approve", "--year", "2024").Expect(2);
        fund.Tool.User = "chief";
        fund.Do("approve", "--year", "2024").Expect(0);

        var mail = fund.Mail("ministry-annual-2024-r1");
        Assert.That(read, Does.Contain($"To: ministry@example.org\nSubject: {mail.Subject}"));
        Assert.That(mail.To.ToString(), Is.EqualTo("ministry@example.org"));
    }

    [Test]
    public void A_user_with_no_name_can_neither_review_nor_approve()
    {
        using var fund = Waiting();
        fund.Tool.User = "";

        Assert.That(Review(fund).Expect(2).Error, Does.Contain("has no name"));
        Assert.That(fund.Do("approve", "--month", January).Expect(2).Error, Does.Contain("has no name"));
    }

    [TestCase("KARI", "")]
    [TestCase(@"BANK\kari", "")]
    [TestCase("kari@bank.example", "")]
    [TestCase("knordmann", "logins: {kari: [knordmann]}")]
    public void A_reviewer_cannot_approve_under_another_of_their_names(string other, string settings)
    {
        using var fund = Waiting().Add(settings);
        fund.Tool.User = "kari";
        Review(fund).Expect(0);

        fund.Tool.User = other;

        Assert.That(fund.Do("approve", "--month", January).Expect(2).Error, Does.Contain("is its reviewer"));
    }

    [Test]
    public void Where_reviewers_are_listed_nobody_else_reviews()
    {
        using var fund = Waiting("reviewers: [kari]");

        Assert.That(Review(fund).Expect(2).Error, Does.Contain("not among the fund file's reviewers"));
    }

    [TestCase("out")]
    [TestCase("outbox")]
    public void A_work_folder_with_outputs_and_no_ledger_is_refused(string alsoLost)
    {
        using var fund = Waiting();
        File.Delete(fund.Folder["verifier.db"]);
        Directory.Delete(fund.Folder[alsoLost], recursive: true);

        Assert.That(fund.Run(January).Expect(2).Error, Does.Contain("verifier.db, is missing"));
        fund.Do("status").Expect(2);
        Assert.That(fund.Folder["verifier.db"], Does.Not.Exist);
    }

    [Test]
    public void A_ledger_that_is_lost_from_the_funds_folder_in_a_common_work_folder_is_missed_too()
    {
        using var fund = FundOnDisk.Small();
        using var common = new TempFolder();
        var own = common[Path.GetFileName(fund.Folder.Root)];
        fund.Do("run", "--month", January, "--workdir", own).Expect(0);
        File.Delete(Path.Combine(own, "verifier.db"));

        var ran = fund.Do("run", "--month", January, "--workdir", common.Root);

        Assert.That(ran.Expect(2).Error, Does.Contain("is missing"));
    }

    [Test]
    public void A_ledger_that_has_been_moved_is_refused_and_can_still_be_audited()
    {
        using var postgres = new TempPostgres();
        using var fund = Waiting();
        fund.Tool.Variables["DB"] = postgres.ConnectionString;
        fund.Add("store: {postgres_env: DB}").Do("move-ledger").Expect(0);
        Assert.That(fund.Do("move-ledger").Expect(0).Out, Does.Contain("copied: 0"));
        fund.Run(January).Expect(1);

        fund.Edit("fund.yaml", "store: {postgres_env: DB}", "");

        Assert.That(fund.Run(January).Expect(2).Error, Does.Contain("was moved to PostgreSQL"));
        fund.Do("approve", "--month", January).Expect(2);
        fund.Do("audit").Expect(0);
    }

    [TestCase("青松保险", "X1")]
    [TestCase("Pine 青松保险 Ltd", "Pine Ltd (X1)")]
    [TestCase("Ålesund Трест", "Ålesund Трест (X1)")]
    public void A_name_that_the_font_cannot_draw_gives_way_to_its_identifier(string name, string shown)
    {
        using var fund = FundOnDisk.Small().Price("north", "2024-01-31", "102.0000", name);
        fund.Price("bank-holdings", "2024-01-31", "101.0000", name).Run(January).Expect(1);

        Assert.That(fund.Letter(January), Does.Contain($"asked {shown}. The prices differ").And.Not.Contain("U+"));
    }

    [Test]
    public void Any_other_letter_that_the_font_lacks_is_given_by_its_number()
    {
        using var fund = FundOnDisk.Small(name: "Fund 松").Price("north", "2024-01-31", "102.0000");
        fund.Run(January).Expect(1);

        Assert.That(fund.Letter(January), Does.Contain("Fund [U+677E]: returns"));
    }

    /// <summary>The custodian's January is 10,000 above the manager's.</summary>
    private static FundOnDisk Waiting(string settings = "")
    {
        var fund = FundOnDisk.Small(settings, "release: after-approval").Price("north", "2024-01-31", "102.0000");
        fund.Run(January).Expect(1);
        return fund;
    }

    private static Ran Review(FundOnDisk fund) =>
        fund.Do(
            "review",
            Reviewer.Write(
                fund.Folder["out/2024-01/exceptions.xlsx"],
                "market-value/total",
                null,
                ("Explanation", "Late.")
            )
        );
}
