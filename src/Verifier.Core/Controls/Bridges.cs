using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Recomputation;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Gathers the manager's values and flows for each return's bridge, and names what is behind its steps.
/// </summary>
internal sealed class Bridges(MonthFacts facts)
{
    private readonly Dictionary<(PortfolioId, ReturnBasis), Bridge?> known = [];

    /// <summary>None where either side has no figure.</summary>
    public Bridge? Of(Portfolio portfolio, ReturnBasis basis) =>
        known.TryGetValue((portfolio.Name, basis), out var bridge)
            ? bridge
            : known[(portfolio.Name, basis)] = Build(portfolio, basis);

    /// <summary>
    /// The manager's own flows, or else its transfer letter. If it sent neither, flows are not in dispute, and ours
    /// serve.
    /// </summary>
    public IReadOnlyList<Flow> TheirFlows(Portfolio portfolio)
    {
        if (HasTheirOwnFlows(portfolio))
        {
            return facts.Manager.Flows.Into(portfolio);
        }

        var (letter, ours) = (facts.Manager.LetterInItsOwnMonth, facts.Custodians.Flows.Into(portfolio));
        if (!letter.IsDelivered || letter.IsOnlyToldAbove(portfolio))
        {
            return ours;
        }

        // A letter need say nothing of fees and of moves within the fund.
        var lines = letter.Into(portfolio);
        var others = ours.Where(flow => flow.Type != FlowType.Transfer)
            .Without(lines, flow => (flow.Date, flow.Value.Amount));
        return [.. lines, .. others];
    }

    public decimal FlowDifference(Portfolio portfolio) =>
        facts.Custodians.Flows.Into(portfolio).Sum(flow => flow.Value.Amount)
        - TheirFlows(portfolio).Sum(flow => flow.Value.Amount);

    public decimal? OpeningDifference(Portfolio portfolio) =>
        facts.Ours[portfolio].Opening is { Unvalued.Count: 0 } opening
            ? opening.Value.Amount - TheirOpening(portfolio)
            : null;

    private bool HasTheirOwnFlows(Portfolio portfolio) =>
        facts.Manager.Flows.IsDelivered && !facts.Manager.Flows.IsOnlyToldAbove(portfolio);

    private decimal? TheirOpening(Portfolio portfolio) =>
        facts.Manager.ValueOf(facts.Manager.Opening, portfolio).Value
        ?? (
            facts.Fund.IsOpenBetween(portfolio, facts.Custodians.Period.Opening, facts.Custodians.Period.Opening)
                ? null
                : 0
        );

    private Bridge? Build(Portfolio portfolio, ReturnBasis basis)
    {
        var quoted = facts.Manager.Quoted(portfolio.Name, Measure.Portfolio, basis);
        if (quoted is null || facts.Ours.ReturnPct(portfolio, Measure.Portfolio, basis).Value is not { } oursPct)
        {
            return null;
        }

        if (TheirInputs(portfolio) is not { } theirs)
        {
            return ReturnBridge.Blind(quoted, oursPct, new ManagersValuesNeeded());
        }

        var quotedInBase = facts.Manager.Quoted(portfolio.Name, Measure.Portfolio, ReturnBasis.Base);
        var basketMovePct = facts.Ours.Basket?.MovePct.Value ?? 0;
        var theirBasePct = quotedInBase?.Pct ?? Linking.Link([quoted.Pct, basketMovePct]);
        if (
            ReturnBridge.Build(theirs, facts.Ours[portfolio], theirBasePct, quotedInBase, HasTheirOwnFlows(portfolio))
            is not { } walk
        )
        {
            return ReturnBridge.Blind(quoted, oursPct, new ManagersBooksGiveNoReturn());
        }

        var bridge =
            basis == ReturnBasis.Base
                ? walk.InBase(quoted)
                : walk.InBasket(quoted, basketMovePct, BenchmarkInBothBases(portfolio));
        return bridge with { Steps = [.. bridge.Steps.Select(step => WithContributors(portfolio, step))] };
    }

    private ReturnInputs? TheirInputs(Portfolio portfolio)
    {
        if (TheirOpening(portfolio) is not { } opening || facts.TheirValue(portfolio).Value is not { } closing)
        {
            return null;
        }

        var period = facts.Manager.Period;
        var interim = OurFigures.WholeValues(facts.Fund, portfolio, facts.Manager.Interim);
        var flows = OurFigures
            .Amounts(facts.Fund, TheirFlows(portfolio))
            .Select(flow => flow with { Date = period.NearestDayTo(flow.Date) });
        var lastMonth = (HasTheirOwnFlows(portfolio) ? facts.Manager.Flows : facts.Custodians.Flows).LastMonthInto(
            portfolio
        );
        return new ReturnInputs(new(period.Opening, opening), interim, new(period.Closing, closing), [.. flows])
        {
            EarlierFlows = OurFigures.Amounts(
                facts.Fund,
                lastMonth.Where(flow => flow.Date <= LocalDate.Min(period.Opening, facts.Custodians.Period.Opening))
            ),
        };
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
                LastMonthsContributors(portfolio),
                OpeningDifference(portfolio) ?? 0
            ),
            Cause.Flow => Contributors.Behind(
                step,
                Contributors.Of(FlowDifferences(portfolio)),
                FlowDifference(portfolio)
            ),
            Cause.ClosingValue => Contributors.Behind(
                step,
                facts.ContributorsIn(portfolio),
                facts.ValueDifference(portfolio) ?? 0
            ),
            _ => step,
        };

    private IReadOnlyList<Contributor> LastMonthsContributors(Portfolio portfolio) =>
        facts.BroughtForward?.Of(portfolio.Name)?.Contributors ?? [];

    private IReadOnlyList<FlowDifference> FlowDifferences(Portfolio portfolio) =>
        FlowCauses.Between(
            facts.Tolerances,
            facts.Market,
            facts.Custodians.Flows.Into(portfolio),
            TheirFlows(portfolio)
        );
}
