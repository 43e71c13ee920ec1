using System.Text.RegularExpressions;
using Verifier.Tests.Support;
using Verifier.Workflow.Access;

namespace Verifier.Tests.Desk.Identity;

internal sealed partial class SignInTests
{
    [Test]
    public async Task With_no_account_the_desk_says_how_to_make_one_and_that_command_lets_someone_in()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var kari = desk.Stranger();
        Assert.That((await kari.Get("/")).Text, Does.Contain("verifier account add NAME FUND.yaml"));

        var made = fund.Tool.Run("account", "add", "kari", fund.FundFile).Expect(0).Out;
        var password = PrintedPassword().Match(made).Value;

        Assert.That(made, Does.Contain("reader, reviewer and approver of Small Fund"));
        Assert.That((await kari.SignIn("Kari", password)).Text, Does.Contain("Small Fund"));
        Assert.That(File.ReadAllText(fund.Folder["desk.db"]), Does.Not.Contain(password));
        Assert.That(fund.Do("account list").Expect(0).Out, Does.Contain("kari"));
    }

    [TestCase("KARI", RunningDesk.Password, "already")]
    [TestCase("ola nordmann", RunningDesk.Password, "letters, digits")]
    [TestCase("ola", "too short", "from 12 to 200")]
    [TestCase("ola", null, "is not set")]
    public void An_account_is_refused_with_the_reason(string name, string? password, string reason)
    {
        using var fund = FundOnDisk.Small();
        fund.Tool.Run("account", "add", "kari", fund.FundFile).Expect(0);
        if (password is not null)
        {
            fund.Tool.Variables["CHOSEN"] = password;
        }

        var ran = fund.Tool.Run("account", "add", name, fund.FundFile, "--password-env", "CHOSEN");

        Assert.That(ran.Expect(2).Error, Does.Contain(reason));
    }

    [Test]
    public async Task Five_wrong_tries_lock_an_account_for_a_quarter_of_an_hour_and_nobody_is_told_which_fault_it_was()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        desk.Accounts.Add("kari", RunningDesk.Password);
        using var visitor = desk.Stranger();
        var unknown = (await visitor.SignIn("nobody", "a guess")).Expect(403).Text;
        for (var guess = 0; guess < 4; guess++)
        {
            Assert.That((await visitor.SignIn("kari", "a guess")).Text, Is.EqualTo(unknown));
        }

        Assert.That(desk.Accounts.SignIn("kari", RunningDesk.Password), Is.Not.Null, "the fifth try counts");
        Parallel.For(0, 5, _ => desk.Accounts.SignIn("KARI", "a guess"));
        fund.Tool.Now += Duration.FromMinutes(14);
        Assert.That((await visitor.SignIn("kari", RunningDesk.Password)).Text, Is.EqualTo(unknown));
        fund.Tool.Now += Duration.FromMinutes(1);
        (await visitor.SignIn("kari", RunningDesk.Password)).Expect(200);
    }

    [Test]
    public async Task A_session_ends_with_its_account_its_password_or_a_sign_out(
        [Values("remove", "reset", "sign-out")] string end
    )
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor kari = await desk.As("kari"),
            copy = desk.Stranger();
        copy.Cookies.Add(kari.Cookies.GetAllCookies());
        Assert.That((await copy.Get("/")).Text, Does.Contain("Small Fund"));

        if (end == "sign-out")
        {
            await kari.Force("/sign-out");
        }
        else
        {
            fund.Tool.Run("account", end, "kari", fund.FundFile).Expect(0);
        }

        Assert.That((await copy.Get("/")).Address.AbsolutePath, Is.EqualTo("/sign-in"));
    }

    [Test]
    public async Task A_person_changes_their_own_password_with_the_old_one()
    {
        const string Chosen = "blåbær på fjellet";
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var kari = await desk.As("kari");
        var page = await kari.Get("/password");

        (await kari.Submit(page, ("old", "a guess"), ("new", Chosen), ("again", Chosen))).Expect(403);
        (await kari.Submit(page, ("old", RunningDesk.Password), ("new", Chosen), ("again", "another"))).Expect(409);
        var done = await kari.Submit(page, ("old", RunningDesk.Password), ("new", Chosen), ("again", Chosen));

        Assert.That(done.Text, Does.Contain("Your password is changed."));
        Assert.That(desk.Accounts.SignIn("kari", RunningDesk.Password), Is.Null);
        Assert.That(desk.Accounts.SignIn("kari", Chosen), Is.Not.Null);
    }

    [TestCase("/password", "/password")]
    [TestCase("https://elsewhere.example/", "/")]
    [TestCase("//elsewhere.example/", "/")]
    [TestCase(@"/\elsewhere.example", "/")]
    public async Task Signing_in_leads_only_to_a_page_of_the_desk(string next, string reached)
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        desk.Accounts.Add("kari", RunningDesk.Password);
        using var kari = desk.Stranger();

        var page = await kari.SignIn("kari", RunningDesk.Password, $"/sign-in?next={Uri.EscapeDataString(next)}");

        Assert.That(page.Address, Is.EqualTo(new Uri(desk.Address, reached)));
    }

    [Test]
    public void No_two_passwords_are_made_alike() =>
        Assert.That(
            Enumerable.Range(0, 100).Select(_ => LocalAccounts.NewPassword()),
            Is.Unique.And.All.Matches(PrintedPassword())
        );

    [GeneratedRegex("[a-z2-9]{5}(-[a-z2-9]{5}){3}")]
    private static partial Regex PrintedPassword();
}
