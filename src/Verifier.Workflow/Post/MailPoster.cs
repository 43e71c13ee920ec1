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
        name += history
            .All<MailRecord>(EntryKinds.Mail, revision.Month)
            .Count(other => other.Body.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            is var taken
                and > 0
            ? $"-{taken + 1}"
            : "";
        var draft = new MailRecord(name, purpose, revision.Number, "", "", to, "") { Provider = provider };
        Store(
            draft,
            revision.Month,
            text,
            documents.Select(one => one with { Path = $"{month}-{one.Path}" }),
            revision.Fingerprint
        );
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
        var name = $"{(month is { } known ? Display.Month(known) + "-" : "")}{purpose.Code()}{Label(matter)}";
        if (to.Count > 0 && history.All<MailRecord>(EntryKinds.Mail, month).All(other => other.Body.Name != name))
        {
            Store(
                new MailRecord(name, purpose, 0, "", "", to, "") { Provider = provider },
                month,
                text(),
                documents ?? [],
                ""
            );
        }
    }

    /// <summary>Stores each message that has not reached everyone once more, for those whom the fund file now names and who lack it.</summary>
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

    private static string Label(string about) =>
        about.Length == 0
            ? ""
            : "-"
                + string.Concat(
                    about.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_').Take(60)
                );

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
