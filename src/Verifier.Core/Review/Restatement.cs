using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Review;

internal enum RestatementClass
{
    Immaterial,
    NotMaterial,
    Material,
}

/// <summary>A change to a released month, classed by the return of its year that moved most.</summary>
/// <param name="Month">The first month of the year that changed.</param>
/// <param name="Through">The year's last verified month, up to which the returns are linked.</param>
/// <param name="Class">Up to 1 bp immaterial, above 5 bp material.</param>
/// <param name="EffectBp">New less old.</param>
/// <param name="Portfolio">Whose return moved most.</param>
/// <param name="Measure">Its own return or its benchmark's.</param>
/// <param name="OldPct">The year's linked return as released.</param>
/// <param name="NewPct">The same, corrected.</param>
/// <param name="Recorded">The day of the correction.</param>
internal sealed record Restatement(
    YearMonth Month,
    YearMonth Through,
    RestatementClass Class,
    decimal EffectBp,
    PortfolioId Portfolio,
    Measure Measure,
    decimal OldPct,
    decimal NewPct,
    LocalDate Recorded
);
