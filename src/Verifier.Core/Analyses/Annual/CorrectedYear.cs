using Verifier.Core.Books;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>
/// A month's return in base currency, as the custodians' files give it and with their errors put right.
/// </summary>
internal sealed record CorrectedMonth(
    YearMonth Month,
    decimal OursPct,
    decimal CorrectedPct,
    IReadOnlyList<ExceptionItem> Errors
);

/// <summary>A portfolio's year both ways. The two figures are null where a month of the year has no return.</summary>
internal sealed record CorrectedYear(
    PortfolioId Portfolio,
    IReadOnlyList<CorrectedMonth> Months,
    decimal? OursPct,
    decimal? CorrectedPct
)
{
    /// <summary>Only the months whose correction shows are listed. All count in the year.</summary>
    public static CorrectedYear Of(FundYear year, PortfolioId portfolio)
    {
        var months = (
            from month in year.Months
            let conclusion = month.Findings.ConclusionOn(portfolio)
            where
                conclusion is { OursPct: not null, CorrectedPct: not null }
                && !month.Findings.HasProvisionalReturn(portfolio)
            select new CorrectedMonth(
                month.Findings.Month,
                conclusion.OursPct ?? 0,
                conclusion.CorrectedPct ?? 0,
                ErrorsIn(month.Findings, portfolio)
            )
        ).ToList();
        var ours = (decimal?)
            year.Record.Returns(portfolio, Measure.Portfolio, ReturnBasis.Base).LinkedPct(year.First, year.Last);
        var (asTheyStand, putRight) = (
            Linking.Link(months.Select(month => month.OursPct)),
            Linking.Link(months.Select(month => month.CorrectedPct))
        );
        var corrected =
            ours is { } pct && asTheyStand > -100
                ? Linking.Link([Linking.Deflate(pct, asTheyStand), putRight])
                : (decimal?)null;
        return new(
            portfolio,
            months.FindAll(month =>
                Math.Abs(Tolerances.BasisPoints(month.CorrectedPct, month.OursPct)) >= CauseAmount.VisibleBp
            ),
            ours,
            corrected
        );
    }

    private static List<ExceptionItem> ErrorsIn(Findings findings, PortfolioId portfolio)
    {
        var ids = findings
            .Proofs?.Corrections.Where(bridge => bridge.Portfolio == portfolio)
            .SelectMany(bridge => bridge.Corrections)
            .Select(one => one.Exception)
            .ToHashSet();
        return
        [
            .. findings.Exceptions.Where(item => ids?.Contains(item.Id) ?? item.Party is Blame.Custodian or Blame.Both),
        ];
    }
}
