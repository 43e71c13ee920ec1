using Verifier.Ledger.Records;
using Verifier.Mail;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Post;

/// <summary>A stored message with every try to deliver it.</summary>
internal sealed record QueuedMail(YearMonth? Month, MailRecord Mail, IReadOnlyList<Recorded<DeliveryRecord>> Tries)
{
    /// <summary>It has been addressed anew, and the new message answers for all who lack it.</summary>
    public bool IsReplaced { get; init; }

    /// <summary>Who has it, from this message or one that it replaces.</summary>
    public IReadOnlyList<string> Reached { get; init; } = [];

    private IEnumerable<Attempt> Attempts => Tries.SelectMany(one => one.Body.Answers());

    /// <summary>A message that may have arrived is sent once more, and no more than once.</summary>
    public IReadOnlyList<string> Waiting => IsReplaced ? [] : [.. Mail.To.Where(IsStillTried)];

    /// <summary>The last word on each recipient who is not known to have it.</summary>
    public IReadOnlyList<Attempt> Failures =>
        [
            .. Attempts
                .GroupBy(attempt => attempt.Recipient)
                .Select(same => same.Last())
                .Where(attempt => !IsReplaced && attempt.Outcome != DeliveryOutcome.Delivered),
        ];

    /// <summary>Someone lacks it, for whom it is no longer tried.</summary>
    public bool IsGivenUp => Failures.Any(attempt => !Waiting.Contains(attempt.Recipient));

    public bool IsUnsent => Waiting.Count > 0 || Failures.Count > 0;

    /// <summary>When the service may try again: each wait is twice the last, from two seconds up to an hour.</summary>
    public Instant NextTry =>
        Tries is [.., var last]
            ? last.Entry.At + Duration.FromSeconds(Math.Min(Math.Pow(2, Tries.Count), 3600))
            : Instant.MinValue;

    public bool MayHaveArrived =>
        Attempts.Any(attempt => attempt.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.Uncertain);

    private bool IsStillTried(string recipient)
    {
        var outcomes = Attempts
            .Where(attempt => attempt.Recipient == recipient)
            .Select(attempt => attempt.Outcome)
            .ToList();
        var isSettled = outcomes.Contains(DeliveryOutcome.Delivered) || outcomes.Contains(DeliveryOutcome.Refused);
        return !isSettled && outcomes.Count(outcome => outcome == DeliveryOutcome.Uncertain) < 2;
    }
}

internal static class MailQueue
{
    /// <summary>Every message in order, but for those whose release was withdrawn.</summary>
    public static IReadOnlyList<QueuedMail> Read(FundHistory history, YearMonth? month = null)
    {
        var tries = history.All<DeliveryRecord>(EntryKinds.Delivery, month).ToLookup(one => one.Body.MessageId);
        var withdrawn = history
            .All<ActRecord>(EntryKinds.Withdrawal, month)
            .Select(one => (one.Entry.Month, one.Body.Revision))
            .ToHashSet();
        var messages = history.All<MailRecord>(EntryKinds.Mail, month);
        var replaced = messages.Select(one => one.Body.Replaces).ToHashSet();
        var reached = new Dictionary<string, List<string>>();
        foreach (var mail in messages.Select(one => one.Body))
        {
            var delivered = tries[mail.MessageId]
                .SelectMany(one => one.Body.Answers())
                .Where(attempt => attempt.Outcome == DeliveryOutcome.Delivered);
            reached[mail.MessageId] =
            [
                .. reached.GetValueOrDefault(mail.Replaces ?? "") ?? [],
                .. delivered.Select(attempt => attempt.Recipient),
            ];
        }

        return [.. messages.Where(message => !IsWithdrawn(message)).Select(Queued)];

        bool IsWithdrawn(Recorded<MailRecord> message) =>
            message.Body.Purpose == MailPurpose.Ministry
            && withdrawn.Contains((message.Entry.Month, message.Body.Revision));

        QueuedMail Queued(Recorded<MailRecord> message)
        {
            var id = message.Body.MessageId;
            return new QueuedMail(message.Entry.Month, message.Body, [.. tries[id]])
            {
                IsReplaced = replaced.Contains(id),
                Reached = reached[id],
            };
        }
    }

    /// <summary>A new revision outdates the released one. If its letter has not left yet, it never will.</summary>
    public static void WithdrawUnsentRelease(FundHistory history, YearMonth month)
    {
        if (history.LastReleased(month) is not { } released)
        {
            return;
        }

        var letters = Read(history, month)
            .Where(queued => queued.Mail.Purpose == MailPurpose.Ministry && queued.Mail.Revision == released.Number)
            .ToList();
        if (letters.Count > 0 && !letters.Any(queued => queued.MayHaveArrived))
        {
            history.Append(EntryKinds.Withdrawal, month, new ActRecord(released.Number, []));
        }
    }
}
