using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Mail;
using Verifier.Reports.Letters.Templating;
using Verifier.Workflow.History;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Post;

/// <summary>Finishes messages and puts them in the ledger, where they wait for <see cref="Dispatcher"/>.</summary>
internal sealed class MailPoster(FundWorkspace workspace, FundHistory history)
{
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

    /// <summary>
    /// Stores each message that has not reached everyone once more, for those whom the fund file now names and who lack
    /// it.
    /// </summary>
    public void AddressAnew()
    {
        var mail = workspace.Settings.Mail
            ?? throw new RefusalException(
                workspace.FundPath,
                "The fund file has no mail section.",
                "Add one, with the right addresses."
            );
        foreach (var queued in MailQueue.Read(history).Where(queued => queued.IsUnsent))
        {
            var old = queued.Mail;
            List<string> to = [.. ReadersOf(old, mail).Except(queued.Reached, StringComparer.OrdinalIgnoreCase)];
            if (!queued.IsGivenUp && old.From == mail.From && to.SequenceEqual(queued.Waiting))
            {
                // It goes as it is, and keeps its Message-ID.
                continue;
            }

            var message = Composer.Readdress(
                history.Ledger.ReadBlob(old.Content),
                mail.From,
                to,
                workspace.Now.ToDateTimeOffset(),
                old.MessageId
            );
            Append(old with { Replaces = old.MessageId }, queued.Month, message);
        }
    }

    private static IReadOnlyList<string> ReadersOf(MailRecord message, MailSettings mail) =>
        message.Purpose switch
        {
            MailPurpose.Ministry => mail.Ministry,
            MailPurpose.Query or MailPurpose.Reminder => message.Provider is { } provider
                ? mail.Providers.GetValueOrDefault(provider) ?? []
                : message.To,
            MailPurpose.Benchmarks when mail.Benchmarks.Count > 0 => mail.Benchmarks,
            _ => mail.Operations,
        };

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
        if (draft.To.Count == 0 || workspace.Settings.Mail is not { } mail)
        {
            return;
        }

        List<Attachment> attachments =
        [
            .. documents.Select(document => new Attachment(document.Path, history.Ledger.ReadBlob(document.Hash))),
        ];
        var message = Composer.Compose(
            mail.From,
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
