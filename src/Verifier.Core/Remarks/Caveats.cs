using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

/// <summary>What the month's figures rest on that the Ministry must know, though no control turns on it.</summary>
internal static class Caveats
{
    public const int MostOfAKind = 10;

    public static IEnumerable<Remark> Of(MonthFacts facts, IReadOnlyList<Check> checks, MarketDataUsed marketData) =>
        [
            .. ClosingDates(facts),
            .. FlowCaveats.Of(facts),
            .. Unknown(facts),
            .. facts.Fund.Portfolios.SelectMany(portfolio => Capital(facts, portfolio)),
            // Holidays make these common, so they are told only where they may explain something.
            .. checks.Any(RestsOnTheMarket) ? MarketDates(facts.Custodians.Period, marketData) : [],
        ];

    private static bool RestsOnTheMarket(Check check)
    {
        var isOfABenchmark = check.Control is Control.BenchmarkReturn or Control.IndexDivergence;
        return check.Differs && (isOfABenchmark || check.Causes.Any(step => step.Cause == Cause.Basket));
    }

    private static IEnumerable<Remark> ClosingDates(MonthFacts facts)
    {
        var dates = facts.Custodians.Closing.ProviderDates.Union(facts.Manager.Closing?.ProviderDates ?? []);
        var closes = dates
            .Select(one => new ProviderClose(one.Provider, one.Date))
            .OrderBy(close => close.Date)
            .ThenBy(close => close.Provider, StringComparer.Ordinal)
            .ToList();
        var (first, last) = (closes[0].Date, closes[^1].Date);
        if (MonthEnds.BusinessDayBetween(first, last))
        {
            yield return new Remark(RemarkKind.ClosingDatesDiffer, new ClosingDatesDiffer(closes), first, last);
        }
    }

    private static IEnumerable<Remark> Unknown(MonthFacts facts)
    {
        var (fund, manager) = (facts.Fund, facts.Manager);
        var quoted = manager.Returns.Select(quote => quote.Portfolio.Code);
        var valued = (manager.Closing?.Holders ?? []).Where(holder => holder.IsPortfolio).Select(holder => holder.Name);
        var portfolios = quoted.Concat(valued).Except(fund.Portfolios.Select(portfolio => portfolio.Name.Code));
        var benchmarks = manager
            .Weights.Select(weight => weight.Benchmark)
            .Except(fund.Benchmarks.Select(benchmark => benchmark.Name));
        var names = portfolios.Union(benchmarks).ToList();
        if (names.Count > 0)
        {
            yield return new Remark(RemarkKind.UnknownNames, new UnknownNames(names)) { Subjects = names };
        }
    }

    private static IEnumerable<Remark> Capital(MonthFacts facts, Portfolio portfolio)
    {
        var working = facts.Ours[portfolio].Working;
        if (working.HasThinCapital)
        {
            yield return new Remark(RemarkKind.ThinCapital, new ThinCapital(portfolio.Name))
            {
                Subjects = [portfolio.Name.Code],
            };
        }

        var isHeldAgainstAWholeMonth = portfolio.Benchmark is not null || facts.Ours.Basket is not null;
        if (working.SubPeriods.Count == 0 || !isHeldAgainstAWholeMonth)
        {
            yield break;
        }

        var (from, to) = (working.SubPeriods[0].Period.Opening, working.SubPeriods[^1].Period.Closing);
        if (new ValuationPeriod(from, to) != facts.Custodians.Period)
        {
            yield return new Remark(RemarkKind.PartOfMonth, new PartOfMonth(portfolio.Name, from, to), from, to)
            {
                Subjects = [portfolio.Name.Code],
            };
        }
    }

    private static IEnumerable<Remark> MarketDates(ValuationPeriod period, MarketDataUsed marketData)
    {
        LocalDate[] closes = [period.Closing, period.Opening];
        var standIns = marketData.StandIns.Where(standIn => closes.Contains(standIn.Wanted));
        var oldestFirst = standIns.OrderByDescending(standIn => Period.DaysBetween(standIn.Found, standIn.Wanted));
        foreach (var standIn in oldestFirst.Take(MostOfAKind))
        {
            yield return new Remark(RemarkKind.EarlierMarketData, standIn, standIn.Found, standIn.Wanted);
        }

        foreach (var close in closes.Where(close => MonthEnds.BusinessDayBetween(close, close.ToYearMonth().LastDay())))
        {
            yield return new Remark(RemarkKind.EarlyClose, new EarlyClose(close), close);
        }
    }
}

[StoredAs("provider-close", "provider", "date")]
internal sealed record ProviderClose(string Provider, LocalDate Date) : Finding;

[StoredAs("closing-dates-differ", "closes")]
internal sealed record ClosingDatesDiffer(IReadOnlyList<ProviderClose> Closes) : Finding;

// Only earlier versions made this, and their ledgers have it.
[StoredAs("doubtful-rows", "portfolio", "amount")]
internal sealed record DoubtfulRows(PortfolioId Portfolio, decimal Amount) : Finding;

[StoredAs("unknown-names", "names")]
internal sealed record UnknownNames(IReadOnlyList<string> Names) : Finding;

[StoredAs("thin-capital", "portfolio")]
internal sealed record ThinCapital(PortfolioId Portfolio) : Finding;

[StoredAs("part-of-month", "portfolio", "from", "to")]
internal sealed record PartOfMonth(PortfolioId Portfolio, LocalDate From, LocalDate To) : Finding;

[StoredAs("early-close", "date")]
internal sealed record EarlyClose(LocalDate Date) : Finding;
