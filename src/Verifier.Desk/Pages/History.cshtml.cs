using Microsoft.AspNetCore.Mvc;
using Verifier.Core.Funds;
using Verifier.Desk.Showing;
using Verifier.Workflow.Proof;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

internal sealed class HistoryModel(AuditRuns audits) : FundPage
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public override string Title => Words.Say("History", "Historikk");

    public override Tab Tab => Tab.History;

    public override YearMonth? ShownMonth => ParseMonth(Asked("month"));

    /// <summary>None if the ledger cannot be read, which is when the audit is most wanted.</summary>
    public Journal? Journal { get; private set; }

    /// <summary>None while it is under way.</summary>
    public FinishedAudit? Audit { get; private set; }

    public async Task OnGetAsync()
    {
        var workspace = Seat.As(StaffRole.Reader);
        var audit = audits.Last(workspace);
        Attempt(() => Journal = Journal.Of(workspace, ShownMonth, Whole(Asked("from"))));
        await Task.WhenAny(audit, Task.Delay(Patience)).ConfigureAwait(false);
        Audit = audit.IsCompleted ? await audit.ConfigureAwait(false) : null;
    }

    public IActionResult OnPost()
    {
        _ = audits.Again(Seat.As(StaffRole.Reader));
        return LocalRedirect(Seat.History(ShownMonth));
    }
}
