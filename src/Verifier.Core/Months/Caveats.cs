using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>What the month's figures rest on that the Ministry must know, though no control turns on it.</summary>
internal static class Caveats
{
    private const int MostOfAKind = 10;

    public static IEnumerable<Remark> Of(MonthFacts facts, IReadOnlyList<Check> checks) =>
    [
        .. ClosingDates(facts),
        .. Flows(facts.Custodians),
        .. FlowsBetweenCloses(facts),
        .. UnknownNames(facts),
        .. Capital(facts),
        // Holidays make these common, so they are told only where they may explain something.
        .. checks.Any(RestsOnTheMarket) ? MarketDates(facts) : [],
    ];

    private static bool RestsOnTheMarket(Check check) =>
        check.Status is CheckStatus.Break or CheckStatus.Noted
        && (check.Control is Control.BenchmarkReturn or Control.IndexDivergence || check.Causes.Any(step => step.Cause == Cause.Basket));

    private static IEnumerable<Remark> ClosingDates(MonthFacts facts)
    {
        var dates = facts.Custodians.Closing.ProviderDates.Union(facts.Manager.Closing?.ProviderDates ?? [])
            .OrderBy(one => one.Date).ThenBy(one => one.Provider, StringComparer.Ordinal).ToList();
        if (MonthEnds.BusinessDayBetween(dates[0].Date, dates[^1].Date))
        {
            yield return new Remark(
                RemarkKind.ClosingDatesDiffer,
                $"The parties date the close differently, with a business day between: {Say.List(dates.Select(one => $"{one.Provider} {Say.Date(one.Date)}"))}.",
                dates[0].Date, dates[^1].Date);
        }
    }

    private static IEnumerable<Remark> Flows(CustodianBooks books)
    {
        if (!books.Flows.IsDelivered)
        {
            yield return new Remark(RemarkKind.NoFlows, "There is no file of flows from the custodians, so our returns assume that no money moved in or out.");
        }

        var closes = books.Closing.ProviderDates.GroupBy(one => one.Provider).ToDictionary(dates => dates.Key, dates => dates.Max(one => one.Date));
        foreach (var flow in books.Flows.All.Where(flow => closes.TryGetValue(flow.Provider, out var close) && flow.Date > close).Take(MostOfAKind))
        {
            yield return new Remark(
                RemarkKind.FlowAfterClose,
                $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} is after the last value from {flow.Provider}, of {Say.Date(closes[flow.Provider])}. "
                    + "It counts in this month though no closing value has it, which distorts this month's return and the next. Ask for a value of the later date.",
                closes[flow.Provider], flow.Date);
        }
    }

    private static IEnumerable<Remark> FlowsBetweenCloses(MonthFacts facts)
    {
        var (ours, theirs) = (facts.Custodians.Span, facts.Manager.Span);
        var theirFlows = facts.Manager.Flows.IsDelivered ? facts.Manager.Flows : facts.Manager.LetterInItsOwnMonth;
        return facts.Custodians.Flows.All.Where(flow => !theirs.Contains(flow.Date)).Concat(theirFlows.All.Where(flow => !ours.Contains(flow.Date))).Take(MostOfAKind).Select(flow =>
            new Remark(
                RemarkKind.FlowBetweenCloses,
                $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} lies between the parties' closes, so they count it in different months.",
                new[] { ours.Opening, ours.Closing, theirs.Opening, theirs.Closing }.Where(close => close < flow.Date).Max(), flow.Date));
    }

    private static IEnumerable<Remark> UnknownNames(MonthFacts facts)
    {
        var manager = facts.Manager;
        var unknown = manager.Returns.Select(quoted => quoted.Portfolio)
            .Concat(manager.Closing?.Holders.Where(holder => holder.IsPortfolio).Select(holder => holder.Name) ?? [])
            .Except(facts.Fund.Portfolios.Select(portfolio => portfolio.Name))
            .Union(manager.Weights.Select(quoted => quoted.Benchmark).Except(facts.Fund.Benchmarks.Select(benchmark => benchmark.Name))).ToList();
        if (unknown.Count > 0)
        {
            yield return new Remark(RemarkKind.UnknownNames, $"The manager also states figures for {Say.List(unknown)}. The fund file has no such name, so they were not checked.")
            {
                Subjects = unknown,
            };
        }
    }

    private static IEnumerable<Remark> Capital(MonthFacts facts)
    {
        foreach (var portfolio in facts.Fund.Portfolios)
        {
            var working = facts.Ours[portfolio].Working;
            if (working.HasThinCapital)
            {
                yield return new Remark(RemarkKind.ThinCapital, $"{portfolio.Name}: nearly all of its capital came or went in the month, so a small amount can move its return far.")
                {
                    Subjects = [portfolio.Name],
                };
            }

            if (working.Pieces is [var first, ..] && new Span(first.Span.Opening, working.Pieces[^1].Span.Closing) is var held && held != facts.Custodians.Span
                && (portfolio.Benchmark is not null || facts.Ours.Basket is not null))
            {
                yield return new Remark(
                    RemarkKind.PartOfMonth,
                    $"{portfolio.Name}: its return is from {Say.Date(held.Opening)} to {Say.Date(held.Closing)}, but a benchmark and the basket cover the whole month.",
                    held.Opening, held.Closing)
                { Subjects = [portfolio.Name] };
            }
        }
    }

    private static IEnumerable<Remark> MarketDates(MonthFacts facts)
    {
        var span = facts.Custodians.Span;
        var oldestFirst = facts.Market.StandIns.Where(one => one.Wanted == span.Opening || one.Wanted == span.Closing).OrderByDescending(one => Period.DaysBetween(one.Found, one.Wanted));
        foreach (var (what, wanted, found) in oldestFirst.Take(MostOfAKind))
        {
            yield return new Remark(RemarkKind.EarlierMarketData, $"The {what} used for {Say.Date(wanted)} is of {Say.Date(found)}.", found, wanted);
        }

        foreach (var close in new[] { span.Closing, span.Opening }.Where(close => MonthEnds.BusinessDayBetween(close, close.ToYearMonth().LastDay())))
        {
            yield return new Remark(
                RemarkKind.EarlyClose, $"The custodians closed {Say.Month(close.ToYearMonth())} on {Say.Date(close)}, before its last weekday. Our levels and rates are of that day too.", close);
        }
    }
}
