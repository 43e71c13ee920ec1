using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;
using Verifier.Mail;

namespace Verifier.Tests.Support;

internal sealed record ReceivedMail(IReadOnlyList<string> To, byte[] Content, bool WasEncrypted);

/// <summary>A real SMTP server on a free loopback port. With TLS it also demands a login.</summary>
internal sealed class MailServer : IDisposable
{
    public const string Host = "127.0.0.1",
        User = "verifier",
        Password = "correct horse";

    private readonly CancellationTokenSource stop = new();
    private readonly Task running;

    public MailServer(TransportSecurity security, X509Certificate2? certificate = null)
    {
        var endpoint = new EndpointDefinitionBuilder().Endpoint(new IPEndPoint(IPAddress.Loopback, 0));
        if (security != TransportSecurity.None)
        {
            endpoint
                .IsSecure(security == TransportSecurity.Tls)
                .Certificate(certificate ?? Certificate)
                .SupportedSslProtocols(SslProtocols.None)
                .AuthenticationRequired();
        }

        var started = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listeners = new EndpointListenerFactory();
        listeners.EndpointStarted += (_, listening) => started.SetResult(((IPEndPoint)listening.LocalEndPoint).Port);
        var (services, desk) = (new ServiceProvider(), new Desk(this));
        services.Add(listeners);
        services.Add((IMessageStore)desk);
        services.Add((IMailboxFilter)desk);
        services.Add((IUserAuthenticator)desk);
        var server = new SmtpServer.SmtpServer(
            new SmtpServerOptionsBuilder().ServerName("test").Endpoint(endpoint.Build()).Build(),
            services
        );
        server.SessionCreated += (_, session) =>
            session.Context.CommandExecuting += (_, step) =>
                Greeting = (step.Command as EhloCommand)?.DomainOrAddress ?? Greeting;
        running = Task.Run(() => server.StartAsync(stop.Token));
        Port = started.Task.WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();
    }

    public static X509Certificate2 Certificate { get; } = SelfSigned(names => names.AddIpAddress(IPAddress.Loopback));

    public int Port { get; }

    public string? Greeting { get; private set; }

    public ConcurrentQueue<ReceivedMail> Received { get; } = [];

    /// <summary>The reply code for each sender or recipient that is not to be accepted.</summary>
    public Dictionary<string, int> Declines { get; } = [];

    public int AnswerToData { get; set; } = 250;

    public static X509Certificate2 SelfSigned(Action<SubjectAlternativeNameBuilder> name, int daysLeft = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test mail server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        name(names);
        request.CertificateExtensions.Add(names.Build());
        using var made = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-9),
            DateTimeOffset.UtcNow.AddDays(daysLeft)
        );

        // Windows serves TLS only with a key that was imported.
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), password: null);
    }

    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny(running);
        stop.Dispose();
    }

    // Apart from the server, since the library disposes of its services after each use.
    private sealed class Desk(MailServer server) : IMessageStore, IMailboxFilter, IUserAuthenticator
    {
        public Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken
        )
        {
            if (server.AnswerToData == 250)
            {
                server.Received.Enqueue(
                    new ReceivedMail(
                        [.. transaction.To.Select(mailbox => mailbox.AsAddress())],
                        buffer.ToArray(),
                        context.Pipe.IsSecure
                    )
                );
            }

            return Task.FromResult(new SmtpResponse((SmtpReplyCode)server.AnswerToData, "as told"));
        }

        public Task<bool> CanAcceptFromAsync(
            ISessionContext context,
            IMailbox from,
            int size,
            CancellationToken cancellationToken
        ) => Accept(from);

        public Task<bool> CanDeliverToAsync(
            ISessionContext context,
            IMailbox to,
            IMailbox from,
            CancellationToken cancellationToken
        ) => Accept(to);

        public Task<bool> AuthenticateAsync(
            ISessionContext context,
            string user,
            string password,
            CancellationToken cancellationToken
        ) => Task.FromResult(user == User && password == Password);

        private Task<bool> Accept(IMailbox mailbox) =>
            server.Declines.TryGetValue(mailbox.AsAddress(), out var code)
                ? throw new SmtpResponseException(new SmtpResponse((SmtpReplyCode)code, "as told"))
                : Task.FromResult(true);
    }
}
