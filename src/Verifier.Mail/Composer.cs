using System.Security.Cryptography;
using System.Text;
using MimeKit;

namespace Verifier.Mail;

/// <summary>
/// Makes the bytes of a message. The same arguments give the same bytes, with nothing of the machine in them.
/// </summary>
internal static class Composer
{
    /// <summary>
    /// Throws <see cref="FormatException"/> for an address that <see cref="Addresses.Parse"/> does not take.
    /// </summary>
    public static FinishedMessage Compose(
        string from,
        IReadOnlyList<string> to,
        string subject,
        string plain,
        string html,
        IReadOnlyList<Attachment> attachments,
        DateTimeOffset date,
        string uniqueKey
    )
    {
        var sender = Mailbox(from);
        var token = Token(uniqueKey);
        var id = $"{token}@{Addresses.AsciiDomain(sender)}";

        // "=_" occurs in neither quoted-printable nor base64, so no content can pass for a boundary.
        var text = new MultipartAlternative { Text("plain", plain), Text("html", html) };
        text.Boundary = $"=_text_{token}";
        using var message = new MimeMessage
        {
            Date = date,
            Subject = Addresses.OneLine(subject),
            MessageId = id,
            Body = text,
        };
        message.From.Add(sender);
        message.To.AddRange(to.Select(Mailbox));

        // Keeps out-of-office replies away (RFC 3834).
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (attachments.Count > 0)
        {
            var mixed = new Multipart("mixed") { Boundary = $"=_all_{token}" };
            foreach (var part in attachments.Select(Attach).Prepend<MimeEntity>(text))
            {
                mixed.Add(part);
            }

            message.Body = mixed;
        }

        return Finish(message, id, from, to);
    }

    /// <summary>The same words and attachments from and to other addresses, as a new message.</summary>
    public static FinishedMessage Readdress(
        byte[] content,
        string from,
        IReadOnlyList<string> to,
        DateTimeOffset date,
        string uniqueKey
    )
    {
        var sender = Mailbox(from);
        var id = $"{Token(uniqueKey)}@{Addresses.AsciiDomain(sender)}";
        using var stored = new MemoryStream(content, writable: false);
        using var message = MimeMessage.Load(stored);
        (message.MessageId, message.Date) = (id, date);
        message.From.Clear();
        message.From.Add(sender);
        message.To.Clear();
        message.To.AddRange(to.Select(Mailbox));
        return Finish(message, id, from, to);
    }

    /// <summary>The subject and the plain text of a message that was composed here.</summary>
    public static (string Subject, string Text) WordsOf(byte[] content)
    {
        using var stored = new MemoryStream(content, writable: false);
        using var message = MimeMessage.Load(stored);
        return (message.Subject ?? "", message.TextBody?.ReplaceLineEndings("\n") ?? "");
    }

    private static string Token(string uniqueKey) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(uniqueKey)))[..32];

    private static FinishedMessage Finish(MimeMessage message, string id, string from, IReadOnlyList<string> to)
    {
        var format = FormatOptions.Default.Clone();
        format.NewLineFormat = NewLineFormat.Dos;
        using var content = new MemoryStream();
        message.WriteTo(format, content);
        return new FinishedMessage(id, from, [.. to], content.ToArray());
    }

    private static MailboxAddress Mailbox(string address) =>
        Addresses.Parse(address)
        ?? throw new FormatException($"\"{Addresses.OneLine(address)}\" is not one mail address.");

    private static TextPart Text(string subtype, string text)
    {
        var part = new TextPart(subtype) { ContentTransferEncoding = ContentEncoding.QuotedPrintable };
        part.SetText(Encoding.UTF8, text.ReplaceLineEndings("\r\n"));
        return part;
    }

    private static MimePart Attach(Attachment attachment)
    {
        var name = Addresses.OneLine(attachment.Name).Replace('/', '_').Replace('\\', '_');
        return new MimePart(MimeTypes.GetMimeType(name))
        {
            Content = new MimeContent(new MemoryStream(attachment.Content, writable: false)),
            ContentDisposition = new ContentDisposition(ContentDisposition.Attachment),
            ContentTransferEncoding = ContentEncoding.Base64,
            FileName = name,
        };
    }
}
