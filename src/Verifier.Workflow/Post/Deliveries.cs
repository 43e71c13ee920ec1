using Verifier.Ledger.Records;
using Verifier.Mail;

namespace Verifier.Workflow.Post;

/// <summary>Between the couriers' answers and the ledger's record of them.</summary>
internal static class Deliveries
{
    private static readonly (DeliveryOutcome Answered, AttemptOutcome Stored)[] Outcomes =
    [
        (DeliveryOutcome.Delivered, AttemptOutcome.Delivered),
        (DeliveryOutcome.Deferred, AttemptOutcome.Deferred),
        (DeliveryOutcome.Refused, AttemptOutcome.Refused),
        (DeliveryOutcome.Uncertain, AttemptOutcome.Uncertain),
    ];

    public static DeliveryRecord RecordOf(string messageId, IEnumerable<Attempt> attempts) =>
        new(messageId, [.. attempts.Select(Stored)]);

    public static IEnumerable<Attempt> Answers(this DeliveryRecord delivery) => delivery.Attempts.Select(Answered);

    private static AttemptRecord Stored(Attempt attempt) =>
        new(attempt.Recipient, Outcomes.First(pair => pair.Answered == attempt.Outcome).Stored, attempt.Answer);

    private static Attempt Answered(AttemptRecord attempt) =>
        new(attempt.Recipient, Outcomes.First(pair => pair.Stored == attempt.Outcome).Answered, attempt.Answer);
}
