using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

internal sealed record MailText(string Subject, string Plain, string Html)
{
    /// <summary>The first title is the subject, and the rest is the body.</summary>
    public static MailText Of(IReadOnlyList<Block> blocks, string languageTag)
    {
        var title = blocks.OfType<Paragraph>().FirstOrDefault(paragraph => paragraph.Role == Role.Title);
        var subject = Typesetter.Printable(title?.Text ?? "");
        var body = blocks.Where(block => !ReferenceEquals(block, title)).ToList();
        return new MailText(subject, PlainMail.Of(body), HtmlMail.Of(subject, body, languageTag));
    }
}
