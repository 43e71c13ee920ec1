using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

internal static class MonthRemarks
{
    public static IReadOnlyList<Remark> Of(MonthFacts facts, Delivery delivery) =>
    [
        .. ClosingDates(facts),
        .. Flows(facts.Custodians),
        .. facts.Fund.Portfolios.SelectMany(portfolio => facts.Ours[portfolio].Working.Notes.Select(note => new Remark(RemarkKind.Calculation, $"{portfolio.Name}: {note}"))),
        .. Inputs(facts, delivery).Select(text => new Remark(RemarkKind.Input, text)),
    ];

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
        foreach (var flow in books.Flows.All.Where(flow => closes.TryGetValue(flow.Provider, out var close) && flow.Date > close).Take(10))
        {
            yield return new Remark(
                RemarkKind.FlowAfterClose,
                $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} is after the last value from {flow.Provider}, of {Say.Date(closes[flow.Provider])}. "
                    + "It counts in this month though no closing value has it, which distorts this month's return and the next. Ask for a value of the later date.",
                closes[flow.Provider], flow.Date);
        }
    }

    private static IEnumerable<string> Inputs(MonthFacts facts, Delivery delivery)
    {
        foreach (var flow in facts.Custodians.Flows.Backdated.Concat(facts.Manager.Letter.Backdated).Take(10))
        {
            yield return $"{flow.Origin}: a flow of {Say.Amount(flow.Amount)} dated {Say.Date(flow.Date)} first appears now. "
                + "It is not in this month's figures, and its own month's file lacked it.";
        }

        var manager = facts.Manager;
        var unknown = manager.Returns.Select(quoted => quoted.Portfolio)
            .Concat(manager.Closing?.Holders.Where(holder => holder.IsPortfolio).Select(holder => holder.Name) ?? [])
            .Except(facts.Fund.Portfolios.Select(portfolio => portfolio.Name))
            .Union(manager.Weights.Select(quoted => quoted.Benchmark).Except(facts.Fund.Benchmarks.Select(benchmark => benchmark.Name))).ToList();
        if (unknown.Count > 0)
        {
            yield return $"The manager also states figures for {Say.List(unknown)}. The fund file has no such name, so they were not checked.";
        }

        if (manager.Closing is null && delivery.From(Party.Manager).Current.Any(book => book.Source.Kind is InputKind.Holdings or InputKind.Values))
        {
            yield return $"The manager's files have no value in the month's last {MonthEnds.Window} days.";
        }

        foreach (var remark in delivery.Current.SelectMany(book => book.Remarks.Select(remark => $"{book.File}: {remark}")))
        {
            yield return remark;
        }
    }
}
