using Verifier.Core;
using Verifier.Mail;
using Verifier.Reports.Letters;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Post;

/// <summary>Finishes messages and puts them in the ledger, where they wait for <see cref="Dispatcher"/>.</summary>
internal sealed class MailRoom(FundSite site, FundHistory history)
{
    public void Post(
        MailPurpose purpose, RevisionRecord revision, IReadOnlyList<string> to, MailText text, IReadOnlyList<StoredFile> documents, string about = "")
    {
        if (to.Count == 0 || site.Settings.Mail is not { } mail)
        {
            return;
        }

        var month = Say.Month(revision.Month);
        var label = string.Concat(about.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_').Take(40));
        var name = $"{month}-r{revision.Number}-{purpose.Code()}{(label.Length > 0 ? "-" + label : "")}";
        name += history.All<MailRecord>(Kinds.Mail, revision.Month).Count(other => other.Body.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is var taken and > 0 ? $"-{taken + 1}" : "";
        List<Attachment> attachments = [.. documents.Select(document => new Attachment($"{month}-{document.Path}", history.Ledger.ReadBlob(document.Hash)))];
        var message = Composer.Compose(
            mail.From, to, text.Subject, text.Plain, text.Html, attachments, site.Now.ToDateTimeOffset(), $"{site.Settings.Id}|{name}|{revision.Fingerprint}");
        var content = history.Keep(message.Content);
        history.Append(Kinds.Mail, revision.Month, new MailRecord(name, purpose, revision.Number, message.MessageId, message.From, message.To, content), content);
    }
}
