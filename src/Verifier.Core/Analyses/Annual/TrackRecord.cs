using Verifier.Core.Analyses.Performance;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>
/// Every portfolio's monthly returns and values: ours from the first verified month on, and before that as they were
/// loaded.
/// </summary>
internal sealed class TrackRecord
{
    private readonly ILookup<(PortfolioId, Measure, ReturnBasis), (YearMonth, double)> returns;
    private readonly ILookup<PortfolioId, (YearMonth Month, double Value)> closes;
    private readonly IReadOnlyDictionary<PortfolioId, LocalDate> inception;

    public TrackRecord(
        IReadOnlyList<Findings> verified,
        IEnumerable<QuotedReturn> history,
        IEnumerable<StatedValue> pastValues,
        IReadOnlyDictionary<PortfolioId, LocalDate> inception
    )
    {
        (FirstVerified, this.inception) = (verified[0].Month, inception);
        var ours = verified.SelectMany(VerifiedReturns);
        var loaded = history
            .Where(one => one.Month < FirstVerified)
            .Select(one => new MonthsReturn(one.Portfolio, one.Measure, one.Basis, one.Month, one.Pct));
        returns = ours.Concat(loaded)
            .Where(one => !IsBeforeInception(one.Portfolio, one.Month))
            .ToLookup(one => (one.Portfolio, one.Measure, one.Basis), one => (one.Month, (double)one.Pct / 100));

        // Where a month has several values, the first in this order counts.
        var loadedCloses = pastValues
            .Where(one => one.Date.ToYearMonth() < FirstVerified)
            .OrderByDescending(one => one.Date)
            .Select(one => new Close(new PortfolioId(one.Holder.Name), one.Date.ToYearMonth(), one.Value.Amount));
        Close[] all = [.. verified.SelectMany(ClosingValues), .. verified.SelectMany(OpeningValues), .. loadedCloses];
        closes = all.ToLookup(one => one.Portfolio, one => (one.Month, (double)one.Value));
    }

    public YearMonth FirstVerified { get; }

    public MonthlySeries Returns(PortfolioId portfolio, Measure measure, ReturnBasis basis) =>
        new(returns[(portfolio, measure, basis)]);

    public MonthlySeries Closes(PortfolioId portfolio) => new(closes[portfolio]);

    public MonthlySeries Openings(PortfolioId portfolio) =>
        new(closes[portfolio].Select(close => (close.Month.PlusMonths(1), close.Value)));

    /// <summary>The month in which it started: by its stated inception, or else its first return.</summary>
    public YearMonth? Start(PortfolioId portfolio) =>
        inception.TryGetValue(portfolio, out var day)
            ? day.PlusDays(1).ToYearMonth()
            : Returns(portfolio, Measure.Portfolio, ReturnBasis.Base).Months.Min(month => (YearMonth?)month);

    private static IEnumerable<MonthsReturn> VerifiedReturns(Findings findings)
    {
        foreach (var figure in findings.Returns)
        {
            if (figure is { Period: ReturnPeriod.Month, IsProvisional: false, Pct.Value: { } pct })
            {
                yield return new MonthsReturn(figure.Portfolio, figure.Measure, figure.Basis, findings.Month, pct);
            }
        }
    }

    // A value that lacks an account is not the portfolio's.
    private static IEnumerable<Close> ClosingValues(Findings findings)
    {
        var lackingAnAccount = findings.Checks.Where(check =>
            check is { Control: Control.MarketValue, IsProvisional: true }
        );
        foreach (var month in findings.Portfolios)
        {
            var name = month.Portfolio.Name;
            if (month.ClosingValue is { } value && !lackingAnAccount.Any(check => check.IsAbout(name)))
            {
                yield return new Close(name, findings.Month, value);
            }
        }
    }

    /// <summary>As closes of the month before. A provisional return lacks an account at one end or the other.</summary>
    private static IEnumerable<Close> OpeningValues(Findings findings)
    {
        foreach (var month in findings.Portfolios)
        {
            var name = month.Portfolio.Name;
            var figure = findings.Return(name, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Month);
            if (month.OpeningValue is { } value && figure is not { IsProvisional: true })
            {
                yield return new Close(name, findings.Month.PlusMonths(-1), value);
            }
        }
    }

    private bool IsBeforeInception(PortfolioId portfolio, YearMonth month) =>
        inception.TryGetValue(portfolio, out var day) && month < day.PlusDays(1).ToYearMonth();

    private sealed record MonthsReturn(
        PortfolioId Portfolio,
        Measure Measure,
        ReturnBasis Basis,
        YearMonth Month,
        decimal Pct
    );

    private sealed record Close(PortfolioId Portfolio, YearMonth Month, decimal Value);
}
