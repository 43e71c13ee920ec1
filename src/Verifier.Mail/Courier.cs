namespace Verifier.Mail;

internal sealed record Attachment(string Name, byte[] Content);

/// <summary>
/// A message as it goes out, byte for byte, however often it is tried. The id is without its angle brackets.
/// </summary>
internal sealed record FinishedMessage(string MessageId, string From, IReadOnlyList<string> To, byte[] Content);

internal enum DeliveryOutcome
{
    Delivered,

    /// <summary>It did not go, and may later.</summary>
    Deferred,

    /// <summary>It did not go, and trying again will not help.</summary>
    Refused,

    /// <summary>All of it was sent, and no answer came.</summary>
    Uncertain,
}

/// <summary>What became of one try for one recipient. The answer is one line, for people.</summary>
internal sealed record Attempt(string Recipient, DeliveryOutcome Outcome, string Answer);

internal interface ICourier : IDisposable
{
    /// <summary>
    /// Gives an attempt for each recipient, in their order, and never throws for a fault of delivery.
    /// </summary>
    IReadOnlyList<Attempt> Deliver(string name, FinishedMessage message, IReadOnlyList<string> recipients);
}
