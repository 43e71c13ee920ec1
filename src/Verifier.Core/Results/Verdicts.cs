using Verifier.Core.Funds;

namespace Verifier.Core.Results;

/// <summary>The rules that turn figures and checks into a status. Every output shows what these say.</summary>
internal static class Verdicts
{
    private static readonly CheckStatus[] GravestFirst =
    [
        CheckStatus.Break,
        CheckStatus.Noted,
        CheckStatus.Agreed,
        CheckStatus.NotRun,
    ];

    /// <summary>For a month or a longer period. Returns within the tolerance are only noted if a reader sees two figures.</summary>
    public static CheckStatus OfReturns(decimal? oursPct, decimal? theirsPct, Tolerances tolerances)
    {
        if (oursPct is not { } ours || theirsPct is not { } theirs)
        {
            return CheckStatus.NotRun;
        }

        if (Math.Abs(Tolerances.BasisPoints(ours, theirs)) > tolerances.ReturnBp)
        {
            return CheckStatus.Break;
        }

        // Division may leave 1.00499… where the figure is 1.005.
        var oursAsQuoted = Say.Round(Math.Round(ours, 11), 2);
        return oursAsQuoted == Say.Round(theirs, 2) ? CheckStatus.Agreed : CheckStatus.Noted;
    }

    public static MonthStatus OfMonth(IReadOnlyList<Check> checks, IReadOnlyList<ReturnFigure> returns)
    {
        if (checks.Any(check => check.Status == CheckStatus.Break))
        {
            return MonthStatus.Break;
        }

        var lacksAReturn = returns.Any(figure =>
            figure is { Period: ReturnPeriod.Month, Pct.Gap.Lack: not Lack.OpenAccount }
        );
        if (lacksAReturn || !ComparedAny(checks))
        {
            return MonthStatus.Incomplete;
        }

        return checks.Any(check => check.Status == CheckStatus.Noted) ? MonthStatus.Noted : MonthStatus.Agreed;
    }

    /// <summary>Two files alone are judged as a month that has no returns.</summary>
    public static MonthStatus OfComparison(IReadOnlyList<Check> checks) => OfMonth(checks, []);

    public static bool ComparedAny(IEnumerable<Check> checks) => checks.Any(check => check.ComparedAFigure);

    public static bool NeedsSignOff(this MonthStatus status) => status is MonthStatus.Break or MonthStatus.Incomplete;

    public static bool IsWithinTolerance(this CheckStatus status) => status is CheckStatus.Agreed or CheckStatus.Noted;

    /// <summary>To sort by: a break is 0, and what was not run comes last.</summary>
    public static int Rank(this CheckStatus status) => Array.IndexOf(GravestFirst, status);
}
