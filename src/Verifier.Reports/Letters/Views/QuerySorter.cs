using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>Decides whom to ask about each break: the party that the evidence points to, and else both.</summary>
internal sealed class QuerySorter
{
    private static readonly Party[] Sides = [Party.Custodian, Party.Manager];

    private readonly Findings findings;
    private readonly Correspondence correspondence;
    private readonly SortedDictionary<string, QueryView> queries = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> custodians = [];

    private QuerySorter(Findings findings, Correspondence correspondence)
    {
        (this.findings, this.correspondence) = (findings, correspondence);
        var known = findings.Positions.Where(position => position.Ours.Count > 0).Select(position => (position.Account, position.Ours[0].Provider))
            .Concat(findings.Portfolios.SelectMany(portfolio => portfolio.Flows).Where(flow => !flow.Holder.IsPortfolio).Select(flow => (flow.Holder.Name, flow.Provider)));
        foreach (var (account, provider) in known)
        {
            custodians.TryAdd(account, provider);
        }
    }

    public static IReadOnlyList<QueryView> Of(Findings findings, Correspondence correspondence)
    {
        if (findings.Status != MonthStatus.Break)
        {
            return [];
        }

        var sorter = new QuerySorter(findings, correspondence);
        sorter.SortHoldings();
        foreach (var portfolio in findings.Portfolios)
        {
            sorter.SortFlows(portfolio);
        }

        sorter.SortFaults();
        foreach (var check in findings.Checks.Where(check => check is { Status: CheckStatus.Break, IsProvisional: false }))
        {
            sorter.SortFigure(check);
        }

        return [.. sorter.queries.Values];
    }

    private void SortHoldings()
    {
        var portfolios = findings.Portfolios.Select(portfolio => portfolio.Portfolio.Name).Where(name => PortfolioView.ValueMatters(findings, name)).ToHashSet();
        var soleProviders = Sides.ToDictionary(side => side, side => SoleProvider(side, InputKind.Holdings));
        foreach (var position in findings.Positions.Where(position => portfolios.Contains(position.Portfolio)))
        {
            foreach (var side in Sides)
            {
                List<Cause> causes = [.. position.Causes.Where(cause => IsAskedOf(side, cause)).Select(cause => cause.Cause)];
                var lots = causes.Count == 0 ? [] : side == Party.Custodian ? position.Ours : position.Theirs;
                foreach (var lot in lots)
                {
                    Add(lot.Provider, () => new(causes, position.Account, lot.Security, lot.Quantity, lot.Price, lot.Accrued, lot.Rate, lot.Value, lot.Origin.ToString()));
                }

                // What a side lacks is named to it only where the evidence is against that side.
                if (lots.Count == 0 && position.Causes.Any(cause => cause.Party == side && IsAskedOf(side, cause))
                    && ((side == Party.Custodian ? custodians.GetValueOrDefault(position.Account) : null) ?? soleProviders[side]) is { } provider)
                {
                    Add(provider, () => new(causes, position.Account, position.Security, null, null, null, null, null, null));
                }
            }
        }

        var lacking = findings.Positions.Where(position => position.Causes is [{ Cause: Cause.MissingAccount, Party: Party.Manager }]).Select(position => position.Account);
        if (SoleProvider(Party.Manager, InputKind.Holdings, InputKind.Values) is { } manager)
        {
            foreach (var account in lacking.Distinct())
            {
                To(manager).Faults.Add(new(FaultKind.NoClosingValue, account, "", null, []));
            }
        }
    }

    private static bool IsAskedOf(Party side, PositionCause cause) =>
        !cause.IsExpected && cause.Cause is not (Cause.Unexplained or Cause.MissingAccount) && (cause.Party ?? side) == side;

    private void Add(string provider, Func<HoldingQuery> row)
    {
        var query = To(provider);
        if (query.Holdings.Count < Core.Causes.CauseTally.MostOfAProvider)
        {
            query.Holdings.Add(row());
        }
        else
        {
            query.MoreHoldings++;
        }
    }

    private void SortFlows(PortfolioMonth portfolio)
    {
        foreach (var (difference, side) in portfolio.Transfers.SelectMany(difference => Sides.Where(side => (difference.Party ?? side) == side).Select(side => (difference, side))))
        {
            var flows = side == Party.Custodian ? difference.Ours : difference.Theirs;
            var rows = flows.Select(flow => (flow.Provider, Row: new FlowQuery(difference.Cause, flow.Date, flow.Holder.Name, flow.Amount, flow.Origin.ToString()))).ToList();
            if (flows.Count == 0 && SoleProvider(side, side == Party.Custodian ? InputKind.Flows : InputKind.Transfers) is { } lacking)
            {
                rows.Add((lacking, new FlowQuery(difference.Cause, difference.Date, portfolio.Portfolio.Name, null, null)));
            }

            foreach (var (provider, row) in rows.Where(one => !To(one.Provider).Flows.Contains(one.Row)))
            {
                To(provider).Flows.Add(row);
            }
        }
    }

    private void SortFaults()
    {
        var faults = findings.Checks.Where(check => check.Control is Control.Completeness or Control.Continuity).SelectMany(check => check.Faults);
        foreach (var fault in faults.DistinctBy(fault => (fault.Kind, fault.Account, fault.Security, fault.Provider)))
        {
            if ((fault.Provider.Length > 0 ? fault.Provider : SoleProvider(Party.Custodian, InputKind.Holdings, InputKind.Values)) is { } provider)
            {
                To(provider).Faults.Add(new(fault.Kind, fault.Account, fault.Security, fault.Found, Sources(provider, fault.Evidence)));
            }
        }
    }

    private void SortFigure(Check check)
    {
        var isOpen = check.Causes.Any(cause => cause.Cause is Cause.Unexplained or Cause.NotReproducible or Cause.Method or Cause.Basket
            && Math.Abs(cause.Amount) > (check.Control == Control.MarketValue ? findings.Tolerances.Amount : check.Limit / 2));
        var isOwn = check.Control != Control.MarketValue || findings.Positions.Any(position => position.Portfolio == check.Subject && position.Causes is [{ Cause: Cause.Unexplained }]);
        if (isOpen && isOwn && check.Evidence.Select(ProviderOf).FirstOrDefault() is { } manager)
        {
            To(manager).Figures.Add(new(check.Control, check.Subject, check.Basis, check.Theirs, Sources(manager, check.Evidence)));
        }

        foreach (var fault in check.Control == Control.BenchmarkWeight ? check.Faults : [])
        {
            if ((fault.Evidence.Select(ProviderOf).FirstOrDefault() ?? SoleProvider(Party.Manager, InputKind.Weights)) is { } provider)
            {
                To(provider).Figures.Add(new(check.Control, $"{check.Subject}, {fault.Account}", null, fault.Expected, Sources(provider, fault.Evidence)));
            }
        }

        if (check.Control == Control.IndexDivergence)
        {
            var accounts = findings.Portfolios.First(portfolio => portfolio.Portfolio.Name == check.Subject).Portfolio.Accounts;
            var holders = accounts.Select(custodians.GetValueOrDefault).Append(SoleProvider(Party.Custodian, InputKind.Holdings, InputKind.Values));
            foreach (var custodian in holders.OfType<string>().Distinct())
            {
                To(custodian).Figures.Add(new(check.Control, check.Subject, null, null, []));
            }
        }
    }

    private List<string> Sources(string provider, IEnumerable<Origin> evidence) =>
        [.. evidence.Where(origin => ProviderOf(origin) == provider).Take(3).Select(origin => origin.ToString())];

    private string? ProviderOf(Origin origin) => findings.Inputs.FirstOrDefault(input => input.File == origin.File)?.Source.Provider;

    /// <summary>None where several could be meant: a question to the wrong one would tell it of another's account.</summary>
    private string? SoleProvider(Party party, params InputKind[] kinds) =>
        findings.Inputs.Select(input => input.Source).Where(source => source.Party == party && kinds.Contains(source.Kind))
            .Select(source => source.Provider).Distinct().ToList() is [var only] ? only : null;

    private QueryView To(string provider) =>
        queries.TryGetValue(provider, out var query) ? query : queries[provider] = new(findings, provider, correspondence);
}
