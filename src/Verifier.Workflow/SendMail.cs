using Verifier.Ledger.Stores;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>
/// <paramref name="GivenUp"/> counts the messages that have not reached everyone and are no longer tried.
/// <paramref name="KeptRecipients"/> are the approved letters that were not given the fund file's addresses.
/// </summary>
internal sealed record SendOutcome(Dispatch Mail, int GivenUp, IReadOnlyList<string> KeptRecipients);

internal static class SendMail
{
    /// <summary>
    /// With <paramref name="again"/>, each message that has not reached everyone is first addressed anew from the fund
    /// file.
    /// </summary>
    public static SendOutcome Run(FundWorkspace workspace, bool again)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        SignOffTerms.TellOfChange(workspace, history);
        var kept = again ? new Readdressing(workspace, history).All() : [];
        history.Ledger.Commit();

        var dispatch = Dispatcher.Deliver(workspace, history);
        return new SendOutcome(dispatch, MailQueue.Read(history).Count(queued => queued.IsGivenUp), kept);
    }
}
