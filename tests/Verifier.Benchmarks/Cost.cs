using System.Diagnostics;

namespace Verifier.Benchmarks;

/// <summary>What a whole process took.</summary>
internal sealed record Cost(double Seconds, double Megabytes)
{
    /// <summary>An exit code above <paramref name="worstExit"/> is a failure, and no timing.</summary>
    public static Cost Of(string program, int worstExit, params string[] arguments) =>
        Of(new ProcessStartInfo(program, arguments)) is var (cost, exit, output) && exit >= 0 && exit <= worstExit
            ? cost
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with exit code {exit}.\n{output}"
            );

    public static (Cost Cost, int Exit, string Output) Of(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        while (!process.WaitForExit(25))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return (new Cost(watch.Elapsed.TotalSeconds, peak / 1048576.0), process.ExitCode, output.Result + error.Result);
    }

    /// <summary>The contenders take turns, so that a slow spell of the machine falls on all of them.</summary>
    public static Cost[] Medians(int rounds, params Func<Cost>[] contenders)
    {
        List<Cost[]> all = [.. Enumerable.Range(0, rounds).Select(_ => contenders.Select(run => run()).ToArray())];
        return
        [
            .. contenders.Select(
                (_, at) =>
                    new Cost(Median(all.Select(run => run[at].Seconds)), Median(all.Select(run => run[at].Megabytes)))
            ),
        ];
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] ordered = [.. values.Order()];
        return ordered[ordered.Length / 2];
    }

    public void Print(string work, Cost? against = null, string itsName = "")
    {
        var line = work.PadRight(34) + $"{Seconds:F2} s".PadLeft(9) + $"{Megabytes:F0} MB".PadLeft(10);
        if (against is not null)
        {
            var (time, memory) = (Seconds / against.Seconds, Megabytes / against.Megabytes);
            line += $"   {time:F2} x the time and {memory:F2} x the memory of {itsName}";
        }

        Console.WriteLine(line);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended since the last look.
            return 0;
        }
    }
}
