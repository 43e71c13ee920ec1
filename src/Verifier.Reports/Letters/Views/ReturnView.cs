using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// A portfolio's return in base currency over a period. A provisional return is withheld, so that no template can quote
/// it.
/// </summary>
internal sealed record ReturnView(
    decimal? Ours,
    decimal? Theirs,
    decimal? Difference,
    bool IsProvisional,
    CheckStatus Status
)
{
    /// <summary>Within the tolerance, whether or not it is noted.</summary>
    public bool Agrees => Status.IsWithinTolerance();

    public static ReturnView Of(Findings findings, PortfolioId portfolio, ReturnPeriod period)
    {
        var figure = findings.Return(portfolio, Measure.Portfolio, ReturnBasis.Base, period);
        var ours = figure is { IsProvisional: false } ? figure.Pct.Value : null;
        decimal? difference =
            ours is { } our && figure?.TheirPct is { } their ? Tolerances.BasisPoints(our, their) : null;
        return new(
            ours,
            figure?.TheirPct,
            difference,
            figure?.IsProvisional == true,
            findings.StatusOfReturn(portfolio, period)
        );
    }
}
