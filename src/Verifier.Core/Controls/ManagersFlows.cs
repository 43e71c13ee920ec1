using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>The manager's own flows against the custodians'.</summary>
internal sealed class ManagersFlows(MonthFacts facts)
{
    private readonly Dictionary<PortfolioId, IReadOnlyList<FlowDifference>> known = [];

    private FlowBook Theirs => facts.Manager.Flows;

    private FlowBook Ours => facts.Custodians.Flows;

    public Gap? WhyNotCompared(Portfolio portfolio)
    {
        if (!Theirs.IsDelivered)
        {
            return new Gap(MissingInput.Flows, new ManagerSentNoFlows());
        }

        if (!Ours.IsDelivered)
        {
            return new Gap(MissingInput.CustodianFigure, new NoFlowsFile());
        }

        return Theirs.IsOnlyToldAbove(portfolio) || Ours.IsOnlyToldAbove(portfolio)
            ? new Gap(MissingInput.Flows, new FlowsNotByPortfolio())
            : null;
    }

    public List<Flow> OursInto(Portfolio portfolio) => Comparable(Ours.Into(portfolio), Theirs.Into(portfolio));

    public List<Flow> TheirsInto(Portfolio portfolio) => Comparable(Theirs.Into(portfolio), Ours.Into(portfolio));

    public IReadOnlyList<FlowDifference> DifferencesIn(Portfolio portfolio)
    {
        if (!known.TryGetValue(portfolio.Name, out var found))
        {
            found = known[portfolio.Name] = WhyNotCompared(portfolio) is null
                ? FlowCauses.Between(facts.Tolerances, facts.Market, OursInto(portfolio), TheirsInto(portfolio))
                : [];
        }

        return found;
    }

    // Left out are flows between the two parties' closes, and moves within the portfolio. Both count in the return.
    private List<Flow> Comparable(IReadOnlyList<Flow> flows, IReadOnlyList<Flow> others)
    {
        var inBoth = flows
            .Where(flow => facts.Custodians.Period.Contains(flow.Date) && facts.Manager.Period.Contains(flow.Date))
            .ToList();
        var moves = inBoth.FindAll(flow => flow.Type is FlowType.Internal or FlowType.InKind);
        var rounding = facts.Tolerances.Amount;
        var netted = facts.Tolerances.IsRounding(moves.Sum(flow => flow.Value.Amount))
            ? moves
            : Offsets.InPairs(moves, flow => flow.Value.Amount, _ => rounding / 2);

        // The other side may have the same moves, and no type for them.
        var untyped = others
            .Where(flow => flow.Type == FlowType.Transfer)
            .Select(flow => (flow.Date, flow.Value.Amount))
            .ToHashSet();
        return [.. inBoth.Except(netted.Where(flow => !untyped.Contains((flow.Date, flow.Value.Amount))))];
    }
}

[StoredAs("manager-sent-no-flows")]
internal sealed record ManagerSentNoFlows : Finding;

[StoredAs("flows-not-by-portfolio")]
internal sealed record FlowsNotByPortfolio : Finding;
