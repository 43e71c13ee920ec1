using Verifier.Core.Controls;
using Verifier.Core.Values;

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

    public static MonthStatus OfMonth(IReadOnlyList<Check> checks, IReadOnlyList<ReturnFigure> returns)
    {
        if (checks.Any(check => check.Status == CheckStatus.Break))
        {
            return MonthStatus.Break;
        }

        var lacksAReturn = returns.Any(figure =>
            figure is { Period: ReturnPeriod.Month, Pct.Gap.Missing: not MissingInput.OpenAccount }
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
