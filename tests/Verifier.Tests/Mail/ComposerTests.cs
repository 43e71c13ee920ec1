using System.Text;
using MimeKit;
using Verifier.Mail;

namespace Verifier.Tests.Mail;

internal sealed class ComposerTests
{
    public const string From = "verification@example.org",
        Ministry = "ministry@example.org",
        Operations = "operations@example.org";

    public static FinishedMessage Letter(
        string subject = "Avvik på 0,04 %",
        string file = "brev æ.pdf",
        string key = "2024-02/1",
        int size = 300
    ) =>
        Composer.Compose(
            From,
            [Ministry, Operations],
            subject,
            "Første linje\n.\nSiste\n",
            "<p>Første</p>",
            [new Attachment(file, new byte[size])],
            new DateTimeOffset(2024, 3, 5, 12, 0, 0, TimeSpan.FromHours(1)),
            key
        );

    [Test]
    public void A_message_reads_back_whole_and_is_plain_ascii_on_the_wire()
    {
        var letter = Letter();
        using var read = Read(letter);
        var attachment = (MimePart)read.Attachments.Single();
        using var content = new MemoryStream();
        attachment.Content!.DecodeTo(content);

        Assert.That(Ascii.IsValid(letter.Content));
        Assert.That(
            (read.Subject, read.MessageId, read.Date.Offset.Hours),
            Is.EqualTo(("Avvik på 0,04 %", letter.MessageId, 1))
        );
        Assert.That(
            (read.TextBody!.ReplaceLineEndings("\n"), read.HtmlBody),
            Is.EqualTo(("Første linje\n.\nSiste\n", "<p>Første</p>"))
        );
        Assert.That(
            (attachment.FileName, attachment.ContentType.MimeType),
            Is.EqualTo(("brev æ.pdf", "application/pdf"))
        );
        Assert.That(content.ToArray(), Is.EqualTo(new byte[300]));
    }

    [Test]
    public void The_bytes_depend_on_the_arguments_and_not_on_the_machine()
    {
        var (first, second) = (Letter(), Letter());

        Assert.That(second.Content, Is.EqualTo(first.Content));
        Assert.That(
            first.MessageId,
            Does.Match("^[0-9a-f]{32}@example.org$").And.Not.EqualTo(Letter(key: "2024-02/2").MessageId)
        );
    }

    [Test]
    public void A_line_break_in_a_name_adds_no_header(
        [Values("\r\n", "\n", "\r", "\u0085", "\u2028", "\0")] string lineBreak
    )
    {
        var name = $"Fund{lineBreak}Bcc: other@example.org";
        using var read = Read(Letter(subject: name, file: name));
        using var ordinary = Read(Letter());

        Assert.That(read.Subject, Is.EqualTo("Fund Bcc: other@example.org"));
        Assert.That(
            read.Headers.Select(header => header.Field),
            Is.EqualTo(ordinary.Headers.Select(header => header.Field))
        );
        Assert.That(((MimePart)read.Attachments.Single()).FileName, Is.EqualTo("Fund Bcc: other@example.org"));
    }

    [TestCase("a@example.org\r\nBcc: b@example.org")]
    [TestCase("a@example.org, b@example.org")]
    [TestCase("all: a@example.org, b@example.org;")]
    [TestCase("ministry")]
    [TestCase("")]
    public void An_address_is_exactly_one_mailbox(string address) =>
        Assert.That(
            () => Composer.Compose(From, [address], "", "", "", [], DateTimeOffset.UnixEpoch, ""),
            Throws.TypeOf<FormatException>()
        );

    private static MimeMessage Read(FinishedMessage message) => MimeMessage.Load(new MemoryStream(message.Content));
}
