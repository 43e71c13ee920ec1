using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;

namespace Verifier.Core.Results;

/// <summary>
/// The checks that break or are noted for something that is no exception, and so are reviewed on their own.
/// </summary>
internal static class UncoveredChecks
{
    public static List<Check> In(IReadOnlyList<Check> checks, IReadOnlyList<ExceptionItem> exceptions)
    {
        var covered = exceptions.SelectMany(item => item.Checks).ToHashSet();
        return [.. checks.Where(check => check.Differs && (!covered.Contains(check.Id) || HasMore(check)))];
    }

    /// <summary>Whether the fault is in the fund's set-up or history, which no exception is about.</summary>
    public static bool IsNoException(Fault fault) =>
        fault.Kind is FaultKind.ValueWhileNotOpen or FaultKind.InNoPortfolio or FaultKind.RestatedOpening;

    private static bool HasMore(Check check) =>
        check.Faults.Any(IsNoException) || check.Causes.Any(step => step.Cause == Cause.Basket && step.IsVisible());
}
