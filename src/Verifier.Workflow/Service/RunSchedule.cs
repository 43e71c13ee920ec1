using Quartz;
using Verifier.Core.Values;
using Verifier.Intake.FundFiles;

namespace Verifier.Workflow.Service;

/// <summary>
/// When a fund's schedule fires. The cron expression gives times on the wall clock, and NodaTime places them: a time
/// that the spring change skips fires an hour later, and one that the autumn change repeats fires once.
/// </summary>
internal static class RunSchedule
{
    /// <summary>None if the expression has no later time.</summary>
    public static Instant? After(Instant now, ScheduleSettings schedule, string fundPath)
    {
        var cron = Parse(schedule.Cron, fundPath);

        // A schedule that fires in every hour goes on through the repeated one.
        var hours = schedule.Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries)[2];
        if (hours == "*" && NextOnWall(cron, now.InZone(schedule.Zone).LocalDateTime) is { } soon)
        {
            var atPresentOffset = soon.WithOffset(schedule.Zone.GetUtcOffset(now)).ToInstant();
            if (atPresentOffset - now <= Duration.FromHours(1))
            {
                return atPresentOffset;
            }
        }

        return Place(cron, now, schedule.Zone);
    }

    private static Instant? Place(CronExpression cron, Instant now, DateTimeZone zone)
    {
        // Just after the spring change, a skipped time may still be to come.
        var offset = Offset.Min(zone.GetUtcOffset(now), zone.GetUtcOffset(now - Duration.FromHours(1)));
        var wall = now.WithOffset(offset).LocalDateTime;
        for (var next = NextOnWall(cron, wall); next is { } local; next = NextOnWall(cron, local))
        {
            var instant = local.InZoneLeniently(zone).ToInstant();
            if (instant > now)
            {
                return instant;
            }
        }

        return null;
    }

    private static LocalDateTime? NextOnWall(CronExpression cron, LocalDateTime after) =>
        cron.GetNextValidTimeAfter(after.InUtc().ToDateTimeOffset()) is { } next
            ? Instant.FromDateTimeOffset(next).InUtc().LocalDateTime
            : null;

    private static CronExpression Parse(string cron, string fundPath)
    {
        try
        {
            return new CronExpression(cron, TimeZoneInfo.Utc);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            throw new RefusalException([
                new Problem(
                    fundPath,
                    null,
                    "schedule.cron",
                    $"\"{cron}\" is not a cron expression: {fault.Message}",
                    "\"0 0 7 ? * MON-FRI\" is 07:00 on weekdays."
                ),
            ]);
        }
    }
}
