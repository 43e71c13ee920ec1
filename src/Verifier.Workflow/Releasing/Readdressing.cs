using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Releasing;

/// <summary>
/// Gives mail that has not reached everyone the addresses that the fund file now has. An approval covers a letter's
/// recipients, so only another approval changes those.
/// </summary>
internal sealed class Readdressing(FundWorkspace workspace, FundHistory history)
{
    private readonly MailPoster poster = new(workspace, history);

    private readonly MailSettings mail = workspace.Settings.Mail
        ?? throw new RefusalException(
            workspace.FundPath,
            "The fund file has no mail section.",
            "Add one, with the right addresses."
        );

    /// <summary>Gives the approved letters that kept their recipients, though the fund file names others.</summary>
    public IReadOnlyList<string> All()
    {
        List<string> kept = [];
        foreach (var queued in MailQueue.Read(history).Where(queued => queued.IsUnsent))
        {
            if (!WasApproved(queued))
            {
                poster.AddressAnew(queued, mail.From, ReadersOf(queued.Mail));
                continue;
            }

            poster.AddressAnew(queued, queued.Mail.From, queued.Mail.To);
            if (mail.Ministry.Except(queued.Mail.To.Concat(queued.Reached), StringComparer.OrdinalIgnoreCase).Any())
            {
                kept.Add(queued.Mail.Name);
            }
        }

        return kept;
    }

    public void Approve(RevisionRecord revision) =>
        Approve(Approvers.Of(revision, workspace, history), queued =>
            queued.Month == revision.Month && queued.Mail.Revision == revision.Number
        );

    public void Approve(AnnualRecord report) =>
        Approve(Approvers.Of(report, workspace, history), queued =>
            queued.Mail.Name == MailPoster.NameToMinistry(report)
        );

    private void Approve(ApprovalRule rule, Func<QueuedMail, bool> isItsLetter)
    {
        rule.Require(workspace.Environment.User);
        var letter = MailQueue
            .Read(history)
            .LastOrDefault(queued =>
                queued.Mail.Purpose == MailPurpose.Ministry && queued.IsUnsent && isItsLetter(queued)
            )
            ?? throw new RefusalException(
                "",
                "--readdress is for a released letter that has not reached everyone, and this is none.",
                "A revision that waits gets the fund file's addresses when it is run with --new-terms."
            );
        history.Append(EntryKinds.Readdress, letter.Month, new ReaddressRecord(letter.Mail.Name, mail.Ministry));
        poster.AddressAnew(letter, mail.From, mail.Ministry);
    }

    private bool WasApproved(QueuedMail queued)
    {
        if (queued.Mail.Purpose != MailPurpose.Ministry)
        {
            return false;
        }

        if (queued.Month is { } month)
        {
            return history.RevisionsWith(EntryKinds.Approval, month).Contains(queued.Mail.Revision);
        }

        var reports = history.All<AnnualRecord>(EntryKinds.Annual).Select(one => one.Body);
        var report = reports.First(one => MailPoster.NameToMinistry(one) == queued.Mail.Name);
        return AnnualReports.ReasonsToHold(history, report).Count > 0;
    }

    private IReadOnlyList<string> ReadersOf(MailRecord message) =>
        message.Purpose switch
        {
            MailPurpose.Ministry => mail.Ministry,
            MailPurpose.Query or MailPurpose.Reminder => message.Provider is { } provider
                ? mail.Providers.GetValueOrDefault(provider) ?? []
                : message.To,
            MailPurpose.Benchmarks when mail.Benchmarks.Count > 0 => mail.Benchmarks,
            _ => mail.Operations,
        };
}
