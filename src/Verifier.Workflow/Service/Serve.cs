using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Service;

/// <summary>The funds that a process serves, their PostgreSQL store if they have one, and its work folder.</summary>
internal sealed record Enrolment(Roster Roster, string? Database, string? CommonFolder);

/// <summary>The scheduler: Quartz on the generic host, in memory or clustered in PostgreSQL.</summary>
internal static class Serve
{
    /// <summary>Runs until the process is told to stop. The least level is that of what it logs.</summary>
    public static async Task Run(Enrolment service, LogLevel least)
    {
        var roster = service.Roster;
        using var host = BuildHost(roster, service.Database, least);
        try
        {
            await host.StartAsync().ConfigureAwait(false);
            var factory = host.Services.GetRequiredService<ISchedulerFactory>();
            var scheduler = await factory.GetScheduler().ConfigureAwait(false);
            var log = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Verifier");
            foreach (var (id, fund) in roster.Funds)
            {
                await FundJob.Start(scheduler, id, roster.Clock.GetCurrentInstant()).ConfigureAwait(false);
                log.Serving(id, fund.WorkFolder);
            }
        }
        catch (OperationCanceledException)
        {
            // Told to stop while it started.
        }
        catch (SchedulerException fault)
        {
            throw new LedgerException($"The scheduler could not start: {fault.GetBaseException().Message}", fault);
        }

        await host.WaitForShutdownAsync().ConfigureAwait(false);
    }

    private static IHost BuildHost(Roster roster, string? database, LogLevel least)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddServiceLog(least);
        builder.Services.AddSingleton(roster);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromMinutes(2));
        builder.Services.AddQuartz(quartz => Configure(quartz, roster, database));
        builder.Services.AddQuartzHostedService(options => options.WaitForJobsToComplete = true);
        return builder.Build();
    }

    private static void Configure(IQuartzBuilder quartz, Roster roster, string? database)
    {
        quartz.UseDefaultThreadPool(Math.Max(2, Environment.ProcessorCount));
        quartz.ConfigureScheduler(options =>
        {
            options.InstanceName = ClusterName(roster);
            options.InstanceId = Guid.NewGuid().ToString("N");
            options.IdleWaitTime = TimeSpan.FromSeconds(2);
        });
        if (database is null)
        {
            return;
        }

        quartz.UsePersistentStore(store =>
        {
            store.UsePostgres(database).ProvisionSchema();
            store.UseClustering(cluster =>
            {
                cluster.CheckinInterval = TimeSpan.FromSeconds(3);
                cluster.CheckinMisfireThreshold = TimeSpan.FromSeconds(6);
            });
        });
    }

    // Nodes that serve the same funds are one cluster, so none is handed a fund that it lacks.
    private static string ClusterName(Roster roster)
    {
        var funds = string.Join('\n', roster.Funds.Keys.Order(StringComparer.Ordinal));
        return $"verifier-{Blob.HashOf(Encoding.UTF8.GetBytes(funds))[..16]}";
    }

    /// <summary>
    /// A fund whose file is refused is served all the same, and starts when it is mended. If all are, there is no
    /// service.
    /// </summary>
    public static Enrolment Enrol(
        IReadOnlyList<string> paths,
        string? workFolder,
        RunEnvironment attended,
        bool hasDesk = false
    )
    {
        var environment = attended with
        {
            Progress = _ => { },
            Waiting = _ => { },
            LockPatience = TimeSpan.FromSeconds(5),
        };
        Dictionary<string, ServedFund> funds = [];
        HashSet<string?> databases = [];
        List<Problem> problems = [];
        foreach (var path in paths.DistinctBy(Path.GetFullPath))
        {
            var id = Path.GetFullPath(path);
            try
            {
                var workspace = ServedFund.Open(path, null, environment, mayLackSchedule: hasDesk);
                id = workspace.Settings.Id;
                databases.Add(workspace.ConnectionString());
            }
            catch (RefusalException refusal)
            {
                problems.AddRange(refusal.Problems);
            }

            var folder = workFolder is null
                ? Path.GetDirectoryName(Path.GetFullPath(path))!
                : WorkFolders.Among(path, paths, workFolder);
            var fund = new ServedFund(path, folder, environment, workFolder) { MayLackSchedule = hasDesk };
            if (funds.Values.Any(other => other.WorkFolder == fund.WorkFolder) || !funds.TryAdd(id, fund))
            {
                throw new RefusalException(
                    path,
                    "Another of the funds has the same id or work folder.",
                    "Give each its own id, and its own folder or a common --workdir."
                );
            }
        }

        return databases.Count switch
        {
            0 => throw new RefusalException(problems),
            1 => new Enrolment(new Roster(funds, environment.Clock), databases.First(), workFolder),
            _ => throw new RefusalException(
                "",
                "These funds have different stores.",
                "Start one service for each store."
            ),
        };
    }
}
