using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

/// <summary>Which differences are worth telling of or asking about, beyond those that break a control.</summary>
internal static class Materiality
{
    // The least that shows as 0.001 percentage points.
    private const decimal VisibleBp = 0.05m;

    // A child's difference below this share of its parent's is not what the parent broke on.
    private const decimal ShareOfParent = 0.01m;

    // A step below this share of a return's tolerance is not what the return broke on.
    private const decimal ShareOfTolerance = 0.5m;

    /// <summary>Whether a step of a return's bridge is large enough to mention.</summary>
    public static bool IsVisible(CauseAmount step) => Math.Abs(step.Amount) >= VisibleBp;

    /// <summary>
    /// Whether the portfolio's differences in value are behind something that broke or was noted, in it or above it.
    /// </summary>
    public static bool ValueMatters(Findings findings, PortfolioId portfolio)
    {
        if (findings.Checks.Any(check => check.IsAbout(portfolio) && RestsOnValue(check)))
        {
            return true;
        }

        var parents = findings
            .Portfolios.Select(month => month.Portfolio)
            .Where(parent => parent.Children.Contains(portfolio));
        return parents.Any(parent => ValueMatters(findings, parent.Name) && IsPartOf(findings, portfolio, parent.Name));
    }

    /// <summary>
    /// Whether a break has a part that no row accounts for, so that only the manager can explain its figure.
    /// </summary>
    public static bool NeedsManagersWorking(Check check, Tolerances tolerances)
    {
        var least = check.Control == Control.MarketValue ? tolerances.Amount : check.Limit * ShareOfTolerance;
        var withoutRows = check.Causes.Where(part =>
            part.Cause.IsUnexplained() || part.Cause is Cause.Method or Cause.Basket
        );
        return withoutRows.Any(part => Math.Abs(part.Amount) > least);
    }

    private static bool RestsOnValue(Check check) =>
        check.Differs
        && check.Control switch
        {
            Control.MarketValue or Control.Position or Control.IndexDivergence => true,
            Control.Return => check.Causes.Any(step => step.Cause == Cause.ClosingValue && IsVisible(step)),
            _ => false,
        };

    private static bool IsPartOf(Findings findings, PortfolioId child, PortfolioId parent) =>
        SizeOfValueDifference(findings, child) > SizeOfValueDifference(findings, parent) * ShareOfParent;

    private static decimal? SizeOfValueDifference(Findings findings, PortfolioId portfolio)
    {
        var check = findings.Checks.FirstOrDefault(check =>
            check.Control == Control.MarketValue && check.IsAbout(portfolio)
        );
        return check?.Difference is { } difference ? Math.Abs(difference) : null;
    }
}
