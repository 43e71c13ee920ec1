using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

/// <summary>Which differences are worth telling of or asking about, beyond those that break a control.</summary>
internal static class Materiality
{
    // A child's difference below this share of its parent's is not what the parent broke on.
    private const decimal ShareOfParent = 0.01m;

    // A step below this share of a return's tolerance is not what the return broke on.
    private const decimal ShareOfTolerance = 0.5m;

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

    /// <summary>Whether a break that is no exception has a part that only the manager can explain.</summary>
    public static bool NeedsManagersWorking(Check check)
    {
        var withoutRows = check.Control == Control.Return ? Cause.Basket : Cause.Unexplained;
        return check.Causes.Any(part =>
            part.Cause == withoutRows && Math.Abs(part.Amount) > check.Limit * ShareOfTolerance
        );
    }

    private static bool RestsOnValue(Check check) =>
        check.Differs
        && check.Control switch
        {
            Control.MarketValue or Control.Position or Control.IndexDivergence => true,
            Control.Return => check.Causes.Any(step => step.Cause == Cause.ClosingValue && step.IsVisible()),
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
