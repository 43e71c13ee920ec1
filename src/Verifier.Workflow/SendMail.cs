using Verifier.Ledger;
using Verifier.Workflow.Post;

namespace Verifier.Workflow;

internal static class SendMail
{
    public static Dispatch Run(FundSite site)
    {
        using var history = site.OpenHistory(LedgerAccess.Write);
        return Dispatcher.Deliver(site, history);
    }
}
