using Verifier.Desk.Hosting;
using Verifier.Desk.Identity;
using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Identity;

internal sealed class OpenIdTests
{
    private const string Name = OpenIdOptions.UsualNameClaim;

    [Test]
    public async Task A_person_signs_in_at_the_directory_and_has_the_fund_files_roles()
    {
        await using var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund("logins: {per: [per.holm@bank.example]}");
        await using var desk = await DeskOf(fund, directory.Address);
        directory.InToken[Name] = "Per.Holm@bank.example";
        using var per = desk.Stranger();

        var wanted = $"{desk.FundOf("per")}/2024-01/sign-off";
        var arrived = await per.Get((await per.Get(wanted)).Link("work account"));
        var approved = await per.Submit(arrived.Expect(200));

        Assert.That(arrived.Address.AbsolutePath, Is.EqualTo(wanted));
        Assert.That(approved.Text, Does.Contain("Approved by Per.Holm@bank.example"));
        Assert.That(fund.ToMinistry, Is.EqualTo(["2024-01-r1-ministry"]));
        (await per.Get("/password")).Expect(404);
        await per.Force("/sign-out");
        Assert.That((await per.Get("/")).Address.AbsolutePath, Is.EqualTo("/sign-in"));
    }

    [Test]
    public async Task A_name_that_the_directory_gives_only_on_request_is_asked_for()
    {
        await using var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await DeskOf(fund, directory.Address, nameClaim: "login");
        (directory.InToken["name"], directory.OnRequest["login"]) = ("Rolf Berg", "rolf");

        Assert.That((await SignIn(desk)).Text, Does.Contain("Small Fund"));
    }

    [Test]
    public async Task Someone_whom_no_fund_file_names_sees_no_fund()
    {
        await using var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await DeskOf(fund, directory.Address);
        directory.InToken[Name] = "per@elsewhere.example";

        Assert.That((await SignIn(desk)).Text, Does.Contain("You have no fund yet").And.Not.Contain("Small Fund"));
    }

    [TestCase("", "", Name, OpenIdServer.Secret, TestName = "The_directory_denies_them")]
    [TestCase("name", "Per", Name, OpenIdServer.Secret, TestName = "It_gives_no_user_name")]
    [TestCase("email", "per", "email", OpenIdServer.Secret, TestName = "It_has_not_verified_the_address")]
    [TestCase(Name, "per", Name, "another secret", TestName = "The_desk_has_the_wrong_secret")]
    public async Task Nobody_is_signed_in_if(string claim, string value, string nameClaim, string secret)
    {
        await using var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await DeskOf(fund, directory.Address, nameClaim, secret);
        if (claim.Length > 0)
        {
            directory.InToken[claim] = value;
        }

        Assert.That(
            (await SignIn(desk)).Expect(403).Text,
            Does.Contain("did not sign you in").And.Not.Contain("Sign out")
        );
    }

    [Test]
    public async Task A_made_up_answer_and_a_local_password_sign_nobody_in()
    {
        await using var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await DeskOf(fund, directory.Address);
        desk.Accounts.Add("per", RunningDesk.Password);
        using var visitor = desk.Stranger();

        (await visitor.Get("/signin-oidc?code=1&state=2")).Expect(403);
        await visitor.Send(
            HttpMethod.Post,
            "/sign-in",
            new FormUrlEncodedContent([new("name", "per"), new("password", RunningDesk.Password)])
        );

        Assert.That((await visitor.Get("/")).Address.AbsolutePath, Is.EqualTo("/sign-in"));
    }

    [Test]
    public async Task A_directory_that_is_down_gives_a_page_that_says_so()
    {
        var directory = await OpenIdServer.Start();
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await DeskOf(fund, directory.Address);
        await directory.DisposeAsync();

        Assert.That((await SignIn(desk)).Expect(503).Text, Does.Contain("did not sign you in"));
    }

    private static Task<RunningDesk> DeskOf(
        FundOnDisk fund,
        string authority,
        string nameClaim = Name,
        string secret = OpenIdServer.Secret
    )
    {
        fund.Tool.Variables[OpenIdOptions.SecretVariable] = secret;
        return RunningDesk.Of(
            new DeskOptions([RunningDesk.AnyPort]) { OpenId = new(authority, OpenIdServer.Client, nameClaim) },
            fund
        );
    }

    private static async Task<Answer> SignIn(RunningDesk desk)
    {
        using var visitor = desk.Stranger();
        return await visitor.Get((await visitor.Get("/")).Link("work account"));
    }
}
