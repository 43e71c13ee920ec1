using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;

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
    /// <summary>If given, it covers only exceptions of this cause.</summary>
    public Cause? Cause { get; init; }

    /// <summary>A check is covered only if every error and open item behind it is.</summary>
    public bool Covers(Check check, Findings findings)
    {
        var behind = findings.Behind(check);
        var hasItsCause = Cause is null || behind.Exists(IsFor) || check.Causes.Any(part => part.Cause == Cause);
        return Fits(check, findings) && hasItsCause && behind.Where(item => item.Nature.IsReal()).All(IsFor);
    }

    public bool Covers(ExceptionItem item, Findings findings) =>
        IsFor(item)
        && findings.Checks.Any(check =>
            item.Checks.Contains(check.Id) && Fits(check, findings) && (Cause is not null || Covers(check, findings))
        );

    // An error is never covered, since it has to be put right.
    private bool IsFor(ExceptionItem item) => item.Nature != Nature.Error && (Cause is null || Cause == item.Cause);

    private bool Fits(Check check, Findings findings)
    {
        var isOfThisCheck = Control == check.Control && Subject == check.Subject && check.Status == CheckStatus.Break;
        var isWithinCeiling = check.Difference is { } difference && Math.Abs(difference) <= Ceiling;
        return isOfThisCheck && isWithinCeiling && findings.Period.Closing <= Until;
    }
}
