using Microsoft.Extensions.Logging;

namespace Verifier.Workflow.Service;

/// <summary>The service's log events. Their numbers and fields are for programs: add, and never change.</summary>
internal static partial class ServiceLog
{
    /// <summary>A JSON object on each line of standard output.</summary>
    public static void AddServiceLog(this ILoggingBuilder logging, LogLevel least)
    {
        var ofLibraries = least > LogLevel.Warning ? least : LogLevel.Warning;
        logging.SetMinimumLevel(least).AddFilter("Quartz", ofLibraries).AddFilter("Microsoft", ofLibraries);
        logging.AddJsonConsole(format =>
        {
            format.UseUtcTimestamp = true;
            format.TimestampFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";
        });
    }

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

    [LoggerMessage(9, LogLevel.Information, "The desk is at {Address}")]
    public static partial void Listening(this ILogger log, string address);

    [LoggerMessage(
        10,
        LogLevel.Warning,
        "There is no account in {Place} yet. Make one with: verifier account add NAME, "
            + "followed by this service's fund files and --workdir"
    )]
    public static partial void NoAccount(this ILogger log, string place);

    [LoggerMessage(11, LogLevel.Information, "{User} signed in")]
    public static partial void SignedIn(this ILogger log, string user);

    [LoggerMessage(12, LogLevel.Warning, "A sign-in was refused: {Reason}")]
    public static partial void SignInRefused(this ILogger log, string reason);

    [LoggerMessage(13, LogLevel.Error, "The desk could not answer {Path}: {Failure}")]
    public static partial void PageFailed(this ILogger log, string path, string failure);
}
