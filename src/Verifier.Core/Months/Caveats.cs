using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>What the month's figures rest on that the Ministry must know, though no control turns on it.</summary>
internal static class Caveats
{
    public const int MostOfAKind = 10;

    public static IEnumerable<Remark> Of(MonthFacts facts, IReadOnlyList<Check> checks) =>
        [
            .. ClosingDates(facts),
            .. FlowCaveats.Of(facts),
            .. DoubtfulRows(facts, checks),
            .. UnknownNames(facts),
            .. Capital(facts),
            // Holidays make these common, so they are told only where they may explain something.
            .. checks.Any(RestsOnTheMarket) ? MarketDates(facts) : [],
        ];

    private static bool RestsOnTheMarket(Check check) =>
        check.Differs
        && (
            check.Control is Control.BenchmarkReturn or Control.IndexDivergence
            || check.Causes.Any(step => step.Cause == Cause.Basket)
        );

    private static IEnumerable<Remark> ClosingDates(MonthFacts facts)
    {
        var dates = facts
            .Custodians.Closing.ProviderDates.Union(facts.Manager.Closing?.ProviderDates ?? [])
            .OrderBy(one => one.Date)
            .ThenBy(one => one.Provider, StringComparer.Ordinal)
            .ToList();
        if (MonthEnds.BusinessDayBetween(dates[0].Date, dates[^1].Date))
        {
            yield return new Remark(
                RemarkKind.ClosingDatesDiffer,
                $"The parties date the close differently, with a business day between: {Say.List(dates.Select(one => $"{one.Provider} {Say.Date(one.Date)}"))}.",
                dates[0].Date,
                dates[^1].Date
            );
        }
    }

    // With no holdings from the manager, a custodian's wrong rate or sum meets no control of its own.
    private static IEnumerable<Remark> DoubtfulRows(MonthFacts facts, IReadOnlyList<Check> checks) =>
        from portfolio in facts.Fund.WithAccounts
        let gross = facts
            .AccountsOf(portfolio)
            .Tally.Groups.Where(one =>
                one is { Party: Party.Custodian, Cause: Cause.FxRate or Cause.FxInverted or Cause.StatedValue }
            )
            .Sum(one => one.Gross)
        where
            gross > Math.Max(facts.Tolerances.ValueLimit(facts.Ours[portfolio].Closing.Amount), facts.Tolerances.Amount)
            && !checks.Any(check =>
                check is { Control: Control.MarketValue or Control.Position, Status: CheckStatus.Break }
                && check.Subject == portfolio.Name
            )
        select new Remark(
            RemarkKind.DoubtfulRows,
            $"{portfolio.Name}: the custodians' rows are out by {Say.Amount(gross)} against the market's rates or their own arithmetic, though no value broke. See differences.csv."
        )
        {
            Subjects = [portfolio.Name],
        };

    private static IEnumerable<Remark> UnknownNames(MonthFacts facts)
    {
        var manager = facts.Manager;
        var unknown = manager
            .Returns.Select(quoted => quoted.Portfolio)
            .Concat(manager.Closing?.Holders.Where(holder => holder.IsPortfolio).Select(holder => holder.Name) ?? [])
            .Except(facts.Fund.Portfolios.Select(portfolio => portfolio.Name))
            .Union(
                manager
                    .Weights.Select(quoted => quoted.Benchmark)
                    .Except(facts.Fund.Benchmarks.Select(benchmark => benchmark.Name))
            )
            .ToList();
        if (unknown.Count > 0)
        {
            yield return new Remark(
                RemarkKind.UnknownNames,
                $"The manager also states figures for {Say.List(unknown)}. The fund file has no such name, so they were not checked."
            )
            {
                Subjects = unknown,
            };
        }
    }

    private static IEnumerable<Remark> Capital(MonthFacts facts)
    {
        foreach (var portfolio in facts.Fund.Portfolios)
        {
            var working = facts.Ours[portfolio].Working;
            if (working.HasThinCapital)
            {
                yield return new Remark(
                    RemarkKind.ThinCapital,
                    $"{portfolio.Name}: nearly all of its capital came or went in the month, so a small amount can move its return far."
                )
                {
                    Subjects = [portfolio.Name],
                };
            }

            if (
                working.Pieces is [var first, ..]
                && new Span(first.Span.Opening, working.Pieces[^1].Span.Closing) is var held
                && held != facts.Custodians.Span
                && (portfolio.Benchmark is not null || facts.Ours.Basket is not null)
            )
            {
                yield return new Remark(
                    RemarkKind.PartOfMonth,
                    $"{portfolio.Name}: its return is from {Say.Date(held.Opening)} to {Say.Date(held.Closing)}, but a benchmark and the basket cover the whole month.",
                    held.Opening,
                    held.Closing
                )
                {
                    Subjects = [portfolio.Name],
                };
            }
        }
    }

    private static IEnumerable<Remark> MarketDates(MonthFacts facts)
    {
        var span = facts.Custodians.Span;
        var oldestFirst = facts
            .Market.StandIns.Where(one => one.Wanted == span.Opening || one.Wanted == span.Closing)
            .OrderByDescending(one => Period.DaysBetween(one.Found, one.Wanted));
        foreach (var (what, wanted, found) in oldestFirst.Take(MostOfAKind))
        {
            yield return new Remark(
                RemarkKind.EarlierMarketData,
                $"The {what} used for {Say.Date(wanted)} is of {Say.Date(found)}.",
                found,
                wanted
            );
        }

        foreach (
            var close in new[] { span.Closing, span.Opening }.Where(close =>
                MonthEnds.BusinessDayBetween(close, close.ToYearMonth().LastDay())
            )
        )
        {
            yield return new Remark(
                RemarkKind.EarlyClose,
                $"The custodians closed {Say.Month(close.ToYearMonth())} on {Say.Date(close)}, before its last weekday. Our levels and rates are of that day too.",
                close
            );
        }
    }
}
