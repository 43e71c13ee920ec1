using Verifier.Core.Aligning;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Recomputation;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Months;

/// <summary>A verified month. Its fingerprint changes only with the records and settings that it used.</summary>
internal sealed record Verification(Findings Findings, CarryForward CarryForward, string Fingerprint);

/// <summary>From a month's books to its findings.</summary>
internal static class MonthVerifier
{
    /// <summary>
    /// Verifies a month. <paramref name="carryForward"/> is the month before's, if that was verified.
    /// </summary>
    /// <exception cref="RefusalException">The custodians' files give no opening or no close.</exception>
    public static Verification Verify(
        Fund fund,
        YearMonth month,
        Delivery delivery,
        CarryForward? carryForward,
        DifferenceListener listener
    )
    {
        var (compared, marketData) = MarketLog.Record(log =>
            Compare(fund, month, delivery, carryForward, listener, log)
        );
        var remarks = MonthRemarks.Of(
            compared.Facts,
            month,
            delivery,
            compared.Findings.Checks,
            compared.Findings.Exceptions,
            marketData
        );
        var fingerprint = MonthFingerprint.Of(compared.Facts, month, delivery, compared.LinesAcrossCloses, marketData);
        return new Verification(compared.Findings with { Remarks = remarks }, compared.Next, fingerprint);
    }

    private static Compared Compare(
        Fund fund,
        YearMonth month,
        Delivery delivery,
        CarryForward? carryForward,
        DifferenceListener listener,
        MarketLog log
    )
    {
        // Our figures come first, from the custodians' and the market's files alone.
        var custodians = new CustodianBooks(fund, month, delivery, carryForward?.Unsettled ?? []);
        var market = new Market(fund, delivery, Party.Market, custodians.Period.Opening, log);
        var benchmarks = new BenchmarkCalculator(
            fund,
            market,
            month,
            custodians.CloseOf,
            carryForward?.Weights ?? [],
            custodians.Opening
        );
        var ours = new OurFigures(fund, month, custodians, benchmarks);

        var (recoded, accountsPaired) = AccountPairs.Apply(fund, month, custodians.Closing, delivery);
        var manager = new ManagerBooks(fund, month, recoded, custodians.Period, log);
        var facts = new MonthFacts(fund, month, custodians, manager, market, ours, delivery, carryForward, listener);
        accountsPaired.ToList().ForEach(facts.Values.Log.SayOnce);
        var checks = ControlList.Run(facts);

        var year = new YearReturns(facts, month);
        var (exceptions, conclusions, corrections) = Concluder.Conclude(facts, checks);
        var findings = FindingsOf(facts, month, checks, year) with
        {
            Rebalancings = benchmarks.Triggered(),
            Exceptions = exceptions,
            Conclusions = conclusions,
            Proofs = MonthProofs.Of(facts, corrections),
            Alignments = facts.Values.Log.Alignments,
        };
        var yearSoFar = month.Month == 12 ? [] : year.Months;
        var next = new CarryForward(yearSoFar, benchmarks.WeightsToCarryForward(), Reversals.LeftOpen(facts))
        {
            Unsettled = custodians.Trades.AllUnsettled,
            Exceptions = [.. exceptions.Where(item => item.Nature != Nature.Reversal)],
            Pairs = facts.Values.Log.PairsToKeep,
            Income = facts.Proofs.Income.Outstanding,
        };
        return new Compared(facts, findings, next, [.. fund.Portfolios.SelectMany(facts.Transfers.LinesAcrossCloses)]);
    }

    private static Findings FindingsOf(MonthFacts facts, YearMonth month, List<Check> checks, YearReturns year) =>
        new()
        {
            Fund = facts.Fund.Name,
            Currency = facts.Fund.BaseCurrency,
            Month = month,
            Period = facts.Custodians.Period,
            Tolerances = facts.Tolerances,
            Status = Verdicts.OfMonth(checks, year.Figures),
            Portfolios = [.. facts.Fund.Portfolios.Select(portfolio => MonthOf(facts, portfolio))],
            Benchmarks = [.. facts.Ours.Benchmarks.Select(benchmark => MonthOf(facts, benchmark))],
            Limits = facts.Limits,
            Basket = facts.Ours.Basket,
            Returns = year.Figures,
            Checks = checks,
            Positions = DifferenceTally.LargestFirst(facts.Tallies.SelectMany(tally => tally.Kept)),
            PositionTotals = new(
                facts.Tallies.Sum(tally => tally.Count),
                [.. facts.Tallies.SelectMany(tally => tally.Groups)]
            ),
            Reversals = Reversals.In(facts, year),
            YearSoFar = year.Months,
            Remarks = [],
            Inputs = [],
        };

    private static PortfolioMonth MonthOf(MonthFacts facts, Portfolio portfolio)
    {
        var ours = facts.Ours[portfolio];
        return new PortfolioMonth(
            portfolio,
            OpeningValue: ours.Opening.Unvalued.Count == 0 ? ours.Opening.Value.Amount : null,
            ours.ClosingValue.Value,
            facts.Custodians.Flows.Into(portfolio),
            ours.Working,
            facts.Transfers.LetterFor(portfolio),
            facts.Transfers.DifferencesIn(portfolio)
        )
        {
            Reopened = facts.Transfers.ReopenedFlows(portfolio),
            Deferred = facts.Custodians.DeferredInto(portfolio),
        };
    }

    // The findings keep a benchmark's countries, and not its thousands of constituents.
    private static BenchmarkMonth MonthOf(MonthFacts facts, BenchmarkFigures ours) =>
        new(ours with { Constituents = [] }, facts.TheirBenchmark.ByComponent(ours));

    private sealed record Compared(
        MonthFacts Facts,
        Findings Findings,
        CarryForward Next,
        IReadOnlyList<Flow> LinesAcrossCloses
    );
}
