using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Hosting;

/// <summary>
/// Walks every route as a stranger and as each role. The routes come from the server, so a new page fails here until it
/// is listed with who may use it.
/// </summary>
internal sealed class RouteTests
{
    private const string Outsider = "eva";

    /// <summary>Each route with an address of it, and who may post there. Nobody may, where it is null.</summary>
    private static readonly (string Route, string Address, string[]? Posters)[] OfAFund =
    [
        ("/funds/{fund?}", "", null),
        ("/funds/{fund}/history", "/history", ["rolf", "ola", "per"]),
        ("/funds/{fund}/{period}", "/2024-01", null),
        ("/funds/{fund}/{period}/exception", "/2024-01/exception?id=2024-01/price/A/X1", ["ola"]),
        ("/funds/{fund}/{period}/review", "/2024-01/review", ["ola"]),
        ("/funds/{fund}/{period}/sign-off", "/2024-01/sign-off", ["per"]),
        ("/funds/{fund}/{period}/sign-off", "/2024/sign-off", ["per"]),
        ("/funds/{fund}/{period}/files/{name}", "/2024-01/files/letter.pdf", null),
        ("/funds/{fund}/{period}/files/{name}", "/2024/files/annual-report.pdf", null),
    ];

    private static readonly string[] OfNoFund = ["/", "/password", "/sign-out", "/problem"];

    private FundOnDisk fund = null!,
        other = null!;
    private RunningDesk desk = null!;
    private string head = "";

    private IEnumerable<string> FundsPages => OfAFund.Select(page => desk.FundOf("rolf") + page.Address);

    [OneTimeSetUp]
    public async Task Start()
    {
        (fund, other) = (
            RunningDesk.WaitingFund(),
            FundOnDisk.Small($"reviewers: [{Outsider}]\napprovers: [{Outsider}]", name: "Other Fund")
        );
        fund.Do("report annual", "--year", "2024").Expect(0);
        desk = await RunningDesk.Of(fund, other);
        desk.Accounts.Add(Outsider, RunningDesk.Password);
        head = Head();
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await desk.DisposeAsync();
        fund.Dispose();
        other.Dispose();
    }

    [TearDown]
    public void NothingWasStored() => Assert.That(Head(), Is.EqualTo(head));

    [Test]
    public void Every_route_is_walked() =>
        Assert.That(
            desk.Server.Routes,
            Is.EquivalentTo(OfAFund.Select(page => page.Route).Union(OfNoFund).Append("/sign-in"))
        );

    [Test]
    public async Task A_stranger_gets_the_health_check_and_the_sign_in_page_and_nothing_else()
    {
        using var stranger = desk.Stranger();
        Assert.That((await stranger.Send(HttpMethod.Get, "/healthz")).Expect(200).Text, Is.EqualTo("ok"));
        Assert.That((await stranger.Send(HttpMethod.Get, "/sign-in")).Expect(200).Text, Does.Not.Contain("Fund"));

        foreach (
            var address in FundsPages
                .Concat(OfNoFund)
                .Concat(["/funds", "/no-such-page", "/funds/guess/2024-01", "/desk.css"])
        )
        {
            Answer[] answers = [await stranger.Send(HttpMethod.Get, address), await stranger.Force(address)];
            Assert.That(
                answers.Select(answer => answer.Response.Headers.Location?.AbsolutePath),
                Is.All.EqualTo("/sign-in"),
                address
            );
            Assert.That(answers.Select(answer => answer.Content), Is.All.Empty, address);
        }
    }

    [Test]
    public async Task Each_role_reads_every_page_and_posts_only_where_it_may([Values("rolf", "ola", "per")] string user)
    {
        using var visitor = await desk.As(user);
        foreach (var (_, page, posters) in OfAFund)
        {
            var address = desk.FundOf(user) + page;
            (await visitor.Send(HttpMethod.Get, address)).Expect(200);

            // With the role, an empty form gets as far as the use case, which refuses it or has nothing to store.
            int[] expected =
                posters is null ? [405]
                : posters.Contains(user) ? [302, 409]
                : [403];
            Assert.That(expected, Does.Contain((await visitor.Force(address)).Status), address);
        }
    }

    [Test]
    public async Task Another_funds_pages_are_to_a_user_as_those_of_a_fund_that_does_not_exist()
    {
        using var outsider = await desk.As(Outsider);
        var nothing = (await outsider.Get("/funds/no-such-fund-00000000/2024-01")).Expect(404).Text;

        Assert.That((await outsider.Get("/")).Text, Does.Contain("Other Fund").And.Not.Contain("Small Fund"));
        foreach (var (_, page, _) in OfAFund)
        {
            var address = desk.FundOf("rolf") + page;
            Assert.That((await outsider.Get(address)).Expect(404).Text, Is.EqualTo(nothing));
            var (real, madeUp) = (
                await outsider.Force(address),
                await outsider.Force("/funds/no-such-fund-00000000" + page)
            );
            Assert.That((real.Status, real.Text), Is.EqualTo((madeUp.Status, madeUp.Text)), address);
        }
    }

    [Test]
    public async Task No_form_is_taken_without_its_token_or_with_another_users()
    {
        using Visitor kari = await desk.As("kari"),
            per = await desk.As("per");
        var pers = (await per.Get("/")).Page.QuerySelector("[name=__RequestVerificationToken]")!.GetAttribute("value")!;
        foreach (var address in FundsPages.Concat(["/password", "/sign-out", "/sign-in"]))
        {
            (await kari.Send(HttpMethod.Post, address, new FormUrlEncodedContent([]))).Expect(400);
            (
                await kari.Send(
                    HttpMethod.Post,
                    address,
                    new FormUrlEncodedContent([new("__RequestVerificationToken", pers)])
                )
            ).Expect(400);
        }
    }

    [Test]
    public async Task Every_answer_has_the_content_policy_and_no_page_has_a_script_or_refers_elsewhere(
        [Values("en", "nb")] string language
    )
    {
        using var kari = await desk.As("kari");
        await kari.Get($"/?lang={language}");
        foreach (var address in FundsPages.Concat(["/", "/password", "/sign-in", "/no-such-page"]))
        {
            var answer = await kari.Get(address);
            Assert.That(
                answer.Response.Headers.GetValues("Content-Security-Policy").Single(),
                Does.StartWith("default-src 'none';").And.Not.Contain("unsafe")
            );
            Assert.That(answer.Response.Headers.CacheControl!.NoStore, Is.True);
            if (address.Contains("/files/", StringComparison.Ordinal))
            {
                Assert.That(
                    answer.Response.Content.Headers.ContentDisposition!.DispositionType,
                    Is.EqualTo("attachment")
                );
                continue;
            }

            Assert.That(answer.Page.DocumentElement.GetAttribute("lang"), Is.EqualTo(language), address);
            Assert.That(answer.All("script, [src], [style], [href^=http], [href^='//']"), Is.Empty, address);
        }
    }

    [TestCase("/2024-02")]
    [TestCase("/2024-13")]
    [TestCase("/0000-01/review")]
    [TestCase("/2023/sign-off")]
    [TestCase("/2024")]
    [TestCase("/2024-01/exception")]
    [TestCase("/2024-01/exception?id=guess")]
    [TestCase("/2024-01/files/fund.yaml")]
    [TestCase("/2024-01/files/..%2F..%2Fverifier.db")]
    public async Task An_address_that_names_nothing_is_no_page(string page)
    {
        using var rolf = await desk.As("rolf");

        Assert.That(
            (await rolf.Get(desk.FundOf("rolf") + page)).Expect(404).Text,
            Does.Contain("There is no such page")
        );
    }

    private string Head() => (string)fund.Do("status", "--json").Json["ledger_head"]!;
}
