using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Verifier.Desk.Hosting;
using Verifier.Desk.Identity;
using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Hosting;

internal sealed partial class ListeningTests
{
    // Each is refused before anything listens or connects.
    [TestCase("--urls http://0.0.0.0:0", "loopback only")]
    [TestCase("--urls http://*:0", "loopback only")]
    [TestCase("--urls http://127.0.0.1:0;http://desk.example:0", "loopback only")]
    [TestCase("--urls 5080", "not an address")]
    [TestCase("--urls http://127.0.0.1:0/desk", "no path")]
    [TestCase("--urls https://127.0.0.1:0", "needs a certificate")]
    [TestCase("--urls https://127.0.0.1:0 --certificate missing.pfx", "no such file")]
    [TestCase("--urls http://127.0.0.1:0 --public-url http://desk.example", "loopback only")]
    [TestCase("--urls http://127.0.0.1:0 --oidc-authority http://login.example --oidc-client a", "loopback only")]
    [TestCase("--urls http://127.0.0.1:0 --oidc-client a", "needs --oidc-authority")]
    [TestCase("--public-url https://desk.example", "needs --urls")]
    [TestCase("--urls http://127.0.0.1:0 --oidc-autority x", "--oidc-autority is not an option")]
    public void A_desk_that_would_be_unsafe_or_half_set_up_does_not_start(string options, string reason)
    {
        using var fund = FundOnDisk.Small();

        Assert.That(fund.Do("serve", options.Split(' ')).Expect(2).Error, Does.Contain(reason));
    }

    [Test]
    public async Task A_port_that_is_taken_gives_exit_3()
    {
        using var fund = FundOnDisk.Small();
        await using var first = await RunningDesk.Of(fund);

        Assert.That(
            fund.Do("serve", "--urls", first.Address.ToString()).Expect(3).Error,
            Does.Contain("could not listen")
        );
    }

    [Test]
    public async Task With_a_certificate_it_serves_TLS_and_its_cookies_are_secure([Values] bool isPem)
    {
        using var fund = RunningDesk.WaitingFund();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=desk", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        File.WriteAllBytes(fund.Folder["desk.pfx"], certificate.Export(X509ContentType.Pkcs12, "its password"));
        fund.Tool.Variables[ServerCertificate.PasswordVariable] = isPem ? "" : "its password";
        var options = new DeskOptions(["https://127.0.0.1:0"])
        {
            Certificate = isPem
                ? fund.Folder.Write("desk.pem", certificate.ExportCertificatePem())
                : fund.Folder["desk.pfx"],
            CertificateKey = isPem ? fund.Folder.Write("desk.key", key.ExportPkcs8PrivateKeyPem()) : null,
        };
        await using var desk = await RunningDesk.Of(options, fund);
        desk.Accounts.Add("rolf", RunningDesk.Password);
        using var rolf = new Visitor(
            desk.Address,
            new HttpClientHandler
            {
                ServerCertificateCustomValidationCallback = (_, shown, _, _) => certificate.Equals(shown),
            }
        );

        var page = (await rolf.SignIn("rolf", RunningDesk.Password)).Expect(200);

        Assert.That(page.Response.Headers.Contains("Strict-Transport-Security"), Is.True);
        Assert.That(
            rolf.Cookies.GetAllCookies().Select(cookie => cookie.Secure && cookie.HttpOnly),
            Is.EqualTo([true, true])
        );
    }

    [Test]
    public async Task Behind_a_proxy_it_speaks_of_its_public_address_and_without_one_it_answers_only_to_loopback()
    {
        using var fund = RunningDesk.WaitingFund();
        await using RunningDesk plain = await RunningDesk.Of(fund),
            proxied =
                await RunningDesk.Of(
                    new DeskOptions([RunningDesk.AnyPort]) { PublicUrl = "https://desk.example" },
                    fund
                );
        using var visitor = plain.Stranger();
        visitor.Headers.Host = "another.example";

        (await visitor.Send(HttpMethod.Get, "/sign-in")).Expect(421);
        (await visitor.Send(HttpMethod.Get, "/healthz")).Expect(200);
        visitor.Address = proxied.Address;
        Assert.That(
            (await visitor.Send(HttpMethod.Get, "/")).Response.Headers.Location!.ToString(),
            Does.StartWith("https://desk.example/sign-in")
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task Two_nodes_on_PostgreSQL_share_accounts_sessions_forms_and_the_limit_on_tries()
    {
        using var postgres = new TempPostgres();
        using var fund = FundOnDisk
            .Small($"{RunningDesk.Staff}store: {{postgres_env: DB}}", "release: after-approval")
            .Price("north", "2024-01-31", "102.0000");
        (fund.Tool.Variables["DB"], fund.Tool.Variables["CHOSEN"]) = (postgres.ConnectionString, RunningDesk.Password);
        fund.Run("2024-01").Expect(1);
        Assert.That(fund.Do("serve", "--urls", RunningDesk.AnyPort).Expect(2).Error, Does.Contain(DeskKey.Variable));
        fund.Tool.Variables[DeskKey.Variable] = RandomNumberGenerator.GetHexString(32);
        Array.ForEach(["ola", "per"], name =>
            fund.Tool.Run("account", "add", name, fund.FundFile, "--password-env", "CHOSEN").Expect(0)
        );
        Process[] nodes =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(_ => Tool.Start(["serve", fund.FundFile, "--urls", RunningDesk.AnyPort], fund.Tool.Variables)),
        ];
        try
        {
            var (first, second) = (AddressOf(nodes[0]), AddressOf(nodes[1]));
            using Visitor ola = new(first),
                per = new(second),
                guesser = new(first);
            var month = await ola.Get((await ola.SignIn("ola", RunningDesk.Password)).Link("January"));
            var form = await ola.Get(month.Link("Alder"));
            await per.SignIn("per", RunningDesk.Password);
            var readTooEarly = await per.Get(month.Link("Sign-off"));

            (ola.Address, per.Address) = (second, first);
            (await ola.Submit(form, ("explanation", "A late price."))).Expect(200);
            var readAgain = (await per.Submit(readTooEarly)).Expect(409);
            (await per.Submit(readAgain)).Expect(200);

            Assert.That(readAgain.Text, Does.Contain("A late price."));
            Assert.That(fund.ToMinistry, Is.EqualTo(["2024-01-r1-ministry"]));
            for (var guess = 0; guess < 5; guess++)
            {
                guesser.Address = guess % 2 == 0 ? first : second;
                await guesser.SignIn("per", "a guess");
            }

            (await guesser.SignIn("per", RunningDesk.Password)).Expect(403);
            Process.Start("sh", ["-c", $"kill -TERM {nodes[0].Id}"]).WaitForExit();
            await nodes[0].WaitForExitAsync();
            Assert.That(nodes[0].ExitCode, Is.Zero);
            (await ola.Get("/")).Expect(200);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Kill());
            Array.ForEach(nodes, node => node.WaitForExit());
        }
    }

    [Test]
    public async Task The_demo_has_a_month_that_waits_and_prints_two_passwords_that_work()
    {
        using var folder = new TempFolder();
        using var demo = Tool.Start(["demo", folder["demo"], "--desk"]);
        try
        {
            var printed = "";
            while (!printed.Contains("Ctrl+C", StringComparison.Ordinal))
            {
                printed +=
                    (
                        await demo.StandardOutput.ReadLineAsync()
                        ?? throw new AssertionException(printed + demo.StandardError.ReadToEnd())
                    ) + "\n";
            }

            var accounts = PrintedAccount().Matches(printed);
            Assert.That(accounts.Select(account => account.Groups[1].Value), Is.EqualTo(["reviewer", "approver"]));
            using var approver = new Visitor(new Uri(Loopback().Match(printed).Value));
            var funds = await approver.SignIn("approver", accounts[1].Groups[2].Value);
            Assert.That(funds.All("tr.waiting th"), Is.EqualTo(["April 2006"]));

            // Every kind of exception that the year has can be shown.
            await approver.Get("/?lang=nb");
            foreach (var month in funds.Page.QuerySelectorAll("tbody th a").Select(link => link.GetAttribute("href")!))
            {
                var page = (await approver.Get(month)).Expect(200);
                foreach (var link in page.Page.QuerySelectorAll("#exceptions tbody a, .tabs a[href$=sign-off]"))
                {
                    (await approver.Get(link.GetAttribute("href")!)).Expect(200);
                }
            }
        }
        finally
        {
            demo.Kill();
            await demo.WaitForExitAsync();
        }
    }

    private static Uri AddressOf(Process node)
    {
        while (node.StandardOutput.ReadLine() is { } line)
        {
            if (JsonNode.Parse(line) is { } entry && (int)entry["EventId"]! == 9)
            {
                return new Uri((string)entry["State"]!["Address"]!);
            }
        }

        throw new AssertionException(node.StandardError.ReadToEnd());
    }

    [GeneratedRegex(@"Name: (\w+) +Password: (\S+)")]
    private static partial Regex PrintedAccount();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Loopback();
}
