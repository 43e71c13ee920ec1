using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Review;

internal static class Restatements
{
    private const decimal ImmaterialUpToBp = 1, MaterialAboveBp = 5;

    /// <summary>Classes a change by the linked return of its year that it moves most.</summary>
    /// <param name="month">The first month of the year that changed.</param>
    /// <param name="old">The monthly returns of the year's verified months, as released.</param>
    /// <param name="corrected">Those of the same months, recomputed.</param>
    /// <param name="today">The day of the correction.</param>
    public static Restatement Classify(YearMonth month, IReadOnlyList<MonthlyReturn> old, IReadOnlyList<MonthlyReturn> corrected, LocalDate today)
    {
        var through = old.Max(one => one.Month);
        var candidates =
            from was in old
            join now in corrected on (was.Month, was.Portfolio, was.Measure, was.Basis) equals (now.Month, now.Portfolio, now.Measure, now.Basis)
            where was.OurPct is not null && now.OurPct is not null
            group (Old: was.OurPct.GetValueOrDefault(), New: now.OurPct.GetValueOrDefault()) by (was.Portfolio, was.Measure, was.Basis) into series
            let oldPct = Linking.Link(series.Select(one => one.Old))
            let newPct = Linking.Link(series.Select(one => one.New))
            let effect = Tolerances.BasisPoints(newPct, oldPct)
            // The base currency speaks for the change, unless the basket puts it in a higher class.
            orderby ClassOf(effect) descending, series.Key.Basis, Math.Abs(effect) descending
            select new Restatement(month, through, ClassOf(effect), effect, series.Key.Portfolio, series.Key.Measure, oldPct, newPct, today);
        return candidates.FirstOrDefault()
            ?? new Restatement(month, through, RestatementClass.Immaterial, 0, old[0].Portfolio, Measure.Portfolio, 0, 0, today);
    }

    public static RestatementClass ClassOf(decimal effectBp) =>
        Math.Abs(effectBp) <= ImmaterialUpToBp ? RestatementClass.Immaterial
        : Math.Abs(effectBp) <= MaterialAboveBp ? RestatementClass.NotMaterial
        : RestatementClass.Material;
}
