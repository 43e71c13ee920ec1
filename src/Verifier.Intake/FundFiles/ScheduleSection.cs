using NodaTime.TimeZones;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class ScheduleSection
{
    private const string Weekdays = "\"0 0 7 ? * MON-FRI\"";

    public static ScheduleSettings? Read(YamlValue schedule)
    {
        if (schedule.IsMissing)
        {
            return null;
        }

        schedule.WithKeys("cron", "zone", "first_month");
        var cron = ReadCron(schedule.Required("cron", Weekdays));
        var zone = ReadZone(schedule.Required("zone", "Europe/Oslo"));
        var first = schedule.Required("first_month", "2024-01").Month();
        return cron is null || zone is null || first is null ? null : new ScheduleSettings(cron, zone, first.Value);
    }

    private static string? ReadCron(YamlValue value)
    {
        var cron = value.OneLine();
        if (cron?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length is < 6 or > 7)
        {
            value.Fault(
                $"{Spelling.Quote(cron)} does not have six or seven fields.",
                $"Give second, minute, hour, day, month and weekday: {Weekdays} is 07:00 on weekdays.");
        }

        return cron;
    }

    private static DateTimeZone? ReadZone(YamlValue value)
    {
        if (value.OneLine() is not { } name)
        {
            return null;
        }

        var zones = DateTimeZoneProviders.Tzdb;
        if (zones.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return zones[known];
        }

        var meant = TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name) ?? Spelling.Nearest(name, zones.Ids);
        value.Fault($"{Spelling.Quote(name)} is not a time zone.", meant is null ? "Use an IANA name, such as Europe/Oslo." : $"Did you mean {meant}?");
        return null;
    }
}
