using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>Every portfolio's monthly returns and values: ours from the first verified month on, and before that as they were loaded.</summary>
internal sealed class TrackRecord
{
    private readonly ILookup<(PortfolioId, Measure, ReturnBasis), (YearMonth, double)> returns;
    private readonly ILookup<PortfolioId, (YearMonth, double)> closes;
    private readonly IReadOnlyDictionary<PortfolioId, LocalDate> inception;

    public TrackRecord(
        IReadOnlyList<Findings> verified,
        IEnumerable<QuotedReturn> history,
        IEnumerable<StatedValue> pastValues,
        IReadOnlyDictionary<PortfolioId, LocalDate> inception
    )
    {
        (FirstVerified, this.inception) = (verified[0].Month, inception);
        returns = verified
            .SelectMany(month =>
                month
                    .Returns.Where(one =>
                        one is { Period: ReturnPeriod.Month, IsProvisional: false, Pct.Value: not null }
                    )
                    .Select(one =>
                        (Key: (one.Portfolio, one.Measure, one.Basis), month.Month, Pct: one.Pct.Value!.Value)
                    )
            )
            .Concat(
                history
                    .Where(one => one.Month < FirstVerified)
                    .Select(one => (Key: (one.Portfolio, one.Measure, one.Basis), one.Month, one.Pct))
            )
            .Where(one =>
                !(
                    inception.TryGetValue(one.Key.Portfolio, out var start)
                    && one.Month < start.PlusDays(1).ToYearMonth()
                )
            )
            .ToLookup(one => one.Key, one => (one.Month, (double)one.Pct / 100));
        closes = verified
            .SelectMany(month =>
                month.Portfolios.Select(one =>
                    (one.Portfolio.Name, month.Month, Value: LacksAClose(month, one) ? null : one.ClosingValue)
                )
            )
            .Concat(
                verified.SelectMany(month =>
                    month.Portfolios.Select(one =>
                        (
                            one.Portfolio.Name,
                            Month: month.Month.PlusMonths(-1),
                            Value: LacksEitherEnd(month, one) ? null : one.OpeningValue
                        )
                    )
                )
            )
            .Concat(
                pastValues
                    .Where(one => one.Date.ToYearMonth() < FirstVerified)
                    .OrderByDescending(one => one.Date)
                    .Select(one =>
                        (
                            Name: new PortfolioId(one.Holder.Name),
                            Month: one.Date.ToYearMonth(),
                            Value: (decimal?)one.Value.Amount
                        )
                    )
            )
            .Where(one => one.Value is not null)
            .ToLookup(one => one.Name, one => (one.Month, (double)one.Value!.Value));
    }

    public YearMonth FirstVerified { get; }

    public MonthlySeries Returns(PortfolioId portfolio, Measure measure, ReturnBasis basis) =>
        new(returns[(portfolio, measure, basis)]);

    public MonthlySeries Closes(PortfolioId portfolio) => new(closes[portfolio]);

    public MonthlySeries Openings(PortfolioId portfolio) =>
        new(closes[portfolio].Select(close => (close.Item1.PlusMonths(1), close.Item2)));

    /// <summary>The month in which it started: by its stated inception, or else its first return.</summary>
    public YearMonth? Start(PortfolioId portfolio) =>
        inception.TryGetValue(portfolio, out var day)
            ? day.PlusDays(1).ToYearMonth()
            : Returns(portfolio, Measure.Portfolio, ReturnBasis.Base).Months.Min(month => (YearMonth?)month);

    // A value that lacks an account is not the portfolio's.
    private static bool LacksAClose(Findings month, PortfolioMonth one) =>
        month.Checks.Any(check =>
            check is { Control: Control.MarketValue, IsProvisional: true } && check.IsAbout(one.Portfolio.Name)
        );

    private static bool LacksEitherEnd(Findings month, PortfolioMonth one) =>
        month.Return(one.Portfolio.Name, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Month)?.IsProvisional
        == true;
}
