using Microsoft.Extensions.Logging;
using Quartz;

namespace Verifier.Workflow.Service;

/// <summary>The funds that a process serves, by id.</summary>
internal sealed record Roster(IReadOnlyDictionary<string, ServedFund> Funds, IClock Clock);

/// <summary>
/// A fund's job. Each firing first books the next, as a trigger named by its time: so nodes that book the same one make
/// one, and after any downtime there is just one to catch up.
/// </summary>
[DisallowConcurrentExecution]
internal sealed class FundJob(Roster roster, ILoggerFactory logs) : IJob
{
    private const string MailAlone = "mail-";

    public static async Task Start(IScheduler scheduler, string fund, Instant now)
    {
        await scheduler
            .AddJob(
                JobBuilder.Create<FundJob>().WithIdentity(fund).StoreDurably().RequestRecovery().Build(),
                AddJobOptions.Replacing
            )
            .ConfigureAwait(false);
        await Book(scheduler, fund, "start", now).ConfigureAwait(false);
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var id = context.JobDetail.Key.Name;
        var fund = roster.Funds[id];
        var bookedFor = Instant.FromDateTimeOffset(context.Trigger.StartTimeUtc);
        if (fund.NextFiring(after: Instant.Max(roster.Clock.GetCurrentInstant(), bookedFor)) is { } next)
        {
            await Book(context.Scheduler, id, $"at-{next.ToUnixTimeSeconds()}", next).ConfigureAwait(false);
        }

        var isForMailAlone = context.Trigger.Key.Name.StartsWith(MailAlone, StringComparison.Ordinal);
        if (fund.Fire(logs.CreateLogger("Verifier"), isForMailAlone, cancellationToken) is { } retry)
        {
            // On the minute, so that frequent firings book one try between them.
            var minute = (retry.ToUnixTimeSeconds() / 60) + 1;
            await Book(context.Scheduler, id, $"{MailAlone}{minute}", Instant.FromUnixTimeSeconds(minute * 60))
                .ConfigureAwait(false);
        }
    }

    private static async Task Book(IScheduler scheduler, string fund, string name, Instant time)
    {
        try
        {
            var trigger = TriggerBuilder
                .Create()
                .WithIdentity(name, fund)
                .ForJob(fund)
                .StartAt(time.ToDateTimeOffset())
                .Build();
            await scheduler.ScheduleJob(trigger, ScheduleJobOptions.Replacing).ConfigureAwait(false);
        }
        catch (SchedulerException) when (scheduler.Status is SchedulerStatus.ShuttingDown or SchedulerStatus.Shutdown)
        {
            // The next start books it again.
        }
    }
}
