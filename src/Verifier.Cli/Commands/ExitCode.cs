namespace Verifier.Cli.Commands;

internal static class ExitCode
{
    public const int Fine = 0,
        Broke = 1,
        Refused = 2,
        Unfinished = 3;
}
