using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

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
            yield return new Remark(RemarkKind.NoFlows, "There is no file of flows from the custodians, so our returns assume that no money moved in or out.");
        }
        else if (books.WithoutFlows.Values.Distinct().ToList() is [_, ..] silent)
        {
            yield return new Remark(RemarkKind.NoFlows, $"There is no file of flows from {Say.List(silent)}, so our returns assume that no money moved in or out there.") { Subjects = silent };
        }
    }

    private static IEnumerable<Remark> AfterOwnClose(Snapshot close, IEnumerable<Flow> flows)
    {
        var closes = close.ProviderDates.GroupBy(one => one.Provider).ToDictionary(dates => dates.Key, dates => dates.Max(one => one.Date));
        return flows.Where(flow => closes.TryGetValue(flow.Provider, out var own) && flow.Date > own).Take(Caveats.MostOfAKind).Select(flow => new Remark(
            RemarkKind.FlowAfterClose,
            $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} is after the last value from {flow.Provider}, of {Say.Date(closes[flow.Provider])}. "
                + "It counts in that month though no closing value has it, which distorts that month's return and the next. Ask for a value of the later date.",
            closes[flow.Provider], flow.Date));
    }

    private static IEnumerable<Remark> BetweenCloses(MonthFacts facts)
    {
        var (ours, theirs) = (facts.Custodians.Span, facts.Manager.Span);
        var theirFlows = facts.Manager.Flows.IsDelivered ? facts.Manager.Flows : facts.Manager.LetterInItsOwnMonth;
        return facts.Custodians.Flows.All.Where(flow => !theirs.Contains(flow.Date)).Concat(theirFlows.All.Where(flow => !ours.Contains(flow.Date))).Take(Caveats.MostOfAKind).Select(flow =>
            new Remark(
                RemarkKind.FlowBetweenCloses,
                $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} lies between the parties' closes, so they count it in different months.",
                new[] { ours.Opening, ours.Closing, theirs.Opening, theirs.Closing }.Where(close => close < flow.Date).Max(), flow.Date));
    }

    // Before the first verified month there is no figure of ours that could lack one.
    private static IEnumerable<Remark> Late(MonthFacts facts) =>
        facts.Custodians.Flows.Backdated.Concat(facts.Manager.Letter.Backdated).Take(Caveats.MostOfAKind).Select(flow => new Remark(
            facts.Carry is null ? RemarkKind.Input : RemarkKind.LateFlow,
            $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} dated {Say.Date(flow.Date)} was not in last month's file, and is not in this month's returns. "
                + "If it is new, add it to its own month's file and run that month again.",
            flow.Date));
}
