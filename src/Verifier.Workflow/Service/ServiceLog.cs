using Microsoft.Extensions.Logging;

namespace Verifier.Workflow.Service;

/// <summary>The service's log events. Their numbers and fields are for programs: add, and never change.</summary>
internal static partial class ServiceLog
{
    [LoggerMessage(1, LogLevel.Information, "Serving {Fund} in {Folder}")]
    public static partial void Serving(this ILogger log, string fund, string folder);

    [LoggerMessage(2, LogLevel.Information, "{Fund}: {Month}, revision {Revision}, is {Status}. Released: {Released}")]
    public static partial void Verified(
        this ILogger log,
        string fund,
        string month,
        int revision,
        string status,
        bool released
    );

    [LoggerMessage(3, LogLevel.Information, "{Fund}: {File} from {Reviewer} has {Notes} new notes")]
    public static partial void Reviewed(this ILogger log, string fund, string file, string reviewer, int notes);

    [LoggerMessage(4, LogLevel.Information, "{Fund}: {Messages} messages went to {Where}")]
    public static partial void Sent(this ILogger log, string fund, int messages, string where);

    [LoggerMessage(5, LogLevel.Information, "{Fund}: {Notice}")]
    public static partial void Notice(this ILogger log, string fund, string notice);

    [LoggerMessage(6, LogLevel.Warning, "{Fund}: {Failure}")]
    public static partial void NotSent(this ILogger log, string fund, string failure);

    [LoggerMessage(7, LogLevel.Warning, "{Fund}: refused: {Faults}")]
    public static partial void Refused(this ILogger log, string fund, string faults);

    [LoggerMessage(8, LogLevel.Error, "{Fund}: could not finish: {Failure}")]
    public static partial void Failed(this ILogger log, string fund, string failure);
}
