using Verifier.Core.Benchmarks;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// A month that the custodians close on a Friday may have index levels for its last days too, and the manager may have
/// used those, at this close or at the last one.
/// </summary>
internal static class LaterLevels
{
    /// <summary>None if no such levels give a return that <paramref name="fits"/>.</summary>
    public static LaterLevelsFit? ThatGive(MonthFacts facts, Portfolio portfolio, Func<decimal, bool> fits)
    {
        static DateInterval From(LocalDate close) => new(close, close.ToYearMonth().LastDay());

        var period = facts.Custodians.Period;
        var trials =
            from opening in From(period.Opening)
            from closing in From(period.Closing)
            let days = new ValuationPeriod(opening, closing)
            where days != period
            let pct = ReturnPct(facts, facts.Ours.BenchmarkOf(portfolio), days)
            where pct is { } known && fits(known)
            select new LaterLevelsFit(
                opening == period.Opening ? null : opening,
                closing == period.Closing ? null : closing,
                pct.GetValueOrDefault()
            );
        return trials.FirstOrDefault();
    }

    private static decimal? ReturnPct(MonthFacts facts, BenchmarkFigures? benchmark, ValuationPeriod days)
    {
        decimal? PctOf(Component part)
        {
            if (part.Index is not { } index)
            {
                return ReturnPct(facts, facts.Ours.Benchmarks.FirstOrDefault(nested => nested.Name == part.Name), days);
            }

            var opening = facts.Market.FindLevel(part.Name, days.Opening)?.Value * index.OpeningRate;
            var closing = facts.Market.FindLevel(part.Name, days.Closing)?.Value * index.ClosingRate;
            return opening == 0 ? null : ((closing / opening) - 1) * 100;
        }

        return benchmark?.Components.Aggregate((decimal?)0, (sum, part) => sum + (part.WeightPct * PctOf(part) / 100));
    }
}

/// <summary>A date is none where it is ours.</summary>
[StoredAs("later-levels-fit", "opening", "closing", "pct")]
internal sealed record LaterLevelsFit(LocalDate? Opening, LocalDate? Closing, decimal Pct) : Finding;
