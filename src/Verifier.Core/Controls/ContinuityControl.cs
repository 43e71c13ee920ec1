using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>The custodians' books run on from last month: no value missing or restated, and the transactions explain each quantity.</summary>
internal static class ContinuityControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) => facts.Fund.WithAccounts.Select(portfolio => Check(facts, portfolio));

    private static Check Check(MonthFacts facts, Portfolio portfolio)
    {
        var books = facts.Custodians;
        List<Fault> faults =
        [
            .. CompletenessControl.Missing(facts, portfolio, books.Opening, FaultKind.NoOpeningValue),
            .. CompletenessControl.Missing(facts, portfolio, books.Closing, FaultKind.NoClosingValue),
            .. Restated(facts, portfolio),
        ];
        var broken = faults.Where(fault => fault.Kind != FaultKind.RestatedOpening).Select(fault => fault.Account).ToHashSet();
        var gaps = new List<(string Account, Gap Gap)>();
        foreach (var account in portfolio.Accounts.Where(account => !broken.Contains(account) && facts.Fund.IsOpenBetween(account, books.Span.Opening, books.Span.Closing)))
        {
            if (Roll(facts, account, faults) is { } gap)
            {
                gaps.Add((account, gap));
            }
        }

        if (faults.Count > 0)
        {
            return new Check(Control.Continuity, portfolio.Name, CheckStatus.Break) { Faults = [.. faults.Take(Results.Check.MostFaults)] };
        }

        return gaps is [var (_, first), ..]
            ? Results.Check.NotRun(Control.Continuity, portfolio.Name, gaps.Count == portfolio.Accounts.Count
                ? first
                : first with { Reason = $"{first.Reason} for {Say.List(gaps.Where(one => one.Gap == first).Select(one => one.Account))}" })
            : new Check(Control.Continuity, portfolio.Name, CheckStatus.Agreed);
    }

    private static IEnumerable<Fault> Restated(MonthFacts facts, Portfolio portfolio)
    {
        var (then, now) = (facts.Custodians.Opening, facts.Custodians.OpeningAsNowTold);
        var portfolios = facts.Fund.Above(portfolio).Prepend(portfolio).Select(one => (Holder: Holder.Portfolio(one.Name), Was: (decimal?)facts.Ours[one].Opening.Amount));
        return from one in portfolio.Accounts.Select(Holder.Account).Select(holder => (Holder: holder, Was: then.ValueOf(holder))).Concat(portfolios)
               let told = now.ValueOf(one.Holder)
               where told - one.Was is { } change && !facts.Tolerances.IsRounding(change)
               select new Fault(
                   FaultKind.RestatedOpening, one.Holder.Name, "", told, one.Was, now.ProviderOf(one.Holder),
                   $"This month's file values {one.Holder.Name} at {Say.Amount(told ?? 0)} on {Say.Date(then.Date)}; that month's own file had {Say.Amount(one.Was ?? 0)}.",
                   [.. now.OriginsOf(one.Holder), .. then.OriginsOf(one.Holder)]);
    }

    /// <summary>Adds a fault for each quantity that does not roll forward, and says what kept any from being tried.</summary>
    private static Gap? Roll(MonthFacts facts, string account, List<Fault> faults)
    {
        var books = facts.Custodians;
        var (first, last) = (books.Opening.Holdings.GetValueOrDefault(account), books.Closing.Holdings.GetValueOrDefault(account));
        bool Unlisted(Snapshot snapshot) =>
            !snapshot.Holdings.ContainsKey(account) && facts.Fund.IsOpen(account, snapshot.Date) && snapshot.ValueOf(Holder.Account(account)) != 0;
        if (Unlisted(books.Opening) || Unlisted(books.Closing))
        {
            return new Gap(Lack.Holdings, "the custodians sent no holdings");
        }

        if ((last ?? first) is not { } held)
        {
            return null;
        }

        if (!books.Trades.Covers(account, held.Source.Provider))
        {
            return new Gap(Lack.Transactions, "the custodians sent no transactions");
        }

        using PositionIndex opening = new(first), closing = new(last);
        var moves = books.Trades.Moving(account, held.Source.Basis).ToLookup(trade => held.Symbols.Number(trade.Security));
        var found = new List<Fault>();
        Gap? gap = null;
        foreach (var security in closing.Securities.Union(opening.Securities).Union(moves.Select(trades => trades.Key)))
        {
            var (before, after) = (opening.QuantityOf(security), closing.QuantityOf(security));
            var traded = moves.Contains(security) ? moves[security].Sum(trade => trade.Quantity) : 0;
            if (before + traded - after == 0)
            {
                continue;
            }

            var (was, position, name) = (opening.Find(security), closing.Find(security), held.Symbols[security]);
            var assetClass = (position ?? was)?.First.AssetClass ?? "";
            // Cash and accruals change without a transaction of their own.
            if (AssetClasses.IsCash(assetClass, name) || assetClass == AssetClasses.Accrual)
            {
                continue;
            }

            if (before is not { } opened || after is not { } closed)
            {
                gap = new Gap(Lack.Holdings, "the custodians' holdings lack quantities");
                continue;
            }

            found.Add(new Fault(
                FaultKind.QuantityRoll, account, name, closed, opened + traded, held.Source.Provider,
                $"{name} in {account} opened at {Say.Number(opened)} and its transactions come to {Say.Number(traded)}, but it closes at {Say.Number(closed)}.",
                [.. was?.Origins ?? [], .. moves[security].Select(trade => trade.Origin), .. position?.Origins ?? []]));
        }

        faults.AddRange(found.OrderBy(fault => fault.Security, StringComparer.Ordinal));
        return gap;
    }
}
