using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Recomputation;

/// <summary>
/// A portfolio's month as we compute it. It is provisional if an open account had no value at either end.
/// </summary>
internal sealed record OurPortfolio(
    Portfolio Portfolio,
    Valuation Opening,
    Valuation Closing,
    ReturnInputs Inputs,
    ReturnWorking Working
)
{
    public bool IsProvisional => Opening.Missing.Count > 0 || Closing.Missing.Count > 0;

    public Figure ClosingValue => Closing.Unvalued.Count > 0 ? OurFigures.NoValues(Closing) : Closing.Value.Amount;
}

/// <summary>Every figure of ours for one month. The manager's records are never handed in.</summary>
internal sealed class OurFigures
{
    private readonly Fund fund;
    private readonly Dictionary<PortfolioId, OurPortfolio> portfolios;

    public OurFigures(Fund fund, YearMonth month, CustodianBooks books, BenchmarkCalculator benchmarks)
    {
        this.fund = fund;
        portfolios = fund.Portfolios.ToDictionary(
            portfolio => portfolio.Name,
            portfolio => Compute(portfolio, month, books)
        );
        Benchmarks = [.. fund.Benchmarks.Select(benchmarks.Figures)];
        Basket =
            fund.CurrencyBasket is { } name && fund.FindBenchmark(name) is { } basket
                ? benchmarks.Basket(basket)
                : null;
    }

    public IReadOnlyList<BenchmarkFigures> Benchmarks { get; }

    public BasketFigures? Basket { get; }

    public OurPortfolio this[Portfolio portfolio] => portfolios[portfolio.Name];

    public BenchmarkFigures? BenchmarkOf(Portfolio portfolio) =>
        Benchmarks.FirstOrDefault(figures => figures.Name == portfolio.Benchmark);

    public Figure ReturnPct(Portfolio portfolio, Measure measure, ReturnBasis basis)
    {
        var inBase =
            measure == Measure.Portfolio
                ? this[portfolio].Working.Pct
                : BenchmarkOf(portfolio)?.ReturnPct ?? new Gap(MissingInput.Benchmark, new PortfolioHasNoBenchmark());
        return basis == ReturnBasis.Base
            ? inBase
            : inBase.With(Basket?.MovePct ?? new Gap(MissingInput.Benchmark, new FundHasNoBasket()), Linking.Deflate);
    }

    public static Gap NoValues(Valuation valuation) =>
        new(MissingInput.CustodianFigure, new CustodianGivesQuantitiesOnly(valuation.Unvalued));

    private OurPortfolio Compute(Portfolio portfolio, YearMonth month, CustodianBooks books)
    {
        var opening = books.Opening.ValuationOf(fund, portfolio);
        var closing = books.Closing.ValuationOf(fund, portfolio);
        var inputs = new ReturnInputs(
            new DatedAmount(books.Period.Opening, opening.Value.In(fund.BaseCurrency)),
            WholeValues(fund, portfolio, books.Interim),
            new DatedAmount(books.Period.Closing, closing.Value.In(fund.BaseCurrency)),
            Amounts(fund, books.Flows.Into(portfolio))
        )
        {
            Timing = portfolio.FlowTiming,
            EarlierFlows = Amounts(fund, books.DeferredInto(portfolio)),
        };
        var unvalued = new[] { closing, opening }.FirstOrDefault(valuation => valuation.Unvalued.Count > 0);
        var working = unvalued is null
            ? ReturnCalculator.Compute(portfolio.Method, inputs)
            : new ReturnWorking(NoValues(unvalued), [], []);
        if (working.Pct.Gap is { Missing: MissingInput.MeaningfulReturn } gap)
        {
            var wasOpen = fund.IsOpenBetween(portfolio, books.Period.Opening, books.Period.Closing);
            var reason = wasOpen
                ? gap with
                {
                    Reason = new NoReturn(portfolio.Name, month, gap.Reason),
                }
                : new Gap(MissingInput.OpenAccount, new NoAccountOpen());
            working = working with { Pct = reason };
        }

        return new OurPortfolio(portfolio, opening, closing, inputs, working);
    }

    /// <summary>The dates on which the whole portfolio has a value.</summary>
    public static IReadOnlyList<DatedAmount> WholeValues(
        Fund fund,
        Portfolio portfolio,
        IEnumerable<Snapshot> snapshots
    ) =>
        [
            .. from snapshot in snapshots
            let worth = snapshot.ValuationOf(fund, portfolio)
            where worth.IsWhole && worth.Origins.Count > 0
            select new DatedAmount(snapshot.Date, worth.Value.In(fund.BaseCurrency)),
        ];

    public static IReadOnlyList<DatedAmount> Amounts(Fund fund, IEnumerable<Flow> flows) =>
        [.. flows.Select(flow => new DatedAmount(flow.Date, flow.Value.In(fund.BaseCurrency)))];
}

[StoredAs("no-return", "portfolio", "month", "reason")]
internal sealed record NoReturn(PortfolioId Portfolio, YearMonth Month, Finding Reason) : Finding;

[StoredAs("no-account-open")]
internal sealed record NoAccountOpen : Finding;

[StoredAs("custodian-gives-quantities-only", "accounts")]
internal sealed record CustodianGivesQuantitiesOnly(IReadOnlyList<AccountId> Accounts) : Finding;

[StoredAs("portfolio-has-no-benchmark")]
internal sealed record PortfolioHasNoBenchmark : Finding;

[StoredAs("fund-has-no-basket")]
internal sealed record FundHasNoBasket : Finding;
