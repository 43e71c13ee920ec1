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
        var month = Say.Month(revision.Month);
        var name = $"{month}-r{revision.Number}-{purpose.Code()}{Label(about)}";
        name += history.All<MailRecord>(Kinds.Mail, revision.Month).Count(other => other.Body.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is var taken and > 0 ? $"-{taken + 1}" : "";
        Store(new MailRecord(name, purpose, revision.Number, "", "", to, ""), revision.Month, text, documents.Select(one => one with { Path = $"{month}-{one.Path}" }), revision.Fingerprint);
    }

    /// <summary>Does nothing if this matter has been posted before.</summary>
    public void PostOnce(MailPurpose purpose, YearMonth? month, string matter, IReadOnlyList<string> to, Func<MailText> text, params IEnumerable<StoredFile> documents)
    {
        var name = $"{(month is { } known ? Say.Month(known) + "-" : "")}{purpose.Code()}{Label(matter)}";
        if (to.Count > 0 && history.All<MailRecord>(Kinds.Mail, month).All(other => other.Body.Name != name))
        {
            Store(new MailRecord(name, purpose, 0, "", "", to, ""), month, text(), documents, "");
        }
    }

    private static string Label(string about) =>
        about.Length == 0 ? "" : "-" + string.Concat(about.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_').Take(60));

    private void Store(MailRecord draft, YearMonth? month, MailText text, IEnumerable<StoredFile> documents, string seed)
    {
        if (draft.To.Count == 0 || site.Settings.Mail is not { } mail)
        {
            return;
        }

        List<Attachment> attachments = [.. documents.Select(document => new Attachment(document.Path, history.Ledger.ReadBlob(document.Hash)))];
        var message = Composer.Compose(mail.From, draft.To, text.Subject, text.Plain, text.Html, attachments, site.Now.ToDateTimeOffset(), $"{site.Settings.Id}|{draft.Name}|{seed}");
        var content = history.Keep(message.Content);
        history.Append(Kinds.Mail, month, draft with { MessageId = message.MessageId, From = message.From, To = message.To, Content = content }, content);
    }
}
