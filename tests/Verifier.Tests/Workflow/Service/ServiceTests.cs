using Microsoft.Extensions.Logging.Abstractions;
using NodaTime.Text;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Mail;
using Verifier.Tests.Support;
using Verifier.Workflow.Service;

namespace Verifier.Tests.Workflow.Service;

/// <summary>The service's firings, on a fake clock.</summary>
internal sealed class ServiceTests
{
    private const string Schedule = "schedule: {cron: \"0 0 7 ? * MON-FRI\", zone: Europe/Oslo, first_month: 2024-01";

    [TestCase("0 30 2 * * ?", "2024-03-30T00:00", "03-30 01:30, 03-31 01:30, 04-01 00:30")]
    [TestCase("0 30 2 * * ?", "2024-03-31T01:10", "03-31 01:30, 04-01 00:30, 04-02 00:30")]
    [TestCase("0 30 2 * * ?", "2024-10-26T00:00", "10-26 00:30, 10-27 00:30, 10-28 01:30")]
    [TestCase("0 30 2 * * ?", "2024-10-27T01:10", "10-28 01:30, 10-29 01:30, 10-30 01:30")]
    [TestCase("0 0 7 ? * MON-FRI", "2024-03-29T00:00", "03-29 06:00, 04-01 05:00, 04-02 05:00")]
    [TestCase("0 0 * * * ?", "2024-10-26T23:30", "10-27 00:00, 10-27 01:00, 10-27 02:00")]
    public void The_clock_changes_neither_skip_nor_repeat_a_run(string cron, string fromUtc, string expected)
    {
        var schedule = new ScheduleSettings(
            cron,
            DateTimeZoneProviders.Tzdb["Europe/Oslo"],
            default,
            2,
            "",
            new BusinessDays(false, []),
            null,
            null,
            false
        );
        var now = InstantPattern.General.Parse(fromUtc + ":00Z").Value;
        var times = Enumerable
            .Range(0, 3)
            .Select(_ =>
                InstantPattern
                    .CreateWithInvariantCulture("MM-dd HH:mm")
                    .Format(now = RunSchedule.After(now, schedule, "")!.Value)
            );
        Assert.That(string.Join(", ", times), Is.EqualTo(expected));
    }

    // Easter fell on 31 March 2024 and on 5 April 2026; in 2024 Ascension Day was 9 May.
    [TestCase(2024, 3, 1, "2024-04-02")]
    [TestCase(2026, 3, 2, "2026-04-07")]
    [TestCase(2024, 4, 6, "2024-05-10")]
    public void Business_days_leave_out_Norways_holidays(int year, int month, int days, string due) =>
        Assert.That(Display.Date(new BusinessDays(true, []).After(new YearMonth(year, month), days)), Is.EqualTo(due));

    [Test]
    public void One_firing_catches_up_every_ended_month_and_the_next_does_nothing()
    {
        using var fund = FundOnDisk.Small(Schedule + "}");
        fund.Tool.Now = Instant.FromUtc(2024, 3, 31, 21, 59);
        Fire(fund, Served(fund), times: 2);
        Assert.That(
            fund.Outbox,
            Is.EqualTo(["2024-01-r1-ministry", "2024-02-r1-ministry"]),
            "March has a minute left in Oslo"
        );
        fund.Tool.Now += Duration.FromMinutes(1);
        Fire(fund, Served(fund));
        Assert.That(fund.Outbox, Has.Count.EqualTo(3));
        Assert.That(fund.Do("status", "--json").Json["last_success"]!.ToString(), Does.StartWith("2024-03-31T22:00"));
    }

    [Test]
    public void A_file_that_is_still_being_written_waits_and_a_changed_one_is_taken()
    {
        using var fund = FundOnDisk.Small(Schedule + "}");
        var service = Served(fund);
        File.SetLastWriteTimeUtc(
            fund.Folder["inbox/2024-02/north.csv"],
            (fund.Tool.Now - Duration.FromSeconds(1)).ToDateTimeUtc()
        );
        Fire(fund, service);
        Assert.That(fund.Outbox, Is.EqualTo(["2024-01-r1-ministry"]));
        Fire(fund, service);
        Fire(fund.Price("north", "2024-03-28", "104.0000"), service);
        Assert.That((int)fund.Result("2024-03")["revision"]!, Is.EqualTo(2));
    }

    [Test]
    public void A_late_source_a_refused_file_and_an_overdue_approval_are_each_told_once()
    {
        using var fund = FundOnDisk
            .Small(Schedule + ", holidays: norway, deadlines: {files: 7, approval: 10}}", "release: after-approval")
            .Price("north", "2024-01-31", "102.0000");
        fund.Edit("inbox/2024-02/north.csv", "102.0100", "x");
        File.Delete(fund.Folder["inbox/2024-03/north.csv"]);
        Fire(fund, Served(fund));
        Assert.That(fund.Outbox, Has.None.Contains("2024-03"), "10 April is the seventh business day");
        fund.Tool.Now += Duration.FromDays(1);
        Fire(fund, Served(fund), times: 2);
        Fire(fund, Served(fund));
        Assert.That(
            fund.Outbox.Where(name => !name.Contains("-r1-", StringComparison.Ordinal))
                .Select(name => string.Join('-', name.Split('-')[..4])),
            Is.EqualTo(["2024-01-alert-late", "2024-02-alert-refused", "2024-03-alert-late", "2024-03-reminder-late"])
        );
        var status = fund.Do("status", "--json").Json;
        Assert.That(
            status["overdue"]!.AsArray().Select(one => $"{one!["month"]} {one["what"]}"),
            Is.EqualTo(["2024-01 approval", "2024-03 files"])
        );
        Assert.That(status["service"]!["fault"]!.ToString(), Does.Contain("is not a number"));
    }

    [Test]
    public void A_workbook_left_in_a_reviewers_folder_is_taken_in_as_theirs()
    {
        using var fund = FundOnDisk
            .Small(Schedule + "}", "release: after-approval")
            .Price("north", "2024-03-28", "104.0000");
        Fire(fund, Served(fund));
        fund.Folder.Write("review/desk/junk.xlsx", "not a workbook");
        Reviewer.Write(
            fund.Folder["out/2024-03/exceptions.xlsx"],
            "market-value/total",
            fund.Folder["review/nobodys.xlsx"],
            ("Explanation", "In no reviewer's folder.")
        );
        Reviewer.Write(
            fund.Folder["out/2024-03/exceptions.xlsx"],
            "market-value/total",
            fund.Folder["review/desk/march.xlsx"],
            ("Explanation", "A late price.")
        );
        Fire(fund, Served(fund));
        Assert.That(fund.Letter("2024-03"), Does.Contain("A late price."));
        Assert.That(
            (
                Directory.GetFiles(fund.Folder["review/taken"]).Length,
                Directory.GetFiles(fund.Folder["review/refused"]).Length
            ),
            Is.EqualTo((1, 2))
        );
        fund.Tool.User = "desk";
        fund.Do("approve", "--month", "2024-03").Expect(2);
    }

    [Test]
    public void Mail_that_the_server_defers_keeps_the_results_and_is_tried_again_with_back_off()
    {
        using var server = new MailServer(TransportSecurity.None) { AnswerToData = 451 };
        using var fund = FundOnDisk.Small(
            Schedule + "}",
            $"release: auto, smtp: {{host: {MailServer.Host}, port: {server.Port}, security: none}}"
        );
        fund.Run("2024-01", "2024-03").Expect(3);
        Assert.That(fund.Do("status", "--json").Json["unsent"]!.AsArray(), Has.Count.EqualTo(3));
        server.AnswerToData = 250;
        Assert.That(Served(fund).Fire(NullLogger.Instance, isForMailAlone: true, default), Is.Not.Null);
        Assert.That(server.Received, Is.Empty, "the wait is not over");
        fund.Tool.Now += Duration.FromSeconds(2);
        Assert.That(Served(fund).Fire(NullLogger.Instance, isForMailAlone: true, default), Is.Null);
        fund.Do("send").Expect(0);
        Assert.That(server.Received, Has.Count.EqualTo(3));
    }

    [Test]
    public void Mail_that_the_server_refuses_is_reported_and_not_tried_again()
    {
        using var server = new MailServer(TransportSecurity.None) { Declines = { ["ministry@example.org"] = 550 } };
        using var fund = FundOnDisk.Small(
            "",
            $"release: auto, smtp: {{host: {MailServer.Host}, port: {server.Port}, security: none}}"
        );
        fund.Edit("fund.yaml", "[ministry@example.org]", "[ministry@example.org, archive@example.org]");
        Assert.That(fund.Run("2024-01").Expect(3).Said, Does.Contain("refused for good"));
        fund.Do("send").Expect(0);
        Assert.That(server.Received.SelectMany(mail => mail.To), Is.EqualTo(["archive@example.org"]));
    }

    [Test]
    public void Send_again_takes_the_same_letter_to_a_mended_address_and_to_no_one_who_has_it(
        [Values(450, 550)] int answer
    )
    {
        using var server = new MailServer(TransportSecurity.None)
        {
            Declines = { ["minstry@example.org"] = answer, ["nort@example.org"] = answer },
        };
        using var fund = Mailing(server).Price("north", "2024-01-31", "102.0000");
        fund.Edit("fund.yaml", "[ministry@example.org]", "[minstry@example.org, archive@example.org]");
        fund.Edit("fund.yaml", "north@", "nort@");
        fund.Run("2024-01").Expect(3);
        Assert.That(fund.Do("send").Out.Contains("--again", StringComparison.Ordinal), Is.EqualTo(answer == 550));
        using var first = Parse(server.Received.Single(mail => mail.To.Contains("archive@example.org")));
        server.Received.Clear();

        fund.Edit("fund.yaml", "minstry@", "ministry@");
        fund.Edit("fund.yaml", "nort@", "north@");
        fund.Do("send", "--again").Expect(0);
        fund.Do("send", "--again").Expect(0);
        Assert.That(
            server.Received.SelectMany(mail => mail.To),
            Is.EqualTo(["operations@example.org", "north@example.org", "ministry@example.org"])
        );
        using var second = Parse(server.Received.Last());
        Assert.That(
            (second.To.ToString(), second.Subject, second.Body!.ToString()),
            Is.EqualTo(("ministry@example.org", first.Subject, first.Body!.ToString()))
        );
        Assert.That(second.MessageId, Is.Not.EqualTo(first.MessageId));
        Assert.That(fund.Do("status", "--json").Json["unsent"]!.AsArray(), Is.Empty);
        fund.Do("audit").Expect(0);
    }

    [Test]
    public void Send_again_closes_the_matter_when_the_refused_address_was_taken_out()
    {
        using var server = new MailServer(TransportSecurity.None) { Declines = { ["gone@example.org"] = 550 } };
        using var fund = Mailing(server);
        fund.Edit("fund.yaml", "ministry@example.org", "ministry@example.org, gone@example.org");
        fund.Run("2024-01").Expect(3);
        fund.Edit("fund.yaml", ", gone@example.org", "");
        fund.Do("send", "--again").Expect(0);
        Assert.That(
            server.Received.SelectMany(mail => mail.To),
            Is.EqualTo(["ministry@example.org", "operations@example.org"])
        );
        Assert.That(fund.Do("status", "--json").Json["unsent"]!.AsArray(), Is.Empty);
    }

    [Test]
    public void An_agreed_that_has_not_left_is_withdrawn_when_new_files_bring_a_break()
    {
        using var server = new MailServer(TransportSecurity.None) { AnswerToData = 451 };
        using var fund = Mailing(server, "after-approval");
        fund.Run("2024-01").Expect(3);
        server.AnswerToData = 250;
        fund.Price("north", "2024-01-31", "102.0000").Run("2024-01").Expect(1);
        fund.Do("send", "--again").Expect(0);
        Assert.That(server.Received.SelectMany(mail => mail.To), Does.Not.Contain("ministry@example.org"));
        fund.Do("approve", "--month", "2024-01").Expect(0);
        using var letter = Parse(server.Received.Single(mail => mail.To.Contains("ministry@example.org")));
        Assert.That(letter.Subject, Does.Not.Contain("corrected"), "the Ministry has had nothing to correct");
    }

    [Test]
    public void A_fund_keeps_its_ledger_when_others_join_or_leave_the_work_folder()
    {
        using FundOnDisk first = FundOnDisk.Small(Schedule + "}"),
            second = FundOnDisk.Small(Schedule + "}", name: "Second Fund");
        using var work = new TempFolder();
        foreach (var funds in new FundOnDisk[][] { [first], [first, second], [second] })
        {
            foreach (
                var service in Serve
                    .Enrol([.. funds.Select(fund => fund.FundFile)], work.Root, first.Tool.Environment)
                    .Roster.Funds.Values
            )
            {
                Fire(first, service);
            }
        }

        Assert.That(
            Directory.GetFiles(work.Root, "2024-01-r1-ministry.eml", SearchOption.AllDirectories),
            Has.Length.EqualTo(2)
        );
        Assert.That(
            second.Do("status", "--json", "--workdir", work.Root).Json["months"]!.AsArray(),
            Has.Count.EqualTo(3)
        );
    }

    [Test]
    public void A_line_cut_after_the_message_is_recorded_as_uncertain_and_sent_once_more_under_the_same_id()
    {
        using var server = new MailServer(TransportSecurity.None);
        using var line = new CutLine(server.Port);
        using var fund = FundOnDisk.Small(
            "",
            $"release: auto, smtp: {{host: {MailServer.Host}, port: {line.Port}, security: none}}"
        );
        fund.Run("2024-01").Expect(3);
        fund.Do("send").Expect(0);
        Assert.That(
            server
                .Received.Select(mail => Convert.ToHexString(mail.Content))
                .CountBy(content => content)
                .Select(same => same.Value),
            Is.EqualTo([2])
        );
        Assert.That(fund.Do("status").Out, Does.Contain("may or may not have arrived"));
    }

    private static FundOnDisk Mailing(MailServer server, string release = "auto") =>
        FundOnDisk.Small(
            "",
            $"release: {release}, smtp: {{host: {MailServer.Host}, port: {server.Port}, security: none}}"
        );

    private static MimeKit.MimeMessage Parse(ReceivedMail mail) =>
        MimeKit.MimeMessage.Load(new MemoryStream(mail.Content));

    private static ServedFund Served(FundOnDisk fund) => new(fund.FundFile, fund.Folder.Root, fund.Tool.Environment);

    private static void Fire(FundOnDisk fund, ServedFund service, int times = 1)
    {
        for (var firing = 0; firing < times; firing++)
        {
            service.Fire(NullLogger.Instance, isForMailAlone: false, default);
            fund.Tool.Now += Duration.FromSeconds(5);
        }
    }
}
