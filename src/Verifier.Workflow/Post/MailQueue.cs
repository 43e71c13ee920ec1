using Verifier.Mail;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Post;

/// <summary>A stored message with every try to deliver it.</summary>
internal sealed record QueuedMail(YearMonth? Month, MailRecord Mail, IReadOnlyList<Recorded<DeliveryRecord>> Tries)
{
    private IEnumerable<Attempt> Attempts => Tries.SelectMany(one => one.Body.Attempts);

    /// <summary>A message that may have arrived is sent once more, and no more than once.</summary>
    public IReadOnlyList<string> Waiting =>
        [.. Mail.To.Where(recipient => Outcomes(recipient) is var outcomes
            && !outcomes.Contains(DeliveryOutcome.Delivered) && !outcomes.Contains(DeliveryOutcome.Refused)
            && outcomes.Count(outcome => outcome == DeliveryOutcome.Uncertain) < 2)];

    /// <summary>The last word on each recipient who is not known to have it.</summary>
    public IReadOnlyList<Attempt> Failures =>
        [.. Attempts.GroupBy(attempt => attempt.Recipient).Select(same => same.Last()).Where(attempt => attempt.Outcome != DeliveryOutcome.Delivered)];

    /// <summary>When the service may try again: each wait is twice the last, from two seconds up to an hour.</summary>
    public Instant NextTry => Tries is [.., var last] ? last.Entry.At + Duration.FromSeconds(Math.Min(Math.Pow(2, Tries.Count), 3600)) : Instant.MinValue;

    public bool MayHaveArrived => Attempts.Any(attempt => attempt.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.Uncertain);

    private List<DeliveryOutcome> Outcomes(string recipient) => [.. Attempts.Where(attempt => attempt.Recipient == recipient).Select(attempt => attempt.Outcome)];
}

internal static class MailQueue
{
    /// <summary>Every message in order, but for those whose approval was withdrawn.</summary>
    public static IReadOnlyList<QueuedMail> Read(FundHistory history, YearMonth? month = null)
    {
        var tries = history.All<DeliveryRecord>(Kinds.Delivery, month).ToLookup(one => one.Body.MessageId);
        var withdrawn = history.All<ActRecord>(Kinds.Withdrawal, month).Select(one => (one.Entry.Month, one.Body.Revision)).ToHashSet();
        return [.. history.All<MailRecord>(Kinds.Mail, month)
            .Where(one => one.Body.Purpose != MailPurpose.Ministry || !withdrawn.Contains((one.Entry.Month, one.Body.Revision)))
            .Select(one => new QueuedMail(one.Entry.Month, one.Body, [.. tries[one.Body.MessageId]]))];
    }

    /// <summary>New files void an approval. If its letter has not left yet, it never will.</summary>
    public static void WithdrawUnsentApproval(FundHistory history, YearMonth month)
    {
        if (history.LastReleased(month) is { } released && history.RevisionsWith(Kinds.Approval, month).Contains(released.Number)
            && Read(history, month).Any(queued => queued.Mail.Purpose == MailPurpose.Ministry && queued.Mail.Revision == released.Number && !queued.MayHaveArrived))
        {
            history.Append(Kinds.Withdrawal, month, new ActRecord(released.Number, []));
        }
    }
}
