using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>
/// Differences that come back: a value that was off at the opening and is no longer, or a flow that undoes last
/// month's.
/// </summary>
internal static class Reversals
{
    // The correction of a wrong flow is often a round sum.
    private const decimal FlowSlack = 0.01m;

    public static IReadOnlyList<Reversal> In(MonthFacts facts, YearReturns year) =>
        [.. facts.Fund.Portfolios.SelectMany(portfolio => In(facts, year, portfolio))];

    public static IReadOnlyList<OpenDifference> LeftOpen(MonthFacts facts) =>
        [
            .. from portfolio in facts.Fund.Portfolios
            let value = facts.ValueDifference(portfolio) ?? 0
            let flow = facts.Bridges.FlowDifference(portfolio)
            where !facts.Tolerances.IsRounding(value) || !facts.Tolerances.IsRounding(flow)
            select new OpenDifference(
                portfolio.Name,
                value,
                Effect(facts, portfolio, Cause.ClosingValue),
                flow,
                Effect(facts, portfolio, Cause.Flow),
                facts.ContributorsIn(portfolio)
            ),
        ];

    private static IEnumerable<Reversal> In(MonthFacts facts, YearReturns year, Portfolio portfolio)
    {
        var last = facts.BroughtForward?.Of(portfolio.Name);
        var toDate = year.StartsAYear
            ? null
            : year.Linked(portfolio.Name, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Ytd);
        decimal? yearBp = toDate is { Pct.Value: { } ours, TheirPct: { } theirs }
            ? Tolerances.BasisPoints(ours, theirs)
            : null;
        var yearStatus = QuotedReturns.StatusOf(toDate?.Pct.Value, toDate?.TheirPct, facts.Tolerances);
        bool? yearAgrees = yearStatus == CheckStatus.NotRun ? null : yearStatus.IsWithinTolerance();
        Reversal ReversalOf(Cause step, decimal amount, decimal? lastEffectBp) =>
            new(portfolio.Name, step, amount, lastEffectBp, Effect(facts, portfolio, step), yearBp, yearAgrees);

        if (ValueThatCameBack(facts, portfolio, last) is { } value)
        {
            yield return ReversalOf(Cause.OpeningValue, value, last?.ValueEffectBp);
        }

        if (last is not null && UndoesFlow(facts, portfolio, last.Flow))
        {
            yield return ReversalOf(Cause.Flow, last.Flow, last.FlowEffectBp);
        }
    }

    private static decimal? ValueThatCameBack(MonthFacts facts, Portfolio portfolio, OpenDifference? last)
    {
        // An account that lacks its value is a gap in our records, not a difference.
        var ours = facts.Ours[portfolio];
        if (ours.IsProvisional || facts.Bridges.OpeningDifference(portfolio) is not { } opening)
        {
            return null;
        }

        var wasABreak = Math.Abs(opening) > facts.Tolerances.ValueLimitBeyondRounding(ours.Opening.Value.Amount);
        var isGone =
            facts.ValueDifference(portfolio) is { } closing && IsGone(facts, portfolio, last, opening, closing);
        return wasABreak && isGone ? opening : null;
    }

    private static bool UndoesFlow(MonthFacts facts, Portfolio portfolio, decimal lastDifference)
    {
        if (facts.Tolerances.IsRounding(lastDifference) || IsOnlyOfClosingDates(facts, portfolio))
        {
            return false;
        }

        return Math.Abs(lastDifference + facts.Bridges.FlowDifference(portfolio))
            <= Math.Abs(lastDifference) * FlowSlack;
    }

    // Both record a flow between their closes, and only count it in different months.
    private static bool IsOnlyOfClosingDates(MonthFacts facts, Portfolio portfolio)
    {
        decimal WithinBoth(IEnumerable<Flow> flows) =>
            flows
                .Where(flow => facts.Custodians.Period.Contains(flow.Date) && facts.Manager.Period.Contains(flow.Date))
                .Sum(flow => flow.Value.Amount);
        return facts.Tolerances.IsRounding(
            WithinBoth(facts.Custodians.Flows.Into(portfolio)) - WithinBoth(facts.Bridges.TheirFlows(portfolio))
        );
    }

    // The values may differ again for a new reason. Then it is last month's positions that must agree, since the same
    // fault can go by another cause a month later, or have moved whole into cash.
    private static bool IsGone(
        MonthFacts facts,
        Portfolio portfolio,
        OpenDifference? last,
        decimal opening,
        decimal closing
    )
    {
        if (last is not { Contributors.Count: > 0 })
        {
            return Math.Abs(closing) <= Math.Abs(opening) / 10;
        }

        var earlier = last.Contributors.Select(contributor => (contributor.Account, contributor.Security)).ToHashSet();
        var positions = facts.TalliesIn(portfolio).SelectMany(tally => tally.Kept);
        var stillDiffering = positions.Where(position => earlier.Contains((position.Account, position.Security)));
        var remaining = stillDiffering
            .SelectMany(position => position.Causes)
            .Sum(cause => Math.Abs(cause.Amount ?? 0));
        return Math.Abs(closing - opening) > Math.Abs(opening) / 10
            && remaining <= last.Contributors.Sum(contributor => Math.Abs(contributor.Amount)) / 10;
    }

    private static decimal? Effect(MonthFacts facts, Portfolio portfolio, Cause cause) =>
        facts.Bridges.Of(portfolio, ReturnBasis.Base)?.Steps.FirstOrDefault(step => step.Cause == cause)?.Amount;
}
