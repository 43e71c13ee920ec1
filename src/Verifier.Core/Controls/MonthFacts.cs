using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Recomputation;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// What the controls look at: both parties' books, our figures, and the differences with their causes.
/// </summary>
internal sealed class MonthFacts
{
    private readonly Dictionary<PortfolioId, IReadOnlyList<Contributor>> contributors = [];

    public MonthFacts(
        Fund fund,
        YearMonth month,
        CustodianBooks custodians,
        ManagerBooks manager,
        Market market,
        OurFigures ours,
        Delivery delivery,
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
        Month = month;
        Ids = new ExceptionIds(month, carryForward?.Exceptions ?? []);

        Vendors = new Vendors(fund, delivery, custodians.Period);
        var close = new CloseTerms(fund, ComparedClose.OfTheMonth(custodians, manager), market, Vendors, Ids);
        Proofs = new CustodianProofs(fund, custodians, market, delivery, close.Sources, carryForward?.Income ?? []);

        // Flows and the custodians' cash come first, since they may account for a difference in cash.
        Transfers = new Transfers(this);
        ManagersFlows = new ManagersFlows(this);

        Unreported = fund
            .WithAccounts.SelectMany(
                portfolio => UnreportedFlows.In(this, portfolio),
                (portfolio, flow) => (portfolio, flow)
            )
            .ToLookup(one => one.portfolio.Name, one => one.flow);
        var flows = new FlowFindings(this);
        CashParts = new CashParts(this, flows.Gather());
        FlowFindings = flows.Judge(CashParts);
        CashParts.All.Select(part => part.Income).OfType<IncomeLine>().ToList().ForEach(Proofs.Income.FoundInCash);
        CashGaps = new CashGaps(this);
        Expenses = fund.WithAccounts.ToDictionary(
            portfolio => portfolio.Name,
            portfolio => Controls.Expenses.In(this, portfolio)
        );
        Values = new ValueCauses(fund, close, Proofs.Valuation, carryForward, new KnownDifferences(this).In, listener);
        Bridges = new Bridges(this);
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

    public YearMonth Month { get; }

    public ExceptionIds Ids { get; }

    public ManagersFlows ManagersFlows { get; }

    public Vendors Vendors { get; }

    public CustodianProofs Proofs { get; }

    public CashRolls CashRolls => Proofs.Cash;

    public IReadOnlyDictionary<PortfolioId, Expenses> Expenses { get; }

    public ILookup<PortfolioId, UnreportedFlow> Unreported { get; }

    public IReadOnlyList<FlowFinding> FlowFindings { get; }

    public CashParts CashParts { get; }

    public CashGaps CashGaps { get; }

    public ValueCauses Values { get; }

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

    public AccountDifferences AccountsOf(Portfolio portfolio) => Values[portfolio];

    /// <summary>How far the portfolio's closing value may be off, in base currency.</summary>
    public decimal ValueLimitOf(Portfolio portfolio) =>
        Tolerances.ValueLimitBeyondRounding(Ours[portfolio].Closing.Value.Amount);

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
}
