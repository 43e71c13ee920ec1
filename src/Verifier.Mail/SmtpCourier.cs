using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Verifier.Mail;

/// <summary>
/// Delivers to a mail server, over a new connection for each message, so that a stale line is never taken for a fault.
/// </summary>
internal sealed class SmtpCourier(SmtpOptions options) : ICourier
{
    private const int LongestAnswer = 500;

    private string? certificateFault;

    /// <summary>For each step: connecting, a write, an answer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>An authority to trust beside the system's.</summary>
    public X509Certificate2? TrustedRoot { get; init; }

    public IReadOnlyList<Attempt> Deliver(string name, FinishedMessage message, IReadOnlyList<string> recipients)
    {
        var mailboxes = recipients.Select(Addresses.Parse).ToList();
        using var session = new SmtpSession
        {
            Timeout = (int)Timeout.TotalMilliseconds,
            ServerCertificateValidationCallback = Trusts,
        };
        var whole =
            Addresses.Parse(message.From) is { } sender && mailboxes.Any(mailbox => mailbox is not null)
                ? Open(session, sender) ?? session.Submit(message.Content, sender, mailboxes.OfType<MailboxAddress>())
                : new Verdict(DeliveryOutcome.Refused, "The sender is not one mail address.");
        session.Leave();
        return [.. recipients.Zip(mailboxes, AttemptFor)];

        Attempt AttemptFor(string recipient, MailboxAddress? mailbox)
        {
            var verdict = mailbox is null
                ? new Verdict(DeliveryOutcome.Refused, "This is not one mail address.")
                : session.Declined(mailbox) ?? whole;
            return new Attempt(recipient, verdict.Outcome, Presentable(verdict.Answer));
        }
    }

    public void Dispose()
    {
        // It holds nothing open between messages.
    }

    /// <summary>
    /// None if the line is ready. Whatever fails here is the server's or the settings' fault, and never the message's.
    /// </summary>
    private Verdict? Open(SmtpSession session, MailboxAddress sender)
    {
        var user = options.User ?? "";
        if (user.Length > 0 && options.Security == TransportSecurity.None)
        {
            return Later(
                "A login is never sent in plain text. Set security to starttls or tls, or leave out the user."
            );
        }

        if (user.Length > 0 && string.IsNullOrEmpty(options.Token) && string.IsNullOrEmpty(options.Password))
        {
            return Later($"The environment has no password or token for {user}.");
        }

        var step = $"No connection to {options}";
        certificateFault = null;
        try
        {
            // The greeting would otherwise give away this machine's name.
            session.LocalDomain = Addresses.AsciiDomain(sender);
            session.Connect(
                options.Host,
                options.Port,
                options.Security switch
                {
                    TransportSecurity.Tls => SecureSocketOptions.SslOnConnect,
                    TransportSecurity.None => SecureSocketOptions.None,
                    _ => SecureSocketOptions.StartTls,
                }
            );
            step = $"The login of {user} at {options} failed";
            if (user.Length > 0)
            {
                LogIn(session, user);
            }

            return null;
        }
        catch (Exception fault) when (SmtpSession.IsDeliveryFault(fault))
        {
            var reason =
                fault is SslHandshakeException
                    ? certificateFault ?? $"TLS failed. {fault.GetBaseException().Message}"
                    : fault.Message;
            return Later($"{step}: {reason}");
        }

        static Verdict Later(string answer) => new(DeliveryOutcome.Deferred, answer);
    }

    private void LogIn(SmtpClient client, string user)
    {
        if (options.Token is { Length: > 0 } token)
        {
            var offered = client.AuthenticationMechanisms;
            var takesBearerOnly = offered.Contains("OAUTHBEARER") && !offered.Contains("XOAUTH2");
            client.Authenticate(
                takesBearerOnly ? new SaslMechanismOAuthBearer(user, token) : new SaslMechanismOAuth2(user, token)
            );
        }
        else
        {
            client.Authenticate(user, options.Password ?? "");
        }
    }

    private bool Trusts(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        // A revoked certificate fails. One whose revocation list is out of reach does not, as in a browser.
        const X509ChainStatusFlags Unknowable =
            X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;
        var isForAnotherName = (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != 0;
        if (isForAnotherName || chain is null || certificate is not X509Certificate2 presented)
        {
            certificateFault = $"its certificate is not for the name {options.Host}.";
            return false;
        }

        if (errors != SslPolicyErrors.None && TrustedRoot is not null && Faults().Any())
        {
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.Add(TrustedRoot);
            errors = chain.Build(presented) ? SslPolicyErrors.None : errors;
        }

        var isTrusted = errors == SslPolicyErrors.None || (chain.ChainStatus.Length > 0 && !Faults().Any());
        certificateFault = isTrusted ? null : $"its certificate is not trusted ({string.Join(", ", Faults())}).";
        return isTrusted;

        IEnumerable<X509ChainStatusFlags> Faults() =>
            chain.ChainStatus.Select(status => status.Status & ~Unknowable).Where(flags => flags != 0);
    }

    /// <summary>Answers are stored and shown, and a server may echo what it was sent.</summary>
    private string Presentable(string answer)
    {
        string?[] secrets = [options.Password, options.Token];
        foreach (var secret in secrets.OfType<string>().Where(secret => secret.Length > 0))
        {
            answer = answer.Replace(secret, "***", StringComparison.Ordinal);
        }

        return Addresses.OneLine(answer[..Math.Min(answer.Length, LongestAnswer)]);
    }
}
