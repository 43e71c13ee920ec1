using MimeKit;

namespace Verifier.Mail;

internal static class Addresses
{
    private static readonly ParserOptions Strict = new() { AllowAddressesWithoutDomain = false };

    /// <summary>
    /// Exactly one mailbox, with or without a name. None for anything else, such as a list or text with a line break.
    /// </summary>
    public static MailboxAddress? Parse(string text) =>
        !text.Any(BreaksLine) && MailboxAddress.TryParse(Strict, text, out var mailbox) && mailbox.Domain.Length > 0
            ? mailbox
            : null;

    public static string AsciiDomain(MailboxAddress mailbox) => MailboxAddress.IdnMapping.Encode(mailbox.Domain);

    public static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(letter => BreaksLine(letter) ? ' ' : letter)).Trim();

    private static bool BreaksLine(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';
}
