using NodaTime.TimeZones;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class ScheduleSection
{
    public const int LongestDeadline = 250;

    private const string Weekdays = "\"0 0 7 ? * MON-FRI\"";

    public static ScheduleSettings? Read(YamlValue schedule)
    {
        if (schedule.IsMissing)
        {
            return null;
        }

        schedule.WithKeys(
            "cron",
            "zone",
            "first_month",
            "settle_seconds",
            "review_folder",
            "holidays",
            "deadlines",
            "annual_report"
        );
        var cron = ReadCron(schedule.Required("cron", Weekdays));
        var zone = ReadZone(schedule.Required("zone", "Europe/Oslo"));
        var first = schedule.Required("first_month", "2024-01").Month();
        var deadlines = schedule["deadlines"].WithKeys("files", "approval");
        var holidays = schedule["holidays"]
            .Items()
            .ToLookup(item => string.Equals(item.Text(), "norway", StringComparison.OrdinalIgnoreCase));
        return new ScheduleSettings(
            cron ?? "",
            zone ?? DateTimeZone.Utc,
            first ?? default,
            schedule["settle_seconds"].Integer(0, 86_400) ?? 2,
            schedule["review_folder"].FilePath() ?? "review",
            new BusinessDays(
                holidays[true].Any(),
                [.. holidays[false].Select(item => item.Date()).OfType<LocalDate>()]
            ),
            deadlines["files"].Integer(1, LongestDeadline),
            deadlines["approval"].Integer(1, LongestDeadline),
            schedule["annual_report"].Flag() ?? false
        );
    }

    private static string? ReadCron(YamlValue value)
    {
        var cron = value.OneLine();
        if (cron?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length is < 6 or > 7)
        {
            value.Fault(
                $"{Spelling.Quote(cron)} does not have six or seven fields.",
                $"Give second, minute, hour, day, month and weekday: {Weekdays} is 07:00 on weekdays."
            );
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

        var meant = TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name)
            ?? Spelling.Nearest(name, zones.Ids);
        value.Fault(
            $"{Spelling.Quote(name)} is not a time zone.",
            meant is null ? "Use an IANA name, such as Europe/Oslo." : $"Did you mean {meant}?"
        );
        return null;
    }
}
