using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Recomputation;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>Gathers the manager's values and flows for each return's bridge, and hangs the leads on its steps.</summary>
internal sealed class Bridges(MonthFacts facts)
{
    private readonly Dictionary<(PortfolioId, ReturnBasis), Bridge?> known = [];

    /// <summary>None where either side has no figure.</summary>
    public Bridge? Of(Portfolio portfolio, ReturnBasis basis) =>
        known.TryGetValue((portfolio.Name, basis), out var bridge)
            ? bridge
            : known[(portfolio.Name, basis)] = Build(portfolio, basis);

    /// <summary>The manager's own flows, or else its transfer letter. If it sent neither, flows are not in dispute, and ours serve.</summary>
    public IReadOnlyList<Flow> TheirFlows(Portfolio portfolio)
    {
        FlowBook[] theirBooks = [facts.Manager.Flows, facts.Manager.LetterInItsOwnMonth];
        var book = theirBooks.FirstOrDefault(book => book.IsDelivered && !book.IsOnlyToldAbove(portfolio));
        return (book ?? facts.Custodians.Flows).Into(portfolio);
    }

    public decimal FlowDifference(Portfolio portfolio) =>
        facts.Custodians.Flows.Into(portfolio).Sum(flow => flow.Value.Amount)
        - TheirFlows(portfolio).Sum(flow => flow.Value.Amount);

    public decimal? OpeningDifference(Portfolio portfolio) =>
        facts.Ours[portfolio].Opening is { Unvalued.Count: 0 } opening
            ? opening.Value.Amount - TheirOpening(portfolio)
            : null;

    private decimal? TheirOpening(Portfolio portfolio) =>
        facts.Manager.ValueOf(facts.Manager.Opening, portfolio).Value
        ?? (
            facts.Fund.IsOpenBetween(portfolio, facts.Custodians.Period.Opening, facts.Custodians.Period.Opening)
                ? null
                : 0
        );

    private Bridge? Build(Portfolio portfolio, ReturnBasis basis)
    {
        var manager = facts.Manager;
        if (
            manager.Quoted(portfolio.Name, Measure.Portfolio, basis) is not { } quoted
            || facts.Ours.ReturnPct(portfolio, Measure.Portfolio, basis).Value is not { } oursPct
        )
        {
            return null;
        }

        if (TheirOpening(portfolio) is not { } opening || facts.TheirValue(portfolio).Value is not { } closing)
        {
            return ReturnBridge.Blind(quoted, oursPct, new ManagersValuesNeeded());
        }

        var theirs = new ReturnInputs(
            new DatedAmount(manager.Period.Opening, opening),
            OurFigures.WholeValues(facts.Fund, portfolio, manager.Interim),
            new DatedAmount(manager.Period.Closing, closing),
            [
                .. OurFigures
                    .Amounts(facts.Fund, TheirFlows(portfolio))
                    .Select(flow => flow with { Date = manager.Period.NearestDayTo(flow.Date) }),
            ]
        );
        var inBase = manager.Quoted(portfolio.Name, Measure.Portfolio, ReturnBasis.Base);
        var move = facts.Ours.Basket?.MovePct.Value ?? 0;
        if (
            ReturnBridge.Build(theirs, facts.Ours[portfolio], inBase?.Pct ?? Linking.Link([quoted.Pct, move]), inBase)
            is not { } walk
        )
        {
            return ReturnBridge.Blind(quoted, oursPct, new ManagersBooksGiveNoReturn());
        }

        var bridge =
            basis == ReturnBasis.Base
                ? walk.InBase(quoted)
                : walk.InBasket(quoted, move, BenchmarkInBothBases(portfolio));
        return bridge with { Steps = [.. bridge.Steps.Select(step => WithContributors(portfolio, step))] };
    }

    private (QuotedReturn, QuotedReturn)? BenchmarkInBothBases(Portfolio portfolio) =>
        facts.Manager.Quoted(portfolio.Name, Measure.Benchmark, ReturnBasis.Base) is { } inBase
        && facts.Manager.Quoted(portfolio.Name, Measure.Benchmark, ReturnBasis.Basket) is { } inBasket
            ? (inBase, inBasket)
            : null;

    private CauseAmount WithContributors(Portfolio portfolio, CauseAmount step) =>
        step.Cause switch
        {
            Cause.OpeningValue => Contributors.Behind(
                step,
                facts.BroughtForward?.Of(portfolio.Name)?.Contributors ?? [],
                OpeningDifference(portfolio) ?? 0
            ),
            Cause.Flow => Contributors.Behind(
                step,
                Contributors.Of(
                    FlowCauses.Between(
                        facts.Tolerances,
                        facts.Market,
                        facts.Custodians.Flows.Into(portfolio),
                        TheirFlows(portfolio)
                    )
                ),
                FlowDifference(portfolio)
            ),
            Cause.ClosingValue => Contributors.Behind(
                step,
                facts.ContributorsIn(portfolio),
                facts.ValueDifference(portfolio) ?? 0
            ),
            _ => step,
        };
}
