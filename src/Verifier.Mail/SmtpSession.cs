using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Verifier.Mail;

internal sealed record Verdict(DeliveryOutcome Outcome, string Answer);

/// <summary>
/// One message's conversation with a server. It goes on past a declined recipient, and knows how far it came.
/// </summary>
internal sealed class SmtpSession : SmtpClient, ITransferProgress
{
    private readonly Dictionary<string, Verdict> declined = new(StringComparer.OrdinalIgnoreCase);
    private bool isAllSent,
        isSenderAccepted;

    public static bool IsDeliveryFault(Exception fault) =>
        fault
            is IOException
                or SocketException
                or TimeoutException
                or OperationCanceledException
                or ProtocolException
                or CommandException
                or SslHandshakeException
                or AuthenticationException
                or System.Security.Authentication.AuthenticationException
                or SaslException
                or NotSupportedException
                or InvalidOperationException
                or ArgumentException
                or FormatException;

    /// <summary>The verdict for every recipient that was not <see cref="Declined"/>.</summary>
    public Verdict Submit(byte[] content, MailboxAddress sender, IEnumerable<MailboxAddress> recipients)
    {
        try
        {
            using var message = MimeMessage.Load(new MemoryStream(content, writable: false));
            return new Verdict(DeliveryOutcome.Delivered, $"250 {Send(message, sender, recipients, progress: this)}");
        }
        catch (SmtpCommandException answer)
        {
            return Judge(answer.StatusCode, answer.Message);
        }
        catch (ServiceNotAuthenticatedException answer)
        {
            return Judge(SmtpStatusCode.AuthenticationRequired, answer.Message);
        }
        catch (Exception fault) when (IsDeliveryFault(fault))
        {
            return isAllSent
                ? new Verdict(DeliveryOutcome.Uncertain, $"The message was sent, but no answer came. {fault.Message}")
                : new Verdict(DeliveryOutcome.Deferred, $"The message could not be sent. {fault.Message}");
        }
    }

    /// <summary>
    /// Commands go out in a batch, so a server that turned the sender away also refuses each recipient, which says
    /// nothing of them.
    /// </summary>
    public Verdict? Declined(MailboxAddress recipient) =>
        isSenderAccepted ? declined.GetValueOrDefault(recipient.Address) : null;

    public void Leave()
    {
        try
        {
            Disconnect(quit: true);
        }
        catch (Exception fault) when (IsDeliveryFault(fault))
        {
            // The server has given its verdict, and a failed goodbye does not change it.
        }
    }

    /// <summary>A server keeps nothing until the closing dot, which follows the last byte.</summary>
    public void Report(long bytesTransferred, long totalSize) => isAllSent = bytesTransferred >= totalSize;

    public void Report(long bytesTransferred) => isAllSent = true;

    protected override void OnSenderAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response) =>
        isSenderAccepted = true;

    protected override void OnRecipientNotAccepted(
        MimeMessage message,
        MailboxAddress mailbox,
        SmtpResponse response
    ) => declined[mailbox.Address] = Judge(response.StatusCode, response.Response);

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(
            SmtpErrorCode.MessageNotAccepted,
            SmtpStatusCode.TransactionFailed,
            "No recipient was accepted."
        );

    /// <summary>
    /// A 5xx that asks for a login or for TLS (RFC 4954) is about our settings. The mail must still go once they are
    /// mended.
    /// </summary>
    private static Verdict Judge(SmtpStatusCode status, string text)
    {
        var code = (int)status;
        var isAboutSettings = code is 530 or 534 or 535 or 538;
        var isFinal = code >= 500 && !isAboutSettings;
        return new Verdict(isFinal ? DeliveryOutcome.Refused : DeliveryOutcome.Deferred, $"{code} {text}");
    }
}
