using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// What a step adds to the figures of a return, as Modified Dietz takes them. For a correction it is the opposite of
/// the custodians' error.
/// </summary>
internal sealed record DietzTerms(decimal Opening, decimal Flows, decimal WeightedFlows, decimal Closing)
{
    public decimal? Pct =>
        Opening + WeightedFlows == 0 ? null : 100 * (Closing - Opening - Flows) / (Opening + WeightedFlows);

    public DietzTerms Plus(DietzTerms other) =>
        new(Opening + other.Opening, Flows + other.Flows, WeightedFlows + other.WeightedFlows, Closing + other.Closing);

    public static DietzTerms Of(Shift shift, ReturnInputs inputs)
    {
        var (period, timing) = (new ValuationPeriod(inputs.Opening.Date, inputs.Closing.Date), inputs.Timing);
        var flows = shift.Flows.Where(flow => period.Contains(timing.DayOf(flow.Date))).ToList();
        var weighted = flows.Sum(flow => flow.Amount * period.WeightOf(timing.WeightedFrom(flow, lastValuation: null)));
        return new(shift.Opening, flows.Sum(flow => flow.Amount), Rounding.To(weighted, 6), shift.Closing);
    }
}

/// <summary>One error of the custodians put right. With no exception it is the sum of the smallest.</summary>
internal sealed record Correction(string Exception, DietzTerms Terms);

/// <summary>From our return for a portfolio to the corrected one, an error at a time.</summary>
internal sealed record CorrectionBridge(
    PortfolioId Portfolio,
    DietzTerms AsTheyStand,
    IReadOnlyList<Correction> Corrections
)
{
    private const int MostListed = 100;
    private const decimal LeastStepBp = 0.000_001m;

    /// <summary>
    /// What the portfolio's own method makes of the corrections, beyond Modified Dietz. Null if that is nothing.
    /// </summary>
    public decimal? ByMethodBp(Conclusion? conclusion)
    {
        var byDietz = Corrections.Aggregate(AsTheyStand, (sum, one) => sum.Plus(one.Terms)).Pct - AsTheyStand.Pct;
        var beyond = (conclusion?.CorrectedPct - conclusion?.OursPct - (byDietz ?? 0)) * 100;
        return Math.Abs(beyond ?? 0) < LeastStepBp ? null : beyond;
    }

    /// <summary>Null where there is nothing to correct, or no return.</summary>
    public static CorrectionBridge? Of(MonthFacts facts, Portfolio portfolio, IEnumerable<DraftException> all)
    {
        var family = facts.Fund.Family(portfolio).Select(member => member.Name).ToHashSet();
        var errors = all.Where(draft => family.Contains(draft.Item.Portfolio) && !draft.OurError.IsNone)
            .OrderByDescending(draft => draft.Item.Size)
            .ThenBy(draft => draft.Item.Id, StringComparer.Ordinal)
            .ToList();
        var (inputs, working) = (facts.Ours[portfolio].Inputs, facts.Ours[portfolio].Working);
        if (errors.Count == 0 || working.Pct.Value is null)
        {
            return null;
        }

        Correction Putting(string id, Shift error) => new(id, DietzTerms.Of(error.Negated, inputs));
        var corrections = errors.Take(MostListed).Select(draft => Putting(draft.Item.Id, draft.OurError)).ToList();
        if (errors.Count > MostListed)
        {
            corrections.Add(Putting("", Shift.Sum(errors.Skip(MostListed).Select(draft => draft.OurError))));
        }

        var whole = new Shift(inputs.Opening.Amount, inputs.Closing.Amount, [.. inputs.EarlierFlows, .. inputs.Flows]);
        return new(portfolio.Name, DietzTerms.Of(whole, inputs), corrections);
    }
}
