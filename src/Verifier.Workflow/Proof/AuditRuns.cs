using Verifier.Reports.Wording;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Proof;

/// <summary>An audit that has ended. It has either an outcome, or the fault that stopped it.</summary>
internal sealed record FinishedAudit(Instant Started, AuditOutcome? Outcome, string? Fault);

/// <summary>
/// Each fund's last audit in this process. An audit computes every month again, so it runs beside the request that
/// asked for it, and only one at a time.
/// </summary>
internal sealed class AuditRuns : IDisposable
{
    private readonly Dictionary<string, Task<FinishedAudit>> runs = [];
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>The last one, or a new one if the fund has had none.</summary>
    public Task<FinishedAudit> Last(FundWorkspace workspace) => StartUnless(workspace, last => true);

    /// <summary>A new one, unless one is under way.</summary>
    public Task<FinishedAudit> Again(FundWorkspace workspace) => StartUnless(workspace, last => !last.IsCompleted);

    public void Dispose() => turn.Dispose();

    private Task<FinishedAudit> StartUnless(FundWorkspace workspace, Func<Task, bool> willDo)
    {
        lock (runs)
        {
            var id = workspace.Settings.Id;
            return runs.TryGetValue(id, out var last) && willDo(last)
                ? last
                : runs[id] = Task.Run(() => Run(workspace));
        }
    }

    private async Task<FinishedAudit> Run(FundWorkspace workspace)
    {
        await turn.WaitAsync().ConfigureAwait(false);
        var started = workspace.Now;
        try
        {
            return new FinishedAudit(started, Audit.OfLedger(workspace, anchor: null), Fault: null);
        }
        catch (Exception fault)
        {
            return new FinishedAudit(started, Outcome: null, Refusals.Describe(fault));
        }
        finally
        {
            turn.Release();
        }
    }
}
