using Microsoft.Data.Sqlite;
using Verifier.Ledger.Stores;
using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Pages;

internal sealed class ReadingTests
{
    [Test]
    public async Task The_funds_page_says_what_waits_for_whom_what_is_late_and_what_is_unsent()
    {
        const string Schedule =
            "schedule: {cron: \"0 0 7 ? * *\", zone: Europe/Oslo, first_month: 2024-01, deadlines: {files: 10, "
            + "approval: 5}}";
        using var fund = FundOnDisk
            .Small(RunningDesk.Staff + Schedule, "release: after-approval")
            .Price("north", "2024-02-29", "103.0000");
        File.Delete(fund.Folder["inbox/2024-03/north.csv"]);
        fund.Folder.Write("outbox", "a file in the folder's place");
        fund.Run("2024-01", "2024-02").Expect(3);
        await using var desk = await RunningDesk.Of(fund);
        using var rolf = await desk.As("rolf");

        var page = await rolf.Get("/");

        // Today is 10 April. The tenth business day after March is 12 April, and the fifth after February is 7 March.
        Assert.That(
            page.All("tbody tr")[0],
            Is.EqualTo("March 2024 Not verified north*.csv Files missing north 12 April 2024")
        );
        Assert.That(
            page.All("tbody tr")[1],
            Does.StartWith("February 2024 Open").And.EndWith("a reviewer, then kari or per 7 March 2024, overdue")
        );
        Assert.That(
            page.All("tbody tr")[2],
            Does.Match(@"^January 2024 Confirmed 1.0000% 1.0000% Agreed \(\d+ not run\) Released$")
        );
        Assert.That(page.Text, Does.Contain("Unsent mail: 2024-01-r1-ministry"));
    }

    [Test]
    public async Task A_fund_whose_file_is_spoilt_or_whose_ledger_is_lost_stays_in_view_with_its_fault()
    {
        using FundOnDisk good = RunningDesk.WaitingFund(),
            spoilt = RunningDesk.WaitingFund(name: "Spoilt"),
            lost = RunningDesk.WaitingFund(name: "Lost");
        await using var desk = await RunningDesk.Of(good, spoilt, lost);
        using var rolf = await desk.As("rolf");
        spoilt.Add("unknown: key");
        File.Delete(lost.Folder["verifier.db"]);

        var cards = (await rolf.Get("/")).Expect(200).All("section");

        Assert.That(cards[0], Does.StartWith("Lost").And.Contain("is missing or empty"));
        Assert.That(cards[1], Does.StartWith("Small Fund").And.Contain("January 2024"));
        Assert.That(cards[2], Does.StartWith("Spoilt").And.Contain("is refused"));
    }

    [Test]
    public async Task A_month_has_its_verdict_its_bridge_and_its_assurance_in_both_languages()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var rolf = await desk.As("rolf");

        var english = await rolf.Get($"{desk.FundOf("rolf")}/2024-01");
        rolf.Headers.Add("Accept-Language", "de, nn-NO;q=0.9, en;q=0.5");
        var norwegian = await rolf.Get($"{desk.FundOf("rolf")}/2024-01");

        // 1,020,000 against the manager's 1,010,000, both from a million.
        Assert.That(
            english.All(".bridge tr"),
            Is.EqualTo(["Manager's return 1.0000%", "Closing value +100.00 bp", "Our return 2.0000%"])
        );
        Assert.That(
            english.Text,
            Does.Contain("Neither return for January 2024 is settled").And.Contain("We could not prove")
        );
        Assert.That(norwegian.All(".bridge tr")[1], Is.EqualTo("Utgående verdi +100,00 bp"));
        Assert.That(norwegian.Text, Does.Contain("Uavklart").And.Not.Contain("return"));
    }

    [Test]
    public async Task Exceptions_are_paged_filtered_and_sorted()
    {
        // The manager has n units too few of company n.
        using var fund = FundOnDisk.Small(RunningDesk.Staff);
        static string Rows(string date, int step) =>
            "date,account,security,name,currency,quantity,price,fx_rate,market_value\n"
            + string.Concat(
                Enumerable
                    .Range(1, 60)
                    .Select(n =>
                        $"{date},A,S{n:00},Company {n:00},NOK,{1000 - (step * n)},200,1,{200 * (1000 - (step * n))}\n"
                    )
            );
        fund.Folder.Write("inbox/2023-12/north.csv", Rows("2023-12-29", 0));
        fund.Folder.Write("inbox/2023-12/bank-holdings.csv", Rows("2023-12-29", 0));
        fund.Folder.Write("inbox/2024-01/north.csv", Rows("2024-01-31", 0));
        fund.Folder.Write("inbox/2024-01/bank-holdings.csv", Rows("2024-01-31", 1));
        fund.Run("2024-01").Expect(1);
        await using var desk = await RunningDesk.Of(fund);
        using var rolf = await desk.As("rolf");
        var month = $"{desk.FundOf("rolf")}/2024-01";
        async Task<IReadOnlyList<string>> Titles(string address) =>
            (await rolf.Get(address)).Expect(200).All("#exceptions tbody a");

        var first = await rolf.Get(month);
        var companies = await rolf.Get($"{month}?find=COMPANY&sort=size");

        Assert.That(
            first.All("#exceptions tbody a"),
            Has.Count.EqualTo(25).And.EqualTo(await Titles($"{month}?show=needs-action"))
        );
        Assert.That(companies.Text, Does.Contain("Page 1 of 3, 60 rows"));
        Assert.That((await Titles(companies.Link("Next")))[0], Is.EqualTo("Quantity: Company 35"));
        Assert.That((await Titles(companies.Link("Size")))[0], Is.EqualTo("Quantity: Company 01"));
        Assert.That(await Titles($"{month}?find=s07&p=99"), Is.EqualTo(["Quantity: Company 07"]));
        Assert.That(await Titles($"{month}?show=reviewed"), Is.Empty);
        Assert.That(await Titles($"{month}?nature=timing"), Is.Empty);
    }

    [Test]
    public async Task An_exception_has_both_rows_their_lines_its_age_and_the_queries_of_its_first_month()
    {
        using var fund = RunningDesk.WaitingFund();
        fund.Price("north", "2024-02-29", "103.0100").Run("2024-02").Expect(1);
        await using var desk = await RunningDesk.Of(fund);
        using var rolf = await desk.As("rolf");

        var page = await rolf.Get((await rolf.Get($"{desk.FundOf("rolf")}/2024-02")).Link("Alder"));

        Assert.That(
            page.All(".sides tr"),
            Does.Contain("File inbox/2024-02/north.csv inbox/2024-02/bank-holdings.csv").And.Contain("Line 2 2")
        );
        Assert.That(
            page.All(".differs"),
            Is.EqualTo(["Price ≠ 103.01 102.01", "Market value ≠ 1,030,100.00 1,020,100.00"])
        );
        Assert.That(page.All(".source dd"), Does.Contain("2024-02-29,A,X1,Alder,NOK,10000,103.0100,1,1030100.0000"));
        Assert.That(page.Text, Does.Contain("First found in January 2024, and 1 month old."));
        Assert.That(
            page.All("summary"),
            Is.EquivalentTo([
                "north · north@example.org · sent 2024-04-10 08:00 UTC",
                "bank · bank@example.org · sent 2024-04-10 08:00 UTC",
            ])
        );
        Assert.That(page.All("main form"), Is.Empty, "a reader has no form");
    }

    [Test]
    public async Task Names_and_notes_stay_text_on_every_page()
    {
        const string Marked = "<marquee onstart=x>&amp;'</pre></textarea></title>";
        using var fund = RunningDesk.WaitingFund(name: $"F {Marked}", security: Marked);
        await using var desk = await RunningDesk.Of(fund);
        using var ola = await desk.As("ola");
        var month = await ola.Get($"{desk.FundOf("ola")}/2024-01?find=%22%3E%3Cmarquee%3E&find=&bridge=%22%3E");
        var all = await ola.Get($"{desk.FundOf("ola")}/2024-01");

        var saved = await ola.Submit(
            await ola.Get(all.Link("Price: <marquee")),
            ("explanation", Marked),
            ("owner", $"\">{Marked}")
        );

        foreach (
            var page in (Answer[])
                [
                    await ola.Get("/"),
                    month,
                    all,
                    saved,
                    await ola.Get(all.Link("Sign-off")),
                    await ola.Get(all.Link("History")),
                ]
        )
        {
            Assert.That(page.Expect(200).All("marquee"), Is.Empty, page.Address.ToString());
            Assert.That(page.Text, Does.Contain(Marked));
        }
    }

    [Test]
    public async Task The_history_says_who_did_what_and_its_audit_finds_tampering()
    {
        using var fund = RunningDesk.WaitingFund();
        fund.Tool.User = "per";
        fund.Do("approve", "--month", "2024-01").Expect(0);
        await using var desk = await RunningDesk.Of(fund);
        using var rolf = await desk.As("rolf");
        async Task<Answer> Audited()
        {
            Answer page;
            do
            {
                page = await rolf.Get($"{desk.FundOf("rolf")}/history");
            } while (page.Text.Contains("under way", StringComparison.Ordinal));

            return page;
        }

        var sound = await Audited();
        Assert.That(sound.Text, Does.Contain("nothing had been altered"));
        Assert.That(
            sound.All("tbody tr"),
            Has.One.EndsWith("2024-04-10 08:00 UTC per January 2024 Approved Revision 1")
        );

        using (var connection = new SqliteConnection($"Data Source={fund.Folder["verifier.db"]};Pooling=False"))
        {
            connection.Open();
            connection.Run(
                "DROP TRIGGER ledger_entries_no_update; "
                    + "UPDATE ledger_entries SET actor = 'kari' WHERE kind = 'approval'"
            );
        }

        await rolf.Submit(sound);
        Assert.That(
            (await Audited()).Text,
            Does.Contain("found signs of alteration").And.Contain("(approval 2024-01) has been altered")
        );
    }
}
