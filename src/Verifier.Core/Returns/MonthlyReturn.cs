using Verifier.Core.Books;
using Verifier.Core.Values;

namespace Verifier.Core.Returns;

/// <summary>
/// One month's return. Theirs is unrounded where their own values and flows reproduce their figure within the
/// tolerance.
/// </summary>
internal sealed record MonthlyReturn(
    YearMonth Month,
    PortfolioId Portfolio,
    Measure Measure,
    ReturnBasis Basis,
    decimal? OurPct,
    decimal? TheirPct,
    bool IsProvisional
);
