using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Pages;

internal sealed class SigningTests
{
    [Test]
    public async Task The_page_has_every_word_of_the_letter_and_the_Ministry_gets_the_PDF_that_it_links_to()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var per = await desk.As("per");
        var page = await per.Get(SignOffOf(desk));
        var pdf = (await per.Get(page.Link("Letter (PDF)"))).Content;

        await per.Submit(page);

        var mail = fund.Mail("2024-01-r1-ministry");
        using var sent = new MemoryStream();
        ((MimeKit.MimePart)mail.Attachments.First()).Content!.DecodeTo(sent);
        Assert.That(sent.ToArray(), Is.EqualTo(pdf));
        Assert.That(
            page.Page.QuerySelector("pre")!.TextContent,
            Is.EqualTo($"{mail.Subject}\n\n{mail.TextBody!.ReplaceLineEndings("\n")}")
        );

        // The PDF also has a footer, with its title and the page's number.
        var shown = page.All(".paper").Single().Split(' ');
        Assert.That(Editions.TextOfPdf(pdf).Split(' ').Except(shown), Is.SubsetOf(["Page", "1", "2"]));
    }

    [Test]
    public async Task What_changed_after_the_page_was_shown_is_not_approved(
        [Values("a review", "a revision", "a file")] string change
    )
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var per = await desk.As("per");
        var page = await per.Get(SignOffOf(desk));
        if (change == "a review")
        {
            ReviewByCommand(fund, "ola");
        }
        else
        {
            fund.Price("north", "2024-01-31", "103.0000");
            _ = change == "a revision" ? fund.Run("2024-01") : null;
        }

        Assert.That((await per.Submit(page)).Expect(409).Text, Does.Contain("Nothing was approved"));
        Assert.That(fund.ToMinistry, Is.Empty);
    }

    [Test]
    public async Task A_review_by_command_bars_its_writer_at_the_desk_and_one_at_the_desk_bars_the_command()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor kari = await desk.As("kari"),
            per = await desk.As("per");
        ReviewByCommand(fund, "kari");

        var seal = (await per.Get(SignOffOf(desk))).Page.QuerySelector("[name=seal]")!.GetAttribute("value")!;
        Assert.That(
            (await kari.Force(SignOffOf(desk), ("seal", seal))).Expect(409).Text,
            Does.Contain("someone else must approve")
        );

        fund.Edit("fund.yaml", "[kari, ola]", "[kari, ola, per]");
        await per.Submit(
            await per.Get($"{desk.FundOf("per")}/2024-01/exception?id=2024-01/price/A/X1"),
            ("owner", "Per")
        );
        fund.Tool.User = "per";
        Assert.That(fund.Do("approve", "--month", "2024-01").Expect(2).Error, Does.Contain("is its reviewer"));
    }

    [Test]
    public async Task An_approver_needs_the_role_today_and_a_place_among_those_stored_with_the_revision()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor per = await desk.As("per"),
            rolf = await desk.As("rolf");
        var page = await per.Get(SignOffOf(desk));

        fund.Edit("fund.yaml", "approvers: [kari, per]", "approvers: [kari, rolf]");

        (await per.Submit(page)).Expect(404);
        Assert.That(
            (await rolf.Get(SignOffOf(desk))).Text,
            Does.Contain("not among the approvers that were stored").And.Not.Contain("Approve and send")
        );
    }

    [Test]
    public async Task It_shows_the_settings_files_and_figures_that_changed_since_the_last_revision()
    {
        using var fund = RunningDesk.WaitingFund();
        fund.Add("tolerances: {return_bp: 500}").Price("north", "2024-01-31", "101.5000").Run("2024-01");
        await using var desk = await RunningDesk.Of(fund);
        using var per = await desk.As("per");

        var page = await per.Get(SignOffOf(desk));

        Assert.That(page.Text, Does.Contain("a setting has changed since"));
        Assert.That(
            page.All(".changes tbody tr"),
            Does.Contain("Setting tolerances.return_bp – 500")
                .And.Some.StartsWith("File inbox/2024-01/north.csv")
                .And.Some.EqualTo("Price: Alder Open · 10,000.00 Open · 5,000.00")
                .And.Some.EqualTo("Return: total, month 2.0000% 1.5000%")
        );
    }

    [Test]
    public async Task An_annual_report_is_signed_off_at_the_desk_too()
    {
        using var fund = RunningDesk.WaitingFund();
        fund.Do("report annual", "--year", "2024").Expect(0);
        await using var desk = await RunningDesk.Of(fund);
        using var per = await desk.As("per");

        var done = await per.Submit(await per.Get((await per.Get("/")).Link("Annual report 2024")));

        Assert.That(done.Text, Does.Contain("Approved by per"));
        Assert.That(fund.ToMinistry, Is.EqualTo(["ministry-annual-2024-r1"]));
    }

    [Test]
    public async Task A_month_that_an_earlier_version_stored_is_shown_and_signed(
        [Values("format-1", "format-3", "format-4")] string sample
    )
    {
        using var fund = FundOnDisk.CopyOf($"stored/{sample}").Add(RunningDesk.Staff);
        await using var desk = await RunningDesk.Of(fund);
        using var per = await desk.As("per");

        var month = (await per.Get((await per.Get("/")).Link("February 2024"))).Expect(200);
        (await per.Get(month.Page.QuerySelector("#exceptions tbody a")!.GetAttribute("href")!)).Expect(200);
        var page = await per.Get(month.Link("Sign-off"));

        Assert.That(page.Text, Does.Contain("kept as a PDF alone"));
        Assert.That((await per.Submit(page)).Text, Does.Contain("Approved by per"));
        Assert.That(fund.ToMinistry, Is.EqualTo(["2024-02-r1-ministry"]));
    }

    private static string SignOffOf(RunningDesk desk) => $"{desk.FundOf("kari")}/2024-01/sign-off";

    private static void ReviewByCommand(FundOnDisk fund, string user)
    {
        fund.Tool.User = user;
        var saved = Reviewer.Write(
            fund.Folder["out/2024-01/exceptions.xlsx"],
            "market-value/total",
            null,
            ("Explanation", "Late.")
        );
        fund.Do("review", saved).Expect(0);
    }
}
