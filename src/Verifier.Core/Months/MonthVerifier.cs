using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Months;

/// <summary>A verified month. Its fingerprint changes only with the records and settings that it used.</summary>
internal sealed record Verification(Findings Findings, Carry Carry, string Fingerprint);

/// <summary>From a month's books to its findings.</summary>
internal static class MonthVerifier
{
    /// <summary>Verifies a month. <paramref name="carry"/> is the month before's, if that was verified.</summary>
    /// <exception cref="RefusalException">The custodians' files give no opening or no close.</exception>
    public static Verification Verify(
        Fund fund,
        YearMonth month,
        Delivery delivery,
        Carry? carry,
        DifferenceListener listener
    )
    {
        var custodians = new CustodianBooks(fund, month, delivery, carry?.Unsettled ?? []);
        var market = new Market(fund.BaseCurrency, fund.Tolerances, delivery, custodians.Span.Opening);
        var benchmarks = new BenchmarkCalculator(
            fund,
            market,
            month,
            CloseOf,
            carry?.Weights ?? [],
            custodians.Opening
        );
        var ours = new OurFigures(fund, month, custodians, benchmarks);

        var facts = new MonthFacts(
            fund,
            custodians,
            new ManagerBooks(fund, month, delivery, custodians.Span),
            market,
            ours,
            carry,
            listener
        );
        List<Check> checks = [.. ControlList.All.SelectMany(control => control.Run(facts))];
        var year = new YearReturns(facts, month);
        var findings = new Findings
        {
            Fund = fund.Name,
            Currency = fund.BaseCurrency,
            Month = month,
            Span = custodians.Span,
            Tolerances = fund.Tolerances,
            Status = Verdicts.OfMonth(checks, year.Figures),
            Portfolios = [.. fund.Portfolios.Select(portfolio => PortfolioMonth(facts, portfolio))],
            Benchmarks =
            [
                .. ours.Benchmarks.Select(figures => new BenchmarkMonth(
                    figures with
                    {
                        Members = [],
                    },
                    facts.TheirBenchmark.ByComponent(figures)
                )),
            ],
            Rebalancings = benchmarks.Triggered(),
            Limits = facts.Limits,
            Basket = ours.Basket,
            Returns = year.Figures,
            Checks = checks,
            Positions = DifferenceTally.LargestFirst(facts.Tallies.SelectMany(tally => tally.Kept)),
            PositionTotals = new(
                facts.Tallies.Sum(tally => tally.Count),
                [.. facts.Tallies.SelectMany(tally => tally.Groups)]
            ),
            Reversals = Reversals.In(facts, year),
            YearSoFar = year.Months,
            Remarks = MonthRemarks.Of(facts, month, delivery, checks),
            Inputs = [],
        };
        var next = new Carry(month.Month == 12 ? [] : year.Months, benchmarks.Carry(), Reversals.LeftOpen(facts))
        {
            Unsettled = custodians.Trades.AllUnsettled,
        };
        return new Verification(findings, next, MonthFingerprint.Of(facts, month, delivery));

        LocalDate CloseOf(YearMonth of) =>
            of == month ? custodians.Span.Closing
            : of == month.PlusMonths(-1) ? custodians.Span.Opening
            : Snapshot.AtClose(delivery.From(Party.Custodian).Current, of)?.Date ?? of.LastDay();
    }

    private static PortfolioMonth PortfolioMonth(MonthFacts facts, Portfolio portfolio)
    {
        var ours = facts.Ours[portfolio];
        return new PortfolioMonth(
            portfolio,
            ours.Opening.Unvalued.Count == 0 ? ours.Opening.Amount : null,
            ours.ClosingValue.Value,
            facts.Custodians.Flows.Into(portfolio),
            ours.Working,
            facts.Transfers.LetterFor(portfolio),
            facts.Transfers.DifferencesIn(portfolio)
        )
        {
            Reopened = facts.Transfers.ReopenedFlows(portfolio),
        };
    }
}
