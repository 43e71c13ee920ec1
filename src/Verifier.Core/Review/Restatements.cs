using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Review;

internal static class Restatements
{
    private const decimal ImmaterialUpToBp = 1;
    private const decimal MaterialAboveBp = 5;

    /// <summary>Classes a change by the linked return of its year that it moves most.</summary>
    /// <param name="month">The first month of the year that changed.</param>
    /// <param name="old">The monthly returns of the year's verified months, as released.</param>
    /// <param name="corrected">Those of the same months, recomputed.</param>
    /// <param name="today">The day of the correction.</param>
    public static Restatement Classify(
        YearMonth month,
        IReadOnlyList<MonthlyReturn> old,
        IReadOnlyList<MonthlyReturn> corrected,
        LocalDate today
    )
    {
        var through = old.Max(one => one.Month);
        var candidates =
            from was in old
            join now in corrected
                on (was.Month, was.Portfolio, was.Measure, was.Basis) equals (
                    now.Month,
                    now.Portfolio,
                    now.Measure,
                    now.Basis
                )
            where was.OurPct is not null && now.OurPct is not null
            group (Old: was.OurPct.GetValueOrDefault(), New: now.OurPct.GetValueOrDefault()) by (
                was.Portfolio,
                was.Measure,
                was.Basis
            ) into series
            let oldPct = Linking.Link(series.Select(one => one.Old))
            let newPct = Linking.Link(series.Select(one => one.New))
            let effect = Tolerances.BasisPoints(newPct, oldPct)
            // The base currency speaks for the change, unless the basket puts it in a higher class.
            orderby GravityOf(ClassOf(effect)) descending, series.Key.Basis != ReturnBasis.Base, Math.Abs(
                effect
            ) descending
            select new Restatement(
                month,
                through,
                ClassOf(effect),
                effect,
                series.Key.Portfolio,
                series.Key.Measure,
                oldPct,
                newPct,
                today
            );
        return candidates.FirstOrDefault()
            ?? new Restatement(
                month,
                through,
                RestatementClass.Immaterial,
                0,
                old[0].Portfolio,
                Measure.Portfolio,
                0,
                0,
                today
            );
    }

    /// <summary>Changes that were each too small to write about must not add up unseen.</summary>
    public static Restatement Graver(Restatement sinceReleased, Restatement sinceTold)
    {
        var addsUp =
            sinceTold.Class != RestatementClass.Immaterial
            && GravityOf(sinceTold.Class) >= GravityOf(sinceReleased.Class);
        return addsUp ? sinceTold : sinceReleased;
    }

    /// <summary>
    /// One letter of correction speaks for the year. Only a material change has every month's report issued again.
    /// </summary>
    public static bool MustTellMinistry(Restatement restatement, Findings corrected, Findings told)
    {
        var isLetterOfCorrection = restatement.Class == RestatementClass.NotMaterial && restatement.Month == told.Month;
        var completenessChanged =
            (corrected.Status == MonthStatus.Incomplete) != (told.Status == MonthStatus.Incomplete);
        var doubtChanged = told.Conclusions.Count > 0 && corrected.DoubtsAReturn != told.DoubtsAReturn;
        return restatement.Class == RestatementClass.Material
            || NowAgrees(corrected, told)
            || doubtChanged
            || isLetterOfCorrection
            || completenessChanged
            || BreakSize.HasNewBreak(corrected, told);
    }

    public static bool NowAgrees(Findings corrected, Findings told) =>
        (told.Status == MonthStatus.Break || told.DoubtsAReturn) && !corrected.NeedsSignOff;

    public static RestatementClass ClassOf(decimal effectBp) =>
        Math.Abs(effectBp) switch
        {
            <= ImmaterialUpToBp => RestatementClass.Immaterial,
            <= MaterialAboveBp => RestatementClass.NotMaterial,
            _ => RestatementClass.Material,
        };

    private static int GravityOf(RestatementClass kind) =>
        kind switch
        {
            RestatementClass.Material => 2,
            RestatementClass.NotMaterial => 1,
            _ => 0,
        };
}
