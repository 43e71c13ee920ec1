using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Recomputation;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// What the controls look at: both parties' books, our figures, and the differences with their causes.
/// </summary>
internal sealed class MonthFacts
{
    private readonly Dictionary<PortfolioId, AccountDifferences> accounts = [];
    private readonly Dictionary<PortfolioId, IReadOnlyList<Contributor>> contributors = [];

    public MonthFacts(
        Fund fund,
        CustodianBooks custodians,
        ManagerBooks manager,
        Market market,
        OurFigures ours,
        CarryForward? carryForward,
        DifferenceListener listener
    )
    {
        Fund = fund;
        Custodians = custodians;
        Manager = manager;
        Market = market;
        Ours = ours;
        BroughtForward = carryForward;
        FindDifferences(listener);
        Bridges = new Bridges(this);
        Transfers = new Transfers(this);
        TheirBenchmark = new TheirBenchmark(ours.Benchmarks, manager);
        Limits = MandateControl.Limits(fund, custodians.Closing, market);
    }

    public Fund Fund { get; }

    public Tolerances Tolerances => Fund.Tolerances;

    public CustodianBooks Custodians { get; }

    public ManagerBooks Manager { get; }

    public Market Market { get; }

    public OurFigures Ours { get; }

    public CarryForward? BroughtForward { get; }

    public Bridges Bridges { get; }

    public Transfers Transfers { get; }

    public TheirBenchmark TheirBenchmark { get; }

    public IReadOnlyList<LimitResult> Limits { get; }

    /// <summary>Each difference is in one of them, under the portfolio that holds it.</summary>
    public IEnumerable<DifferenceTally> Tallies => Fund.Portfolios.Select(portfolio => AccountsOf(portfolio).Tally);

    /// <summary>
    /// The basket is a basis if the fund has one, or if the manager quotes in one that we cannot follow.
    /// </summary>
    public IReadOnlyList<ReturnBasis> Bases =>
        Ours.Basket is not null || Manager.Returns.Any(quoted => quoted.Basis == ReturnBasis.Basket)
            ? [ReturnBasis.Base, ReturnBasis.Basket]
            : [ReturnBasis.Base];

    public AccountDifferences AccountsOf(Portfolio portfolio) => accounts[portfolio.Name];

    public Figure TheirValue(Portfolio portfolio) => Manager.ValueOf(Manager.Closing, portfolio);

    public decimal? ValueDifference(Portfolio portfolio) =>
        Ours[portfolio].ClosingValue.Value - TheirValue(portfolio).Value;

    /// <summary>The differences in a portfolio and all beneath it.</summary>
    public IEnumerable<DifferenceTally> TalliesIn(Portfolio portfolio) =>
        Fund.Family(portfolio).Select(member => AccountsOf(member).Tally);

    public IReadOnlyList<Contributor> ContributorsIn(Portfolio portfolio)
    {
        if (!contributors.TryGetValue(portfolio.Name, out var largest))
        {
            var positions = TalliesIn(portfolio).SelectMany(tally => tally.Kept);
            largest = contributors[portfolio.Name] = Contributors.Of(DifferenceTally.LargestFirst(positions));
        }

        return largest;
    }

    private void FindDifferences(DifferenceListener listener)
    {
        var causes = new ValueCauses(Fund, Custodians, Manager, Market);
        // Whether last month's differences have come back is judged on these.
        var watched = (BroughtForward?.Differences ?? [])
            .SelectMany(open => open.Contributors)
            .Select(contributor => (contributor.Account, contributor.Security))
            .ToHashSet();
        // A parent's remainder is what its children leave.
        foreach (var portfolio in Fund.Portfolios.OrderByDescending(portfolio => Fund.Above(portfolio).Count()))
        {
            var tally = new DifferenceTally(portfolio.Name, listener, watched);
            accounts[portfolio.Name] = causes.In(portfolio, tally);
            var left = ValueDifference(portfolio) - TalliesIn(portfolio).Sum(one => one.Amount);
            if (causes.Remainder(portfolio, left ?? 0) is { } remainder)
            {
                tally.Add([remainder]);
            }
        }
    }
}
