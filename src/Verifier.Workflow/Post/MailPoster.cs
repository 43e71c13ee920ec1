using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Records;
using Verifier.Mail;
using Verifier.Reports.Letters.Templating;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Post;

/// <summary>
/// Finishes messages and puts them in the ledger, where they wait for <see cref="Dispatcher"/>. They come from the fund
/// file's sender, unless another is given.
/// </summary>
internal sealed class MailPoster(FundWorkspace workspace, FundHistory history, string? from = null)
{
    public static string NameToMinistry(AnnualRecord report) => $"{MailPurpose.Ministry.Code()}-{MatterOf(report)}";

    public static string MatterOf(AnnualRecord report) => $"annual-{report.Year}-r{report.Number}";

    /// <summary>For the release gate alone.</summary>
    public void PostToMinistry(RevisionRecord revision, CoverRecord cover, IReadOnlyList<StoredFile> documents) =>
        new MailPoster(workspace, history, cover.From).Post(
            MailPurpose.Ministry,
            revision,
            cover.To,
            TextOf(cover),
            documents
        );

    /// <summary>For the release gate alone.</summary>
    public void PostToMinistry(AnnualRecord report, CoverRecord cover) =>
        new MailPoster(workspace, history, cover.From).PostOnce(
            MailPurpose.Ministry,
            month: null,
            MatterOf(report),
            cover.To,
            () => TextOf(cover),
            report.Documents
        );

    public void Post(
        MailPurpose purpose,
        RevisionRecord revision,
        IReadOnlyList<string> to,
        MailText text,
        IReadOnlyList<StoredFile> documents,
        string? provider = null
    )
    {
        var month = Display.Month(revision.Month);
        var name = $"{month}-r{revision.Number}-{purpose.Code()}{Label(provider ?? "")}";
        var earlier = history.All<MailRecord>(EntryKinds.Mail, revision.Month);
        var namesakes = earlier.Count(other => other.Body.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        var ownName = namesakes > 0 ? $"{name}-{namesakes + 1}" : name;

        var draft = new MailRecord(ownName, purpose, revision.Number, "", "", to, "") { Provider = provider };
        var attachments = documents.Select(document => document with { Path = $"{month}-{document.Path}" });
        Store(draft, revision.Month, text, attachments, seed: revision.Fingerprint);
    }

    /// <summary>Does nothing if this matter has been posted before.</summary>
    public void PostOnce(
        MailPurpose purpose,
        YearMonth? month,
        string matter,
        IReadOnlyList<string> to,
        Func<MailText> text,
        IEnumerable<StoredFile>? documents = null,
        string? provider = null
    )
    {
        var prefix = month is { } known ? $"{Display.Month(known)}-" : "";
        var name = $"{prefix}{purpose.Code()}{Label(matter)}";
        if (to.Count > 0 && history.All<MailRecord>(EntryKinds.Mail, month).All(other => other.Body.Name != name))
        {
            var draft = new MailRecord(name, purpose, 0, "", "", to, "") { Provider = provider };
            Store(draft, month, text(), documents ?? [], seed: "");
        }
    }

    /// <summary>Stores a message once more, with the same words, for those of the readers who lack it.</summary>
    public void AddressAnew(QueuedMail queued, string sender, IReadOnlyList<string> readers)
    {
        var old = queued.Mail;
        List<string> to = [.. readers.Except(queued.Reached, StringComparer.OrdinalIgnoreCase)];
        if (!queued.IsGivenUp && old.From == sender && to.SequenceEqual(queued.Waiting))
        {
            // It goes as it is, and keeps its Message-ID.
            return;
        }

        var content = history.Ledger.ReadBlob(old.Content);
        var message = Composer.Readdress(content, sender, to, workspace.Now.ToDateTimeOffset(), old.MessageId);
        Append(old with { Replaces = old.MessageId }, queued.Month, message);
    }

    private static MailText TextOf(CoverRecord cover) => new(cover.Subject, cover.Plain, cover.Html);

    /// <summary>The end of a message's name, which must be fit for a file's.</summary>
    private static string Label(string about)
    {
        const int MostLetters = 60;
        var letters = about
            .Take(MostLetters)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_');
        return about.Length == 0 ? "" : "-" + string.Concat(letters);
    }

    private void Store(
        MailRecord draft,
        YearMonth? month,
        MailText text,
        IEnumerable<StoredFile> documents,
        string seed
    )
    {
        if (draft.To.Count == 0 || (from ?? workspace.Settings.Mail?.From) is not { } sender)
        {
            return;
        }

        List<Attachment> attachments =
        [
            .. documents.Select(document => new Attachment(document.Path, history.Ledger.ReadBlob(document.Hash))),
        ];
        var message = Composer.Compose(
            sender,
            draft.To,
            text.Subject,
            text.Plain,
            text.Html,
            attachments,
            workspace.Now.ToDateTimeOffset(),
            $"{workspace.Settings.Id}|{draft.Name}|{seed}"
        );
        Append(draft, month, message);
    }

    private void Append(MailRecord draft, YearMonth? month, FinishedMessage message)
    {
        var content = history.Keep(message.Content);
        history.Append(
            EntryKinds.Mail,
            month,
            draft with
            {
                MessageId = message.MessageId,
                From = message.From,
                To = message.To,
                Content = content,
            },
            content
        );
    }
}
