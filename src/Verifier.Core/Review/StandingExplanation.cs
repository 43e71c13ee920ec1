using Verifier.Core.Controls;

namespace Verifier.Core.Review;

/// <summary>A known difference, such as one of method, that needs no new explanation each month.</summary>
/// <param name="Control">The control that it breaks.</param>
/// <param name="Subject">The portfolio, benchmark or account.</param>
/// <param name="Ceiling">The largest difference that it covers, in the check's unit.</param>
/// <param name="Until">The last day on which it holds.</param>
/// <param name="Explanation">For the letter.</param>
internal sealed record StandingExplanation(
    Control Control,
    string Subject,
    decimal Ceiling,
    LocalDate Until,
    string Explanation
)
{
    public bool Covers(Check check, LocalDate close)
    {
        var isOfThisCheck = Control == check.Control && Subject == check.Subject;
        var isWithinCeiling = check.Difference is { } difference && Math.Abs(difference) <= Ceiling;
        return isOfThisCheck && isWithinCeiling && close <= Until;
    }
}
