using Verifier.Workflow.Post;

namespace Verifier.Cli.Commands;

internal static class ExitCode
{
    public const int Fine = 0,
        Broke = 1,
        Refused = 2,
        Unfinished = 3;

    /// <summary>For a command whose last step is to send mail.</summary>
    public static int After(Dispatch mail) => mail.Failures.Count > 0 ? Unfinished : Fine;
}
