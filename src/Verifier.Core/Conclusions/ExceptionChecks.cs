using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>Says which of the checks that break or are noted an exception is behind.</summary>
internal sealed class ExceptionChecks
{
    private readonly Tolerances tolerances;
    private readonly ILookup<string, Check> differing;
    private readonly HashSet<(Control Control, string Exception)> inPositions = [];

    public ExceptionChecks(
        IReadOnlyList<Check> checks,
        IEnumerable<PositionDifference> positions,
        Tolerances tolerances
    )
    {
        this.tolerances = tolerances;
        differing = checks.Where(check => check.Differs).ToLookup(check => check.Subject);
        var limits = checks
            .Where(check => check is { Control: Control.Position, Status: CheckStatus.Break })
            .ToLookup(check => check.Subject, check => check.Limit);
        foreach (var position in positions)
        {
            var unexpected = position.Causes.Where(cause => !cause.IsExpected).ToList();
            var breaksPosition = limits[position.Portfolio.Code]
                .Any(limit => limit is null || Math.Abs(unexpected.Sum(cause => cause.Amount ?? 0)) > limit);
            if (
                breaksPosition
                && position.Ours.Count + position.Theirs.Count > 0
                && unexpected.MaxBy(cause => Math.Abs(cause.Amount ?? 0)) is { } largest
            )
            {
                var behind = unexpected.Where(cause => cause.Nature.IsReal()).Append(largest);
                inPositions.UnionWith(behind.Select(cause => (Control.Position, cause.Exception)));
            }

            if (position.DiffersInQuantity())
            {
                inPositions.UnionWith(
                    unexpected
                        .Where(cause => cause.Cause.IsOfQuantity())
                        .Select(cause => (Control.Quantity, cause.Exception))
                );
            }
        }
    }

    /// <summary>The checks of one portfolio: its own, or one above it.</summary>
    public IEnumerable<string> Of(
        ExceptionItem item,
        PortfolioId portfolio,
        IReadOnlySet<Control> controls,
        Func<decimal?> effectBp
    )
    {
        var isOwn = portfolio == item.Portfolio;
        bool IsBehind(Check check) =>
            check.Control switch
            {
                Control.MarketValue => !tolerances.IsRounding(item.ValueEffect),
                Control.Position or Control.Quantity => isOwn && inPositions.Contains((check.Control, item.Id)),
                Control.Return => effectBp() is not { } bp || Math.Abs(bp) >= CauseAmount.VisibleBp,
                Control.Transfer or Control.Flow => controls.Contains(check.Control),
                _ => isOwn && controls.Contains(check.Control),
            };

        return differing[portfolio.Code].Where(IsBehind).Select(check => check.Id);
    }
}
