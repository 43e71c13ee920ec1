using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>The one rule by which a return of the manager's stands against ours.</summary>
internal static class QuotedReturns
{
    /// <summary>
    /// For a month or a longer period. Returns within the tolerance are only noted if a reader sees two figures.
    /// </summary>
    public static CheckStatus StatusOf(decimal? oursPct, decimal? theirsPct, Tolerances tolerances)
    {
        if (oursPct is not { } ours || theirsPct is not { } theirs)
        {
            return CheckStatus.NotRun;
        }

        if (Math.Abs(Tolerances.BasisPoints(ours, theirs)) > tolerances.ReturnBp)
        {
            return CheckStatus.Break;
        }

        // Division may leave 1.00499… where the figure is 1.005.
        var oursAsQuoted = Rounding.To(Math.Round(ours, 11), 2);
        return oursAsQuoted == Rounding.To(theirs, 2) ? CheckStatus.Agreed : CheckStatus.Noted;
    }

    public static Check Compare(
        MonthFacts facts,
        Control control,
        Portfolio portfolio,
        Measure measure,
        ReturnBasis basis
    )
    {
        var ours = facts.Ours.ReturnPct(portfolio, measure, basis);
        var quoted = facts.Manager.Quoted(portfolio.Name, measure, basis);
        var check = new Check(control, portfolio.Name, StatusOf(ours.Value, quoted?.Pct, facts.Tolerances))
        {
            Basis = basis,
            Ours = ours.Value,
            Theirs = quoted?.Pct,
            Evidence = quoted is null ? [] : [quoted.Origin],
        };
        return ours.Value is { } pct && quoted is not null
            ? check with
            {
                Difference = Tolerances.BasisPoints(pct, quoted.Pct),
                Limit = facts.Tolerances.ReturnBp,
            }
            : check with
            {
                Gap = ours.Gap ?? new Gap(MissingInput.ManagerFigure, new NoQuotedReturn()),
            };
    }
}

[StoredAs("no-quoted-return")]
internal sealed record NoQuotedReturn : Finding;
