using Verifier.Ledger.Stores;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow;

/// <summary>
/// <paramref name="GivenUp"/> counts the messages that have not reached everyone and are no longer tried.
/// </summary>
internal sealed record SendOutcome(Dispatch Mail, int GivenUp);

internal static class SendMail
{
    /// <summary>
    /// With <paramref name="again"/>, each message that has not reached everyone is first addressed anew from the fund
    /// file.
    /// </summary>
    public static SendOutcome Run(FundWorkspace workspace, bool again)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        if (again)
        {
            new MailPoster(workspace, history).AddressAnew();
            history.Ledger.Commit();
        }

        var dispatch = Dispatcher.Deliver(workspace, history);
        return new SendOutcome(dispatch, MailQueue.Read(history).Count(queued => queued.IsGivenUp));
    }
}
