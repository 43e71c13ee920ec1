using Microsoft.Extensions.Logging;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;
using Verifier.Reports.Wording;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>
/// A fund in the service. Its file is read anew at each firing, and no failure gets past it to the other funds.
/// </summary>
/// <param name="path">The fund file.</param>
/// <param name="ownFolder">Its work folder, unless it has a ledger elsewhere in the common one.</param>
/// <param name="environment">The clock, the user and the environment.</param>
/// <param name="commonFolder">The service's work folder, if it was given one.</param>
internal sealed class ServedFund(string path, string ownFolder, RunEnvironment environment, string? commonFolder = null)
{
    private static readonly Duration Pause = Duration.FromMinutes(1);

    // Longer than the service's own, since a person has pressed a button and will not be back by themselves.
    private static readonly TimeSpan UsersPatience = TimeSpan.FromSeconds(20);

    private readonly Dictionary<YearMonth, (string, string?)> seen = [];

    private string? settledFolder;

    /// <summary>Whether it may be served for the desk alone. Its firings then only deliver mail.</summary>
    public bool MayLackSchedule { get; init; }

    /// <summary>Settled as soon as the fund file can be read, since only that tells whose a ledger is.</summary>
    public string WorkFolder
    {
        get
        {
            try
            {
                return Settle();
            }
            catch (RefusalException)
            {
                return ownFolder;
            }
        }
    }

    public static FundWorkspace Open(string path, string? workFolder, RunEnvironment environment, bool mayLackSchedule)
    {
        var workspace = new FundWorkspace(path, workFolder, environment);
        if (workspace.Settings.Schedule is { } schedule)
        {
            // Asked here so that a broken cron expression is refused with the rest of the file.
            RunSchedule.After(workspace.Now, schedule, path);
        }
        else if (!mayLackSchedule)
        {
            const string Example = "schedule: {cron: \"0 0 7 ? * MON-FRI\", zone: Europe/Oslo, first_month: 2024-01}";
            throw new RefusalException(path, "The fund file has no schedule.", $"Add one, as in {Example}");
        }

        return workspace;
    }

    /// <summary>For a person at the desk, in whose name the work is then recorded.</summary>
    public FundWorkspace OpenFor(string user) =>
        new(path, Settle(), environment with { User = user, LockPatience = UsersPatience });

    /// <summary>A fund whose file is broken, or has no schedule, is looked at again shortly.</summary>
    public Instant? NextFiring(Instant after)
    {
        try
        {
            var schedule = Open(path, null, environment, MayLackSchedule).Settings.Schedule;
            return schedule is null ? after + Pause : RunSchedule.After(after, schedule, path);
        }
        catch (RefusalException)
        {
            return after + Pause;
        }
    }

    /// <summary>Gives the time at which to try again, if mail still waits.</summary>
    public Instant? Fire(ILogger log, bool isForMailAlone, CancellationToken stop)
    {
        Instant? retry = null;
        string? fault;
        try
        {
            var workspace = Open(path, Settle(), environment, MayLackSchedule);
            isForMailAlone |= workspace.Settings.Schedule is null;
            using var history = workspace.OpenHistory(LedgerAccess.Write);
            var run = new ScheduledRun(workspace, history, seen, log);
            if (!isForMailAlone)
            {
                run.Run(stop);
            }

            retry = run.Deliver();
            fault = run.Faults.FirstOrDefault();
        }
        catch (Exception failure)
        {
            fault = Refusals.Describe(failure);
            log.Failed(path, fault);
        }

        var now = environment.Clock.GetCurrentInstant();
        try
        {
            if (!isForMailAlone)
            {
                Heartbeat.Write(WorkFolder, now, fault);
            }
        }
        catch (LedgerException failure)
        {
            log.Failed(path, failure.Message);
        }

        return retry is { } time ? Instant.Max(time, now + Pause) : null;
    }

    private string Settle()
    {
        if (settledFolder is null && commonFolder is not null)
        {
            var id = new FundWorkspace(path, null, environment).Settings.Id;
            settledFolder = WorkFolders.WithLedgerOf(id, path, commonFolder) ?? ownFolder;
        }

        return settledFolder ?? ownFolder;
    }
}
