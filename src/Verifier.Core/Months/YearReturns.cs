using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;

namespace Verifier.Core.Months;

/// <summary>The month's returns, linked with the year's earlier ones. A gap is never linked over.</summary>
internal sealed class YearReturns
{
    private readonly YearMonth month;
    private readonly ILookup<(string, Measure, ReturnBasis), MonthlyReturn> series;

    public YearReturns(MonthFacts facts, YearMonth month)
    {
        this.month = month;
        var subjects = (
            from portfolio in facts.Fund.Portfolios
            from measure in portfolio.Benchmark is null ? [Measure.Portfolio] : new[] { Measure.Portfolio, Measure.Benchmark }
            from basis in facts.Ours.Basket is null ? [ReturnBasis.Base] : Enum.GetValues<ReturnBasis>()
            select (portfolio, measure, basis, Pct: facts.Ours.ReturnPct(portfolio, measure, basis))).ToList();
        Months =
        [
            .. facts.Carry?.YearSoFar ?? [],
            .. subjects.Select(one => new MonthlyReturn(
                month, one.portfolio.Name, one.measure, one.basis, one.Pct.Value, TheirPct(facts, one.portfolio, one.measure, one.basis),
                one.measure == Measure.Portfolio && facts.Ours[one.portfolio].IsProvisional)),
        ];
        series = Months.ToLookup(one => (one.Portfolio, one.Measure, one.Basis));
        var figures = (
            from one in subjects
            from period in Enum.GetValues<ReturnPeriod>()
            let figure = period == ReturnPeriod.Month
                ? new ReturnFigure(one.portfolio.Name, one.measure, one.basis, period, one.Pct, series[(one.portfolio.Name, one.measure, one.basis)].Last().IsProvisional)
                {
                    TheirPct = facts.Manager.Quoted(one.portfolio.Name, one.measure, one.basis)?.Pct,
                }
                : Linked(one.portfolio.Name, one.measure, one.basis, period)
            where figure is not null
            select figure).ToList();
        Figures = [.. figures.Concat(Relative(figures)).OrderBy(figure => subjects.FindIndex(one => one.portfolio.Name == figure.Portfolio))];
    }

    public IReadOnlyList<MonthlyReturn> Months { get; }

    public IReadOnlyList<ReturnFigure> Figures { get; }

    public bool StartsAYear => month.Month == 1;

    /// <summary>None unless every month of the period has a return.</summary>
    public ReturnFigure? Linked(string portfolio, Measure measure, ReturnBasis basis, ReturnPeriod period)
    {
        var length = period == ReturnPeriod.Ytd ? month.Month : ((month.Month - 1) % 3) + 1;
        var months = series[(portfolio, measure, basis)].Where(one => one.Month.Month > month.Month - length).ToList();
        return months.Count == length && Link(months.Select(one => one.OurPct)) is { } pct
            ? new ReturnFigure(portfolio, measure, basis, period, pct, months.Any(one => one.IsProvisional)) { TheirPct = Link(months.Select(one => one.TheirPct)) }
            : null;
    }

    private static decimal? Link(IEnumerable<decimal?> returns) => returns.Contains(null) ? null : Linking.Link(returns.OfType<decimal>());

    // Linking rounded quotes would pile their rounding up into a difference that is not there. A quote so coarse that its
    // rounding breaks the month stays as it is, or the year would agree over months that do not.
    private static decimal? TheirPct(MonthFacts facts, Portfolio portfolio, Measure measure, ReturnBasis basis)
    {
        var quoted = facts.Manager.Quoted(portfolio.Name, measure, basis);
        var unrounded = measure == Measure.Portfolio ? facts.Bridges.Of(portfolio, basis)?.TheirUnroundedPct : facts.Ours.ReturnPct(portfolio, measure, basis).Value;
        return quoted is not null && unrounded is { } pct && ReturnBridge.RoundsTo(pct, quoted) && Math.Abs(Tolerances.BasisPoints(pct, quoted.Pct)) <= facts.Tolerances.ReturnBp
            ? pct
            : quoted?.Pct;
    }

    private static IEnumerable<ReturnFigure> Relative(List<ReturnFigure> figures) =>
        from own in figures.Where(figure => figure.Measure == Measure.Portfolio)
        join benchmark in figures.Where(figure => figure.Measure == Measure.Benchmark)
            on (own.Portfolio, own.Basis, own.Period) equals (benchmark.Portfolio, benchmark.Basis, benchmark.Period)
        select own with { Measure = Measure.Relative, Pct = own.Pct.With(benchmark.Pct, (first, second) => first - second), TheirPct = own.TheirPct - benchmark.TheirPct };
}
