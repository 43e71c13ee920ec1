using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>Every open account is valued, no other is, and nothing in the files lies outside the portfolios.</summary>
internal static class CompletenessControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) => facts.Fund.WithAccounts.Select(portfolio => Check(facts, portfolio)).Concat(Strays(facts));

    /// <summary>Whether the custodians value the portfolio, or a parent, without saying anything of its accounts.</summary>
    public static bool IsValuedAsAWhole(Fund fund, Snapshot snapshot, Portfolio portfolio) =>
        !portfolio.Accounts.Any(snapshot.Mentions) && snapshot.ValueOf(Holder.Portfolio(portfolio.Name)) is not null
        && portfolio.Accounts.Any(account => fund.IsOpen(account, snapshot.Date));

    public static IEnumerable<Fault> Missing(MonthFacts facts, Portfolio portfolio, Snapshot snapshot, FaultKind kind) =>
        IsValuedAsAWhole(facts.Fund, snapshot, portfolio)
            ? []
            : portfolio.Accounts.Where(account => facts.Fund.IsOpen(account, snapshot.Date) && !snapshot.Mentions(account)).Select(account => new Fault(
                kind, account, "", null, null, CustodianOf(facts, Holder.Account(account)), $"No custodian has a value for {account} on {Say.Date(snapshot.Date)}.", []));

    private static Check Check(MonthFacts facts, Portfolio portfolio)
    {
        var closing = facts.Custodians.Closing;
        List<Fault> faults =
        [
            .. Missing(facts, portfolio, closing, FaultKind.NoClosingValue),
            .. from account in portfolio.Accounts
               let holder = Holder.Account(account)
               where !facts.Fund.IsOpen(account, closing.Date) && closing.Mentions(account) && closing.ValueOf(holder) != 0
               select new Fault(
                   FaultKind.ValueWhileNotOpen, account, "", closing.ValueOf(holder), 0, closing.ProviderOf(holder),
                   $"{account} is not open on {Say.Date(closing.Date)}, but is not empty.", closing.OriginsOf(holder)),
        ];
        return faults.Count > 0 ? new Check(Control.Completeness, portfolio.Name, CheckStatus.Break) { Faults = faults }
            : IsValuedAsAWhole(facts.Fund, closing, portfolio)
                ? Results.Check.NotRun(Control.Completeness, portfolio.Name, new Gap(Lack.CustodianFigure, "the custodians value the portfolio as a whole, not by account"))
            : facts.Ours[portfolio].ClosingValue.Gap is { } gap ? Results.Check.NotRun(Control.Completeness, portfolio.Name, gap)
            : new Check(Control.Completeness, portfolio.Name, CheckStatus.Agreed);
    }

    private static IEnumerable<Check> Strays(MonthFacts facts)
    {
        var (fund, custodians, manager) = (facts.Fund, facts.Custodians, facts.Manager);
        var known = fund.Accounts.Select(Holder.Account).Concat(fund.Portfolios.Select(portfolio => Holder.Portfolio(portfolio.Name))).ToHashSet();
        IEnumerable<Fault> Valued(Snapshot? snapshot, Func<Holder, bool> matters) =>
            snapshot?.Holders.Where(holder => !known.Contains(holder) && matters(holder))
                .Select(holder => Stray(fund, holder, "a value", snapshot.ValueOf(holder), snapshot.ProviderOf(holder), snapshot.OriginsOf(holder))) ?? [];

        // The manager may state values for portfolios of its own that are not ours to verify.
        return Valued(custodians.Closing, _ => true).Concat(Valued(manager.Closing, holder => !holder.IsPortfolio))
            .Concat(custodians.Flows.All.Concat(manager.Letter.All).Where(flow => !known.Contains(flow.Holder))
                .Select(flow => Stray(fund, flow.Holder, "a flow", flow.Amount, flow.Provider, [flow.Origin])))
            .Concat(custodians.Trades.All.DistinctBy(trade => trade.Account).Where(trade => !known.Contains(Holder.Account(trade.Account)) && !custodians.Closing.Mentions(trade.Account))
                .Select(trade => Stray(fund, Holder.Account(trade.Account), "a transaction", null, custodians.Trades.ProviderOf(trade) ?? "A custodian", [trade.Origin])))
            .GroupBy(fault => fault.Account).OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => new Check(Control.Completeness, fund.WithAccounts.Any(portfolio => portfolio.Name == same.Key) ? $"account {same.Key}" : same.Key, CheckStatus.Break)
            {
                Faults = [.. same],
            });
    }

    private static Fault Stray(Fund fund, Holder holder, string what, decimal? amount, string provider, IReadOnlyList<Origin> evidence)
    {
        var alike = fund.Accounts.FirstOrDefault(account => account != holder.Name && account.TrimStart('0') == holder.Name.TrimStart('0'));
        return new Fault(
            FaultKind.InNoPortfolio, holder.Name, "", amount, null, provider,
            $"{provider} has {what}{(amount is { } shown ? " of " + Say.Amount(shown) : "")} for {holder.Name}, which is in no portfolio of the fund file."
                + (alike is null ? "" : $" It may be {alike}: spreadsheets drop leading zeros."),
            evidence);
    }

    private static string CustodianOf(MonthFacts facts, Holder account) =>
        facts.Custodians.Closing.ProviderOf(account) is { Length: > 0 } provider ? provider : facts.Custodians.Opening.ProviderOf(account);
}
