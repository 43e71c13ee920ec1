using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Mail;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Post;

/// <summary>What a round of delivery did. <paramref name="Where"/> is the outbox or the server.</summary>
internal sealed record Dispatch(int Sent, string Where, IReadOnlyList<string> Failures);

/// <summary>Delivers the ledger's waiting mail, and records each answer as it comes.</summary>
internal static class Dispatcher
{
    public static Dispatch Deliver(FundWorkspace workspace, FundHistory history, Func<QueuedMail, bool>? isDue = null)
    {
        var smtp = workspace.Settings.Mail?.Smtp;
        var where = smtp is null ? Path.Combine(workspace.WorkFolder, "outbox") : $"{smtp.Host}:{smtp.Port}";
        var waiting = MailQueue
            .Read(history)
            .Where(queued => queued.Waiting.Count > 0 && isDue?.Invoke(queued) != false)
            .ToList();
        if (waiting.Count == 0)
        {
            return new Dispatch(0, where, []);
        }

        if (UnsetSecret(smtp, workspace.Environment) is { } unset)
        {
            var failure = $"The environment variable {unset}, which should hold the mail server's secret, is not set.";
            return new Dispatch(0, where, [failure]);
        }

        using ICourier courier = smtp is null
            ? new OutboxCourier(where)
            : new SmtpCourier(Options(smtp, workspace.Environment));
        var failures = new List<string>();
        var sent = 0;
        foreach (var before in waiting)
        {
            workspace.Environment.Progress($"Sending {before.Mail.Name}");
            var queued = Try(history, courier, before);
            var uncertain = queued.Failures.Where(attempt => attempt.Outcome == DeliveryOutcome.Uncertain);
            if (uncertain.Any(attempt => queued.Waiting.Contains(attempt.Recipient)))
            {
                queued = Try(history, courier, queued);
            }

            var failed = queued.Failures.Where(attempt => before.Waiting.Contains(attempt.Recipient)).ToList();
            failures.AddRange(
                failed.Select(attempt => $"{before.Mail.Name} to {attempt.Recipient} {Describe(attempt)}")
            );
            sent += failed.Count == 0 ? 1 : 0;
        }

        return new Dispatch(sent, where, failures);
    }

    public static string Describe(Attempt attempt) =>
        attempt.Outcome switch
        {
            DeliveryOutcome.Refused => $"was refused for good: {attempt.Answer}",
            DeliveryOutcome.Uncertain => $"may or may not have arrived: {attempt.Answer}",
            _ => $"has not gone yet: {attempt.Answer}",
        };

    private static string? UnsetSecret(SmtpSettings? smtp, RunEnvironment environment)
    {
        string?[] variables = [smtp?.PasswordEnv, smtp?.TokenEnv];
        return variables.OfType<string>().FirstOrDefault(name => string.IsNullOrEmpty(environment.Variable(name)));
    }

    private static QueuedMail Try(FundHistory history, ICourier courier, QueuedMail queued)
    {
        var mail = queued.Mail;
        var message = new FinishedMessage(mail.MessageId, mail.From, mail.To, history.Ledger.ReadBlob(mail.Content));
        var record = Deliveries.RecordOf(mail.MessageId, courier.Deliver(mail.Name, message, queued.Waiting));
        var entry = history.Append(EntryKinds.Delivery, queued.Month, record);
        history.Ledger.Commit();
        return queued with { Tries = [.. queued.Tries, new Recorded<DeliveryRecord>(entry, record)] };
    }

    private static SmtpOptions Options(SmtpSettings smtp, RunEnvironment environment)
    {
        var security = smtp.Security switch
        {
            SmtpSecurity.None => TransportSecurity.None,
            SmtpSecurity.Tls => TransportSecurity.Tls,
            _ => TransportSecurity.Starttls,
        };
        string? Secret(string? name) => name is null ? null : environment.Variable(name);
        return new SmtpOptions(
            smtp.Host,
            smtp.Port,
            security,
            smtp.User,
            Secret(smtp.PasswordEnv),
            Secret(smtp.TokenEnv)
        );
    }
}
