using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Queries;

/// <summary>
/// Decides whom to ask: about an error its party, and about an open item both. Nobody is asked about timing, method
/// or a reversal.
/// </summary>
internal sealed class QuerySorter
{
    private const int MostOrigins = 3;

    private readonly Findings findings;
    private readonly Providers providers;
    private readonly SortedDictionary<string, Query> queries = new(StringComparer.Ordinal);

    private QuerySorter(Findings findings) => (this.findings, providers) = (findings, new Providers(findings));

    /// <param name="findings">The month.</param>
    /// <param name="exceptions">The errors and open items that nobody has been asked about.</param>
    /// <param name="hasNewBreaks">
    /// Whether to ask about the breaks that are no exception too, such as a benchmark's.
    /// </param>
    public static IReadOnlyList<Query> Of(Findings findings, IReadOnlyList<ExceptionItem> exceptions, bool hasNewBreaks)
    {
        var sorter = new QuerySorter(findings);
        var positions = (
            from position in findings.Positions
            from id in position.Causes.Select(cause => cause.Exception).Distinct()
            select (id, position)
        ).ToLookup(one => one.id, one => one.position);
        foreach (var item in exceptions)
        {
            foreach (var provider in item.WhoCanAnswer())
            {
                sorter.Ask(provider, item, positions[item.Id]);
            }
        }

        var uncovered = hasNewBreaks ? UncoveredChecks.In(findings.Checks, findings.Exceptions) : [];
        sorter.AskAboutFaults(uncovered);
        sorter.AskAboutFigures(uncovered);
        return [.. sorter.queries.Values];
    }

    private void Ask(string provider, ExceptionItem item, IEnumerable<PositionDifference> positions)
    {
        var isCustodian = item.Custodians.Contains(provider);
        var own = OwnRows(provider, item.Evidence);
        if (item.Date is { } date)
        {
            var amount = own.Count > 0 ? (isCustodian ? item.Ours : item.Theirs) : null;
            var holder = isCustodian && item.Account.IsGiven ? item.Account.Code : item.Portfolio.Code;
            To(provider).Flows.Add(new(item.Cause, date, holder, amount, own.Count > 0 ? own[0] : null));
        }
        else if (FaultIn(item, own, isCustodian, positions.Any()) is { } fault)
        {
            To(provider).Faults.Add(fault);
        }
        else if (item.Cause is Cause.Unexplained or Cause.NotReproducible)
        {
            // Our value may be several custodians' together, so none of them is shown it.
            var control = ExceptionIds.TopicOf(item.Id) == Topic.Return ? Control.Return : Control.MarketValue;
            var check = findings.Checks.First(check => check.Control == control && check.IsAbout(item.Portfolio));
            To(provider)
                .Figures.Add(new(control, check.Subject, check.Basis, null, isCustodian ? null : check.Theirs, own));
        }
        else
        {
            AskAboutHoldings(provider, item, positions);
        }
    }

    private static FaultQuestion? FaultIn(ExceptionItem item, List<Origin> own, bool isCustodian, bool hasPositions) =>
        item switch
        {
            _ when item.Detail?.Part<CashDoesNotRoll>() is { } cash && isCustodian => new(
                FaultKind.CashRoll,
                item.Account.Code,
                new SecurityId(cash.Currency.Code),
                cash.Found,
                own
            ),
            _ when item.Detail?.Part<QuantityDoesNotRoll>() is { } roll && isCustodian => new(
                FaultKind.QuantityRoll,
                item.Account.Code,
                item.Security,
                roll.Closed,
                own
            ),
            { Cause: Cause.MissingAccount } => new(
                item.Detail is AccountNotValued { Date: var date }
                && date.ToYearMonth() != ExceptionIds.MonthOf(item.Id)
                    ? FaultKind.NoOpeningValue
                    : FaultKind.NoClosingValue,
                item.Account.Code,
                SecurityId.None,
                null,
                []
            ),
            { Cause: Cause.IncomeMissing or Cause.IncomeAmount } => About(FaultKind.IncomeDiffers, item, own),
            { Cause: Cause.Expense } => About(FaultKind.Expense, item, own),
            { Detail: CashMissesStatement } => About(
                FaultKind.BankStatement,
                item with
                {
                    Security = new SecurityId(item.Currency.Code),
                },
                own
            ),
            _ when item.Detail?.Part<TransactionsDiffer>() is not null => About(
                FaultKind.TransactionsDiffer,
                item,
                own
            ),

            // What both parties have alike is in no list of differences.
            _ when !hasPositions && item.Party is Blame.Custodian or Blame.Both => About(
                FaultKind.Misvalued,
                item,
                own
            ),
            _ => null,
        };

    private static FaultQuestion About(FaultKind kind, ExceptionItem item, List<Origin> own)
    {
        var subject =
            item.Security.IsGiven || kind == FaultKind.Expense
                ? item.Security
                : new SecurityId(item.Name.Length > 0 ? item.Name : item.Currency.Code);
        return new(kind, item.Account.IsGiven ? item.Account.Code : item.Portfolio.Code, subject, null, own)
        {
            Cause = item.Cause,
        };
    }

    private void AskAboutHoldings(string provider, ExceptionItem item, IEnumerable<PositionDifference> positions)
    {
        var questions = (
            from position in positions
            let causes = position
                .Causes.Where(cause => cause.Exception == item.Id)
                .Select(cause => cause.Cause)
                .Take(1)
                .ToList()
            from row in position.Ours.Concat(position.Theirs)
            where row.Provider == provider
            select new HoldingQuestion(causes, position.Account, row.Security, row)
        ).ToList();

        // The question is then why it has no row.
        if (
            !questions.Exists(question => question.Row?.AssetClass != AssetClasses.Cash)
            && (questions.Count == 0 || item.Cause.IsOfQuantity())
        )
        {
            questions.Insert(0, new HoldingQuestion([item.Cause], item.Account, item.Security, Row: null));
        }

        questions.ForEach(To(provider).Add);
    }

    private void AskAboutFaults(List<Check> checks)
    {
        var faults = checks.SelectMany(check => check.Faults).Where(UncoveredChecks.IsNoException);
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

    private void AskAboutFigures(List<Check> checks)
    {
        var firmBreaks = checks.Where(check => check is { Status: CheckStatus.Break, IsProvisional: false });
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
        var manager = check.Evidence.Select(providers.Of).FirstOrDefault();
        if (manager is not null && Materiality.NeedsManagersWorking(check))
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
