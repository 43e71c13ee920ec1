using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Queries;

/// <summary>Decides whom to ask about each break: the party that the evidence points to, and else both.</summary>
internal sealed class QuerySorter
{
    private const int MostOrigins = 3;
    private static readonly Party[] Sides = [Party.Custodian, Party.Manager];

    private readonly Findings findings;
    private readonly Providers providers;
    private readonly SortedDictionary<string, Query> queries = new(StringComparer.Ordinal);

    private QuerySorter(Findings findings) => (this.findings, providers) = (findings, new Providers(findings));

    public static IReadOnlyList<Query> Of(Findings findings)
    {
        if (findings.Status != MonthStatus.Break)
        {
            return [];
        }

        var sorter = new QuerySorter(findings);
        sorter.AskAboutPositions();
        sorter.AskAboutMissingAccounts();
        sorter.AskAboutTransfers();
        sorter.AskAboutFaults();
        sorter.AskAboutFigures();
        return [.. sorter.queries.Values];
    }

    private static bool MayBeWrong(Party side, Party? atFault) => atFault is null || atFault == side;

    private static bool IsAskedOf(Party side, PositionCause cause) =>
        !cause.IsExpected
        && cause.Cause is not (Cause.Unexplained or Cause.MissingAccount)
        && MayBeWrong(side, cause.Party);

    private void AskAboutPositions()
    {
        var names = findings.Portfolios.Select(month => month.Portfolio.Name);
        var inQuestion = names.Where(name => Materiality.ValueMatters(findings, name)).ToHashSet();
        foreach (var position in findings.Positions.Where(position => inQuestion.Contains(position.Portfolio)))
        {
            AskAbout(position, Party.Custodian, position.Ours);
            AskAbout(position, Party.Manager, position.Theirs);
        }
    }

    private void AskAbout(PositionDifference position, Party side, IReadOnlyList<HoldingsRow> rows)
    {
        var asked = position.Causes.Where(cause => IsAskedOf(side, cause)).ToList();
        if (asked.Count == 0)
        {
            return;
        }

        List<Cause> causes = [.. asked.Select(cause => cause.Cause)];
        foreach (var row in rows)
        {
            To(row.Provider).Add(new HoldingQuestion(causes, position.Account, row.Security, row));
        }

        // What a side lacks is named to it only where the evidence is against that side.
        if (rows.Count > 0 || asked.All(cause => cause.Party != side))
        {
            return;
        }

        var custodian = side == Party.Custodian ? providers.CustodianOf(position.Account) : null;
        if ((custodian ?? providers.Sole(side, InputKind.Holdings)) is { } provider)
        {
            To(provider).Add(new HoldingQuestion(causes, position.Account, position.Security, Row: null));
        }
    }

    private void AskAboutMissingAccounts()
    {
        if (providers.SoleValuer(Party.Manager) is not { } manager)
        {
            return;
        }

        var lacking = findings.Positions.Where(position =>
            position.Causes is [{ Cause: Cause.MissingAccount, Party: Party.Manager }]
        );
        foreach (var account in lacking.Select(position => position.Account).Distinct())
        {
            To(manager).Faults.Add(new(FaultKind.NoClosingValue, account.Code, SecurityId.None, null, []));
        }
    }

    private void AskAboutTransfers()
    {
        foreach (var month in findings.Portfolios)
        {
            foreach (var difference in month.Transfers)
            {
                foreach (var side in Sides.Where(side => MayBeWrong(side, difference.Party)))
                {
                    AskAbout(difference, side, month.Portfolio);
                }
            }
        }
    }

    private void AskAbout(FlowDifference difference, Party side, Portfolio portfolio)
    {
        var flows = side == Party.Custodian ? difference.Ours : difference.Theirs;
        foreach (var flow in flows)
        {
            AskOnce(flow.Provider, new(difference.Cause, flow.Date, flow.Holder.Name, flow.Value.Amount, flow.Origin));
        }

        var kind = side == Party.Custodian ? InputKind.Flows : InputKind.Transfers;
        if (flows.Count == 0 && providers.Sole(side, kind) is { } provider)
        {
            AskOnce(provider, new(difference.Cause, difference.Date, portfolio.Name.Code, null, null));
        }
    }

    // A parent's differences repeat its children's.
    private void AskOnce(string provider, FlowQuestion question)
    {
        if (!To(provider).Flows.Contains(question))
        {
            To(provider).Flows.Add(question);
        }
    }

    private void AskAboutFaults()
    {
        var faults = findings.Checks.Where(check => check.ProvesCustodians).SelectMany(check => check.Faults);
        foreach (var fault in faults.DistinctBy(fault => (fault.Kind, fault.Name, fault.Security, fault.Provider)))
        {
            var provider = fault.Provider.Length > 0 ? fault.Provider : providers.SoleValuer(Party.Custodian);
            if (provider is not null)
            {
                To(provider)
                    .Faults.Add(
                        new(fault.Kind, fault.Name, fault.Security, fault.Found, OwnRows(provider, fault.Evidence))
                    );
            }
        }
    }

    private void AskAboutFigures()
    {
        var firmBreaks = findings.Checks.Where(check => check is { Status: CheckStatus.Break, IsProvisional: false });
        foreach (var check in firmBreaks)
        {
            AskForWorking(check);
            if (check.Control == Control.BenchmarkWeight)
            {
                AskAboutWeights(check);
            }
            else if (check.Control == Control.IndexDivergence)
            {
                AskCustodiansOfPortfolio(check);
            }
        }
    }

    private void AskForWorking(Check check)
    {
        // What a parent's value leaves unexplained may all be its children's.
        var isOwn =
            check.Control != Control.MarketValue
            || findings.Positions.Any(position =>
                check.IsAbout(position.Portfolio) && position.Causes is [{ Cause: Cause.Unexplained }]
            );
        var manager = check.Evidence.Select(providers.Of).FirstOrDefault();
        if (isOwn && manager is not null && Materiality.NeedsManagersWorking(check, findings.Tolerances))
        {
            To(manager)
                .Figures.Add(
                    new(check.Control, check.Subject, check.Basis, null, check.Theirs, OwnRows(manager, check.Evidence))
                );
        }
    }

    private void AskAboutWeights(Check check)
    {
        foreach (var fault in check.Faults)
        {
            var manager = fault.Evidence.Select(providers.Of).FirstOrDefault()
                ?? providers.Sole(Party.Manager, InputKind.Weights);
            if (manager is not null)
            {
                To(manager)
                    .Figures.Add(
                        new(
                            check.Control,
                            check.Subject,
                            null,
                            fault.Name,
                            fault.Expected,
                            OwnRows(manager, fault.Evidence)
                        )
                    );
            }
        }
    }

    private void AskCustodiansOfPortfolio(Check check)
    {
        var accounts = findings.Portfolios.First(month => check.IsAbout(month.Portfolio.Name)).Portfolio.Accounts;
        var custodians = accounts.Select(providers.CustodianOf).Append(providers.SoleValuer(Party.Custodian));
        foreach (var custodian in custodians.OfType<string>().Distinct())
        {
            To(custodian).Figures.Add(new(check.Control, check.Subject, null, null, null, []));
        }
    }

    private List<Origin> OwnRows(string provider, IEnumerable<Origin> evidence) =>
        [.. evidence.Where(origin => providers.Of(origin) == provider).Take(MostOrigins)];

    private Query To(string provider) =>
        queries.TryGetValue(provider, out var query) ? query : queries[provider] = new(provider);
}
