using System.Security.Cryptography;

namespace Verifier.Mail;

/// <summary>Delivers to a folder, as <c>name.eml</c>, where no mail server is set.</summary>
internal sealed class OutboxCourier(string folder) : ICourier
{
    public IReadOnlyList<Attempt> Deliver(string name, FinishedMessage message, IReadOnlyList<string> recipients)
    {
        var (outcome, answer) = Save(name, message.Content);
        return [.. recipients.Select(recipient => new Attempt(recipient, outcome, answer))];
    }

    public void Dispose()
    {
        // It holds nothing open between messages.
    }

    private static bool HoldsOther(string path, byte[] content) =>
        File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(content);

    private static void WriteWhole(string path, byte[] content)
    {
        // The draft's name is fixed, so that the next try takes away what a killed run left.
        var draft = path + ".partial";
        try
        {
            using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private (DeliveryOutcome Outcome, string Answer) Save(string name, byte[] content)
    {
        var stem = string.Concat(
            name.Select(letter => char.IsControl(letter) || "/\\<>:\"|?*".Contains(letter) ? '_' : letter)
        );
        try
        {
            Directory.CreateDirectory(folder);
            var path = Path.Combine(folder, stem + ".eml");
            if (HoldsOther(path, content))
            {
                // Someone may not have sent the other message yet.
                path = Path.Combine(folder, $"{stem}-{Convert.ToHexStringLower(SHA256.HashData(content))[..8]}.eml");
            }

            if (!File.Exists(path) || HoldsOther(path, content))
            {
                WriteWhole(path, content);
            }

            return (DeliveryOutcome.Delivered, $"Written to the outbox as {Path.GetFileName(path)}.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return (DeliveryOutcome.Deferred, Addresses.OneLine($"The outbox could not be written. {fault.Message}"));
        }
    }
}
