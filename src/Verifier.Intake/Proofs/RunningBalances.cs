using Verifier.Formatting;
using Verifier.Intake.Files;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Holds a table's entries against the balances beside them, whether the newest stands first or last.
/// </summary>
internal sealed class RunningBalances
{
    private readonly Dictionary<(string Account, string Currency), List<Step>> accounts = [];

    public bool CanProve => accounts.Count > 0 && accounts.Values.All(HasTwoBalances);

    /// <summary><paramref name="balance"/> is the one after the entry, if the row shows it.</summary>
    public void Add((string Account, string Currency) account, int line, decimal amount, decimal? balance)
    {
        accounts.TryAdd(account, []);
        accounts[account].Add(new Step(line, amount, balance));
    }

    /// <summary>
    /// 1 if the entries lead from balance to balance, −1 if they do with their signs turned, and none with no two
    /// balances.
    /// </summary>
    public int? Prove(TableLog log)
    {
        var proving = accounts.Values.Where(HasTwoBalances).ToList();
        foreach (var sign in proving.Count > 0 ? new[] { 1, -1 } : [])
        {
            if (proving.TrueForAll(steps => FirstGap(steps, sign) is null))
            {
                return sign;
            }
        }

        foreach (var (line, reached, stated) in proving.Select(steps => FirstGap(steps, 1)).OfType<Gap>())
        {
            log.Fault(
                line,
                "balance",
                $"The entries lead to a balance of {Display.Amount(reached)}, "
                    + $"and the file states {Display.Amount(stated)}.",
                $"Entries may be missing. {Remedies.AskAgain}"
            );
        }

        return null;
    }

    private static bool HasTwoBalances(List<Step> steps) => steps.Count(step => step.Balance is not null) > 1;

    // If neither order works, the one that works for more rows shows where the fault is.
    private static Gap? FirstGap(List<Step> steps, int sign)
    {
        var down = Gaps(steps, sign);
        var up = Gaps(Enumerable.Reverse(steps), sign);
        return (down.Count <= up.Count ? down : up).FirstOrDefault();
    }

    private static List<Gap> Gaps(IEnumerable<Step> steps, int sign)
    {
        var gaps = new List<Gap>();
        decimal? running = null;
        foreach (var step in steps)
        {
            running += sign * step.Amount;
            if (running is { } reached && step.Balance is { } stated && Math.Abs(reached - stated) > 0.011m)
            {
                gaps.Add(new Gap(step.Line, reached, stated));
            }

            running = step.Balance ?? running;
        }

        return gaps;
    }

    private sealed record Step(int Line, decimal Amount, decimal? Balance);

    private sealed record Gap(int Line, decimal Reached, decimal Stated);
}
