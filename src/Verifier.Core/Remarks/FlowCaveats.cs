using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

/// <summary>Flows that are not reported, are reported late, or fall between two closes.</summary>
internal static class FlowCaveats
{
    public static IEnumerable<Remark> Of(MonthFacts facts)
    {
        var books = facts.Custodians;
        return
        [
            .. Unreported(books),
            .. AfterOwnClose(books.Closing, books.Flows.All),
            .. AfterOwnClose(books.Opening, books.Flows.LastMonth),
            .. BetweenCloses(facts),
            .. Late(facts),
        ];
    }

    private static IEnumerable<Remark> Unreported(CustodianBooks books)
    {
        if (!books.Flows.IsDelivered)
        {
            yield return new Remark(RemarkKind.NoFlows, new NoFlowsAssumed());
        }
        else if (books.WithoutFlows.Values.Distinct().ToList() is [_, ..] silent)
        {
            yield return new Remark(RemarkKind.NoFlows, new NoFlowsAssumedAt(silent)) { Subjects = silent };
        }
    }

    private static IEnumerable<Remark> AfterOwnClose(Snapshot snapshot, IEnumerable<Flow> flows)
    {
        var closes = snapshot
            .ProviderDates.GroupBy(one => one.Provider, one => one.Date)
            .ToDictionary(dates => dates.Key, dates => dates.Max());
        var after = flows.Where(flow => closes.TryGetValue(flow.Provider, out var close) && flow.Date > close);
        var remarks =
            from flow in after.Take(Caveats.MostOfAKind)
            let close = closes[flow.Provider]
            select new Remark(
                RemarkKind.FlowAfterClose,
                new FlowAfterClose(Cite(flow), flow.Provider, close),
                close,
                flow.Date
            );
        return remarks;
    }

    private static IEnumerable<Remark> BetweenCloses(MonthFacts facts)
    {
        var (ours, theirs) = (facts.Custodians.Period, facts.Manager.Period);
        var theirFlows = facts.Manager.Flows.IsDelivered ? facts.Manager.Flows : facts.Manager.LetterInItsOwnMonth;
        var onlyInOurMonth = facts.Custodians.Flows.All.Where(flow => !theirs.Contains(flow.Date));
        var onlyInTheirMonth = theirFlows.All.Where(flow => !ours.Contains(flow.Date));
        LocalDate[] closes = [ours.Opening, ours.Closing, theirs.Opening, theirs.Closing];
        var remarks =
            from flow in onlyInOurMonth.Concat(onlyInTheirMonth).Take(Caveats.MostOfAKind)
            let closeBefore = closes.Where(close => close < flow.Date).Max()
            select new Remark(RemarkKind.FlowBetweenCloses, new FlowBetweenCloses(Cite(flow)), closeBefore, flow.Date);
        return remarks;
    }

    private static IEnumerable<Remark> Late(MonthFacts facts)
    {
        // Before the first verified month there is no figure of ours that could lack one.
        var kind = facts.BroughtForward is null ? RemarkKind.Input : RemarkKind.LateFlow;
        var late = facts.Custodians.Flows.Backdated.Concat(facts.Manager.Letter.Backdated);
        return late.Take(Caveats.MostOfAKind).Select(flow => new Remark(kind, new LateFlow(Cite(flow)), flow.Date));
    }

    private static CitedFlow Cite(Flow flow) => new(flow.Origin, flow.Value.Amount, flow.Date);
}

[StoredAs("no-flows-assumed")]
internal sealed record NoFlowsAssumed : Finding;

[StoredAs("no-flows-assumed-at", "providers")]
internal sealed record NoFlowsAssumedAt(IReadOnlyList<string> Providers) : Finding;

[StoredAs("cited-flow", "origin", "amount", "date")]
internal sealed record CitedFlow(Origin Origin, decimal Amount, LocalDate Date) : Finding;

[StoredAs("flow-after-close", "flow", "provider", "close")]
internal sealed record FlowAfterClose(CitedFlow Flow, string Provider, LocalDate Close) : Finding;

[StoredAs("flow-between-closes", "flow")]
internal sealed record FlowBetweenCloses(CitedFlow Flow) : Finding;

[StoredAs("late-flow", "flow")]
internal sealed record LateFlow(CitedFlow Flow) : Finding;
