using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Months;

/// <summary>The month's returns, linked with the year's earlier ones. A gap is never linked over.</summary>
internal sealed class YearReturns
{
    private readonly MonthFacts facts;
    private readonly YearMonth month;
    private readonly ILookup<(PortfolioId, Measure, ReturnBasis), MonthlyReturn> series;

    public YearReturns(MonthFacts facts, YearMonth month)
    {
        this.facts = facts;
        this.month = month;
        var thisMonth = facts.Fund.Portfolios.SelectMany(SubjectsOf).Select(MonthlyReturnOf);
        Months = [.. facts.BroughtForward?.YearSoFar ?? [], .. thisMonth];
        series = Months.ToLookup(one => (one.Portfolio, one.Measure, one.Basis));
        Figures = [.. facts.Fund.Portfolios.SelectMany(FiguresOf)];
    }

    public IReadOnlyList<MonthlyReturn> Months { get; }

    public IReadOnlyList<ReturnFigure> Figures { get; }

    public bool StartsAYear => month.Month == 1;

    /// <summary>None unless every month of the period has a return.</summary>
    public ReturnFigure? Linked(PortfolioId portfolio, Measure measure, ReturnBasis basis, ReturnPeriod period)
    {
        var length = period == ReturnPeriod.Ytd ? month.Month : ((month.Month - 1) % 3) + 1;
        var months = series[(portfolio, measure, basis)].Where(one => one.Month.Month > month.Month - length).ToList();
        if (months.Count != length || Link(months.ConvertAll(one => one.OurPct)) is not { } pct)
        {
            return null;
        }

        return new ReturnFigure(portfolio, measure, basis, period, pct, months.Exists(one => one.IsProvisional))
        {
            TheirPct = Link(months.ConvertAll(one => one.TheirPct)),
        };
    }

    private static decimal? Link(List<decimal?> returns) =>
        returns.Contains(null) ? null : Linking.Link(returns.OfType<decimal>());

    private static IEnumerable<ReturnFigure> Relative(List<ReturnFigure> figures) =>
        from own in figures.Where(figure => figure.Measure == Measure.Portfolio)
        join benchmark in figures.Where(figure => figure.Measure == Measure.Benchmark)
            on (own.Basis, own.Period) equals (benchmark.Basis, benchmark.Period)
        select own with
        {
            Measure = Measure.Relative,
            Pct = own.Pct.With(benchmark.Pct, decimal.Subtract),
            TheirPct = own.TheirPct - benchmark.TheirPct,
        };

    private IEnumerable<Subject> SubjectsOf(Portfolio portfolio)
    {
        Measure[] measures = portfolio.Benchmark is null ? [Measure.Portfolio] : [Measure.Portfolio, Measure.Benchmark];
        ReturnBasis[] bases = facts.Ours.Basket is null ? [ReturnBasis.Base] : [ReturnBasis.Base, ReturnBasis.Basket];
        return from measure in measures from basis in bases select new Subject(portfolio, measure, basis);
    }

    private MonthlyReturn MonthlyReturnOf(Subject subject)
    {
        var (portfolio, measure, basis) = subject;
        var ourPct = facts.Ours.ReturnPct(portfolio, measure, basis).Value;
        return new(month, portfolio.Name, measure, basis, ourPct, TheirPctToLink(subject), IsProvisional(subject));
    }

    private IEnumerable<ReturnFigure> FiguresOf(Portfolio portfolio)
    {
        List<ReturnFigure> figures = [.. SubjectsOf(portfolio).SelectMany(ForEachPeriod).OfType<ReturnFigure>()];
        return [.. figures, .. Relative(figures)];
    }

    private ReturnFigure?[] ForEachPeriod(Subject subject)
    {
        var (portfolio, measure, basis) = subject;
        var ours = facts.Ours.ReturnPct(portfolio, measure, basis);
        var ofTheMonth = new ReturnFigure(
            portfolio.Name,
            measure,
            basis,
            ReturnPeriod.Month,
            ours,
            IsProvisional(subject)
        )
        {
            TheirPct = facts.Manager.Quoted(portfolio.Name, measure, basis)?.Pct,
        };
        return
        [
            ofTheMonth,
            Linked(portfolio.Name, measure, basis, ReturnPeriod.Qtd),
            Linked(portfolio.Name, measure, basis, ReturnPeriod.Ytd),
        ];
    }

    private bool IsProvisional(Subject subject) =>
        subject.Measure == Measure.Portfolio && facts.Ours[subject.Portfolio].IsProvisional;

    // Linking rounded quotes would pile their rounding up into a difference that is not there. A quote so coarse that
    // its rounding breaks the month stays as it is, or the year would agree over months that do not.
    private decimal? TheirPctToLink(Subject subject)
    {
        var (portfolio, measure, basis) = subject;
        var quoted = facts.Manager.Quoted(portfolio.Name, measure, basis);
        var unrounded =
            measure == Measure.Portfolio
                ? facts.Bridges.Of(portfolio, basis)?.TheirUnroundedPct
                : facts.Ours.ReturnPct(portfolio, measure, basis).Value;
        if (quoted is null || unrounded is not { } pct)
        {
            return quoted?.Pct;
        }

        var isWithinTolerance = QuotedReturns.StatusOf(pct, quoted.Pct, facts.Tolerances).IsWithinTolerance();
        return isWithinTolerance && ReturnBridge.RoundsTo(pct, quoted) ? pct : quoted.Pct;
    }

    private sealed record Subject(Portfolio Portfolio, Measure Measure, ReturnBasis Basis);
}
