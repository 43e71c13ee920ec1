using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>The manager's quoted returns, of its portfolios and of their benchmarks, against ours.</summary>
internal static class ReturnControls
{
    public static IEnumerable<Check> OfPortfolios(MonthFacts facts) =>
        from portfolio in facts.Fund.Portfolios
        from basis in facts.Bases
        select Check(facts, Control.Return, portfolio, Measure.Portfolio, basis) with
        {
            IsProvisional = facts.Ours[portfolio].IsProvisional,
            Causes = facts.Bridges.Of(portfolio, basis)?.Steps ?? [],
        };

    public static IEnumerable<Check> OfBenchmarks(MonthFacts facts) =>
        from portfolio in facts.Fund.Portfolios
        from basis in facts.Bases
        let check = Check(facts, Control.BenchmarkReturn, portfolio, Measure.Benchmark, basis)
        select check with { Causes = BenchmarkSteps(facts, portfolio, basis, check) };

    private static Check Check(MonthFacts facts, Control control, Portfolio portfolio, Measure measure, ReturnBasis basis)
    {
        var ours = facts.Ours.ReturnPct(portfolio, measure, basis);
        var quoted = facts.Manager.Quoted(portfolio.Name, measure, basis);
        var check = Results.Check.NotRun(control, portfolio.Name, ours.Gap ?? new Gap(Lack.ManagerFigure, "the manager quotes no such return"));
        if (ours.Value is { } pct && quoted is not null)
        {
            check = Results.Check.Measured(control, portfolio.Name, Tolerances.BasisPoints(pct, quoted.Pct), facts.Tolerances.ReturnBp);
            if (check.Status == CheckStatus.Agreed && Say.Round(Math.Round(pct, 11), 2) != Say.Round(quoted.Pct, 2))
            {
                check = check with { Status = CheckStatus.Noted };
            }
        }

        return check with { Basis = basis, Ours = ours.Value, Theirs = quoted?.Pct, Evidence = quoted is null ? [] : [quoted.Origin] };
    }

    private static List<CauseAmount> BenchmarkSteps(MonthFacts facts, Portfolio portfolio, ReturnBasis basis, Check check)
    {
        if (check is not { Ours: { } ours, Difference: { } difference and not 0 } || facts.Manager.Quoted(portfolio.Name, Measure.Benchmark, basis) is not { } quoted)
        {
            return [];
        }

        var atTheirWeights = AtTheirWeights(facts, portfolio.Benchmark ?? "") is { } pct
            ? basis == ReturnBasis.Base ? pct : Returns.Linking.Deflate(pct, facts.Ours.Basket?.MovePct.Value ?? 0)
            : ours;
        // Their weights are a cause only if they bring us nearer to their figure.
        var start = !ReturnBridge.RoundsTo(ours, quoted) && Math.Abs(atTheirWeights - quoted.Pct) < Math.Abs(ours - quoted.Pct) - quoted.Slack() ? atTheirWeights : ours;
        var first = Tolerances.BasisPoints(start, quoted.Pct);
        List<CauseAmount> steps =
        [
            new(ReturnBridge.RoundsTo(start, quoted) ? Cause.Rounding : Cause.Unexplained, first),
            new(Cause.Weights, difference - first) { Detail = $"The manager's weights with our index returns give {Say.Fixed(start, 4)}%." },
        ];
        return [.. steps.Where(step => step.Amount != 0)];
    }

    private static decimal? AtTheirWeights(MonthFacts facts, string benchmark)
    {
        if (facts.Ours.Benchmarks.FirstOrDefault(figures => figures.Name == benchmark) is not { } ours)
        {
            return null;
        }

        var theirs = facts.Manager.Weights.Where(quoted => quoted.Benchmark == benchmark).DistinctBy(quoted => quoted.Component).Select(quoted => (quoted.Component, quoted.Pct)).ToList();
        return (theirs.Count > 0 ? theirs : ours.Components.Select(part => (Component: part.Name, Pct: part.WeightPct))).Aggregate(
            (decimal?)0,
            (sum, weight) => sum + (weight.Pct / 100
                * (AtTheirWeights(facts, weight.Component) ?? ours.Components.FirstOrDefault(part => part.Name == weight.Component)?.ReturnPct.Value)));
    }
}
