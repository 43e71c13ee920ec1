using System.Net;
using System.Net.Sockets;
using System.Text;
using Verifier.Mail;
using Verifier.Tests.Support;
using static Verifier.Mail.DeliveryOutcome;
using static Verifier.Tests.Mail.ComposerTests;

namespace Verifier.Tests.Mail;

internal sealed class SmtpCourierTests
{
    private static readonly string[] UpToData = ["220 test", "250 test", "250 ok", "250 ok", "250 ok", "354 go on"];

    [Test]
    public void The_stored_bytes_arrive_and_the_greeting_names_no_machine([Values] TransportSecurity security)
    {
        using var server = new MailServer(security);

        Expect(Deliver(Options(server.Port, security)), Delivered, Delivered);
        var mail = server.Received.Single();
        Assert.That(mail.To, Is.EqualTo(new[] { Ministry, Operations }));
        Assert.That(
            Encoding.ASCII.GetString(mail.Content).TrimEnd(),
            Is.EqualTo(Encoding.ASCII.GetString(Letter().Content).TrimEnd())
        );
        Assert.That(
            (mail.WasEncrypted, server.Greeting),
            Is.EqualTo((security != TransportSecurity.None, "example.org"))
        );
    }

    [TestCase(550, Refused)]
    [TestCase(450, DeliveryOutcome.Deferred)]
    public void One_declined_address_does_not_keep_the_letter_from_the_others(int code, DeliveryOutcome outcome)
    {
        using var server = new MailServer(TransportSecurity.Starttls) { Declines = { [Ministry] = code } };

        Expect(Deliver(Options(server.Port)), outcome, Delivered, $"{code} as told");
        Assert.That(server.Received.Single().To, Is.EqualTo(new[] { Operations }));
    }

    [Test]
    public void When_all_are_declined_each_keeps_its_own_answer()
    {
        using var server = new MailServer(TransportSecurity.Starttls)
        {
            Declines = { [Ministry] = 451, [Operations] = 550 },
        };

        Expect(Deliver(Options(server.Port)), DeliveryOutcome.Deferred, Refused);
        Assert.That(server.Received, Is.Empty);
    }

    [TestCase(554, Refused)]
    [TestCase(452, DeliveryOutcome.Deferred)]
    public void The_answer_to_the_data_holds_for_all_who_were_accepted(int code, DeliveryOutcome outcome)
    {
        using var server = new MailServer(TransportSecurity.Starttls)
        {
            AnswerToData = code,
            Declines = { [Operations] = 450 },
        };

        Expect(Deliver(Options(server.Port)), outcome, DeliveryOutcome.Deferred, $"{code} as told");
    }

    [TestCase(553, Refused)]
    [TestCase(451, DeliveryOutcome.Deferred)]
    public void The_answer_to_the_sender_holds_for_all(int code, DeliveryOutcome outcome)
    {
        using var server = new MailServer(TransportSecurity.Starttls) { Declines = { [From] = code } };

        Expect(Deliver(Options(server.Port)), outcome, outcome, $"{code} as told");
    }

    [Test]
    public void Only_the_recipients_given_get_it_and_a_line_break_adds_none()
    {
        using var server = new MailServer(TransportSecurity.None);
        using var courier = new SmtpCourier(Options(server.Port, TransportSecurity.None));

        Expect(
            courier.Deliver("letter", Letter(), [$"{Ministry}>\r\nRCPT TO:<other@example.org", Operations]),
            Refused,
            Delivered
        );
        Assert.That(server.Received.Single().To, Is.EqualTo(new[] { Operations }));
    }

    [Test]
    public void A_server_that_is_down_defers()
    {
        // The port is ours, and nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Expect(
            Deliver(Options(((IPEndPoint)socket.LocalEndPoint!).Port)),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred,
            "No connection to 127.0.0.1"
        );
    }

    [Test]
    public void A_server_that_never_speaks_defers(
        [Values(TransportSecurity.Starttls, TransportSecurity.Tls)] TransportSecurity security
    )
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();

        Expect(
            Deliver(Options(((IPEndPoint)listener.LocalEndpoint).Port, security), seconds: 0.2),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred
        );
    }

    [Test]
    public void There_is_no_fall_back_to_plain_text(
        [Values(TransportSecurity.Starttls, TransportSecurity.Tls)] TransportSecurity security
    )
    {
        using var server = new MailServer(TransportSecurity.None);

        Expect(Deliver(Options(server.Port, security)), DeliveryOutcome.Deferred, DeliveryOutcome.Deferred, "TLS");
        Assert.That(server.Received, Is.Empty);
    }

    [Test]
    public void A_login_is_never_sent_in_plain_text()
    {
        using var server = new MailServer(TransportSecurity.None);

        Expect(
            Deliver(Options(server.Port) with { Security = TransportSecurity.None }),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred,
            "plain text"
        );
        Assert.That(server.Greeting, Is.Null);
    }

    [TestCase("127.0.0.1", 1, false, "UntrustedRoot")]
    [TestCase("127.0.0.1", -1, true, "NotTimeValid")]
    [TestCase("192.0.2.1", 1, true, "not for the name")]
    public void A_bad_certificate_defers(string certifiedAddress, int daysLeft, bool isTrusted, string reason)
    {
        using var certificate = MailServer.SelfSigned(
            names => names.AddIpAddress(IPAddress.Parse(certifiedAddress)),
            daysLeft
        );
        using var server = new MailServer(TransportSecurity.Starttls, certificate);
        using var courier = new SmtpCourier(Options(server.Port)) { TrustedRoot = isTrusted ? certificate : null };

        Expect(
            courier.Deliver("letter", Letter(), Letter().To),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred,
            reason
        );
        Assert.That(server.Received, Is.Empty);
    }

    [TestCase(MailServer.User, "wrong", "login of verifier")]
    [TestCase(MailServer.User, null, "no password or token")]
    [TestCase(null, null, "530")]
    public void A_login_that_is_wrong_or_lacking_defers(string? user, string? password, string reason)
    {
        using var server = new MailServer(TransportSecurity.Starttls);

        Expect(
            Deliver(Options(server.Port) with { User = user, Password = password }),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred,
            reason
        );
    }

    [Test]
    public void A_token_logs_in_by_oauth2([Values("XOAUTH2", "OAUTHBEARER")] string mechanism)
    {
        using var server = new ScriptedServer([
            "220 test",
            $"250-test\r\n250 AUTH {mechanism}",
            "235 ok",
            .. UpToData[2..],
            ScriptedServer.TakeData,
            "250 queued",
        ]);

        Expect(
            Deliver(Options(server.Port, TransportSecurity.Tls) with { Token = "t0ken" }),
            Delivered,
            Delivered,
            "250 queued"
        );
        var login = server.Heard[1].Split(' ');
        Assert.That(login[1], Is.EqualTo(mechanism));
        Assert.That(Encoding.ASCII.GetString(Convert.FromBase64String(login[2])), Does.Contain("auth=Bearer t0ken"));
    }

    [Test]
    public void A_secret_is_in_no_text_even_if_the_server_echoes_it()
    {
        using var server = new ScriptedServer(
            "220 test",
            "250-test\r\n250 AUTH PLAIN",
            $"535 {MailServer.Password} is wrong"
        );
        var options = Options(server.Port, TransportSecurity.Tls);

        Expect(Deliver(options), DeliveryOutcome.Deferred, DeliveryOutcome.Deferred, "*** is wrong");
        Assert.That((options with { Token = "t0ken" }).ToString(), Is.EqualTo($"127.0.0.1:{server.Port}"));
    }

    [Test]
    public void A_drop_after_the_data_is_uncertain()
    {
        using var server = new ScriptedServer(UpToData);

        Expect(Deliver(Options(server.Port, TransportSecurity.Tls) with { User = null }), Uncertain, Uncertain);
    }

    [Test]
    public void Silence_after_the_data_is_uncertain()
    {
        using var server = new ScriptedServer([.. UpToData, ScriptedServer.Silence]);

        Expect(
            Deliver(Options(server.Port, TransportSecurity.Tls) with { User = null }, seconds: 3),
            Uncertain,
            Uncertain
        );
    }

    [Test]
    public void A_drop_at_any_step_before_the_end_of_the_data_defers([Range(0, 6)] int answers)
    {
        using var server = new ScriptedServer(UpToData[..answers]);

        // Too large for the sockets' buffers, so that the cut is met before the last byte is written.
        var letter = Letter(size: answers == UpToData.Length ? 20_000_000 : 0);
        Expect(
            Deliver(Options(server.Port, TransportSecurity.Tls) with { User = null }, letter),
            DeliveryOutcome.Deferred,
            DeliveryOutcome.Deferred
        );
    }

    private static SmtpOptions Options(int port, TransportSecurity security = TransportSecurity.Starttls) =>
        new(
            MailServer.Host,
            port,
            security,
            security == TransportSecurity.None ? null : MailServer.User,
            MailServer.Password,
            null
        );

    private static IReadOnlyList<Attempt> Deliver(
        SmtpOptions options,
        FinishedMessage? letter = null,
        double seconds = 60
    )
    {
        using var courier = new SmtpCourier(options)
        {
            TrustedRoot = MailServer.Certificate,
            Timeout = TimeSpan.FromSeconds(seconds),
        };
        return courier.Deliver("letter", letter ?? Letter(), [Ministry, Operations]);
    }

    private static void Expect(
        IReadOnlyList<Attempt> attempts,
        DeliveryOutcome first,
        DeliveryOutcome second,
        string firstAnswer = ""
    )
    {
        Assert.That(
            attempts.Select(attempt => attempt.Outcome),
            Is.EqualTo(new[] { first, second }),
            string.Join('\n', attempts)
        );
        Assert.That(attempts[0].Answer, Does.Contain(firstAnswer));
    }
}
