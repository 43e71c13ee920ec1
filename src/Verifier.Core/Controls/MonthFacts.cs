using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Controls;

/// <summary>What the controls look at: both parties' books, our figures, and the differences with their causes.</summary>
internal sealed class MonthFacts
{
    private readonly Dictionary<string, AccountDifferences> accounts;
    private readonly Dictionary<string, IReadOnlyList<PositionDifference>> beneath = [];
    private readonly Dictionary<string, IReadOnlyList<Lead>> leads = [];
    private readonly ValueCauses valueCauses;

    public MonthFacts(Fund fund, CustodianBooks custodians, ManagerBooks manager, Market market, OurFigures ours, Carry? carry)
    {
        (Fund, Custodians, Manager, Market, Ours, Carry) = (fund, custodians, manager, market, ours, carry);
        valueCauses = new ValueCauses(fund, custodians, manager, market);
        accounts = fund.Portfolios.ToDictionary(portfolio => portfolio.Name, valueCauses.In);
        Bridges = new Bridges(this);
        Transfers = new Transfers(this);
        TheirBenchmark = new Benchmarks.TheirBenchmark(ours.Benchmarks, manager);
        Limits = MandateControl.Limits(this);
    }

    public Fund Fund { get; }

    public Tolerances Tolerances => Fund.Tolerances;

    public CustodianBooks Custodians { get; }

    public ManagerBooks Manager { get; }

    public Market Market { get; }

    public OurFigures Ours { get; }

    public Carry? Carry { get; }

    public Bridges Bridges { get; }

    public Transfers Transfers { get; }

    public Benchmarks.TheirBenchmark TheirBenchmark { get; }

    public IReadOnlyList<Mandate.LimitResult> Limits { get; }

    /// <summary>Each difference once, under the portfolio that holds it.</summary>
    public IEnumerable<PositionDifference> Differences =>
        Fund.Portfolios.SelectMany(portfolio => DifferencesIn(portfolio).Where(difference => difference.Portfolio == portfolio.Name));

    /// <summary>The basket is a basis if the fund has one, or if the manager quotes in one that we cannot follow.</summary>
    public IReadOnlyList<ReturnBasis> Bases =>
        Ours.Basket is not null || Manager.Returns.Any(quoted => quoted.Basis == ReturnBasis.Basket) ? [ReturnBasis.Base, ReturnBasis.Basket] : [ReturnBasis.Base];

    public AccountDifferences AccountsOf(Portfolio portfolio) => accounts[portfolio.Name];

    public Figure TheirValue(Portfolio portfolio) => Manager.ValueOf(Manager.Closing, portfolio);

    public decimal? ValueDifference(Portfolio portfolio) => Ours[portfolio].ClosingValue.Value - TheirValue(portfolio).Value;

    /// <summary>The differences in a portfolio and all beneath it, with what is left of its own.</summary>
    public IReadOnlyList<PositionDifference> DifferencesIn(Portfolio portfolio)
    {
        if (!beneath.TryGetValue(portfolio.Name, out var all))
        {
            List<PositionDifference> found = [.. AccountsOf(portfolio).Differences, .. Fund.ChildrenOf(portfolio).SelectMany(DifferencesIn)];
            if (ValueDifference(portfolio) - found.Sum(difference => difference.Amount) is { } left && valueCauses.Remainder(portfolio, left) is { } remainder)
            {
                found.Add(remainder);
            }

            beneath[portfolio.Name] = all = found;
        }

        return all;
    }

    public IReadOnlyList<Lead> LeadsIn(Portfolio portfolio) =>
        leads.TryGetValue(portfolio.Name, out var known) ? known : leads[portfolio.Name] = Leads.Of(ValueCauses.LargestFirst(DifferencesIn(portfolio)));
}
