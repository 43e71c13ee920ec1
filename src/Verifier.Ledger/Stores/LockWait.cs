using System.Diagnostics;
using Verifier.Ledger.Chain;

namespace Verifier.Ledger.Stores;

/// <summary>How long to wait for a fund's lock, and whom to tell.</summary>
internal sealed record LockWait(Action<string> Waiting, TimeSpan Patience)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>The process id comes first, since PostgreSQL cuts a long name short.</summary>
    public static string ThisProcess =>
        $"process {Environment.ProcessId} of {Environment.UserName} on {Environment.MachineName}";

    public void Until(string fund, Func<bool> tryTake, Func<string?> holder)
    {
        var (start, told) = (Stopwatch.GetTimestamp(), false);
        while (!tryTake())
        {
            if (Stopwatch.GetElapsedTime(start) >= Patience)
            {
                throw new LedgerException(
                    $"The ledger of {fund} is held by {Holder()}. Nothing was changed. "
                        + "Try again when that run has ended."
                );
            }

            if (!told)
            {
                Waiting($"Waiting for the ledger of {fund}, which is held by {Holder()}.");
                told = true;
            }

            Thread.Sleep(Pause);
        }

        string Holder() => holder() is { Length: > 0 } name ? name : "another run";
    }
}
