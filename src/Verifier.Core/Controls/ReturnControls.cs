using Verifier.Core.Benchmarks;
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
        select check with
        {
            Causes = BenchmarkSteps(facts, portfolio, basis, check),
        };

    private static Check Compare(
        Control control,
        string subject,
        decimal oursPct,
        decimal theirsPct,
        Tolerances tolerances
    ) =>
        new(control, subject, Verdicts.OfReturns(oursPct, theirsPct, tolerances))
        {
            Difference = Tolerances.BasisPoints(oursPct, theirsPct),
            Limit = tolerances.ReturnBp,
        };

    private static Check Check(
        MonthFacts facts,
        Control control,
        Portfolio portfolio,
        Measure measure,
        ReturnBasis basis
    )
    {
        var ours = facts.Ours.ReturnPct(portfolio, measure, basis);
        var quoted = facts.Manager.Quoted(portfolio.Name, measure, basis);
        var check =
            ours.Value is { } pct && quoted is not null
                ? Compare(control, portfolio.Name, pct, quoted.Pct, facts.Tolerances)
                : Results.Check.NotRun(
                    control,
                    portfolio.Name,
                    ours.Gap ?? new Gap(Lack.ManagerFigure, "the manager quotes no such return")
                );
        return check with
        {
            Basis = basis,
            Ours = ours.Value,
            Theirs = quoted?.Pct,
            Evidence = quoted is null ? [] : [quoted.Origin],
        };
    }

    private static List<CauseAmount> BenchmarkSteps(
        MonthFacts facts,
        Portfolio portfolio,
        ReturnBasis basis,
        Check check
    )
    {
        if (
            check is not { Ours: { } ours, Difference: { } difference and not 0 }
            || facts.Manager.Quoted(portfolio.Name, Measure.Benchmark, basis) is not { } quoted
        )
        {
            return [];
        }

        decimal At(Borrowed borrowed) =>
            facts.TheirBenchmark.ReturnPct(portfolio.Benchmark ?? "", borrowed) is { } pct
                ? basis == ReturnBasis.Base
                    ? pct
                    : Returns.Linking.Deflate(pct, facts.Ours.Basket?.MovePct.Value ?? 0)
                : ours;
        decimal[] walk =
        [
            At(Borrowed.Weights | Borrowed.IndexReturns | Borrowed.Rates),
            At(Borrowed.IndexReturns | Borrowed.Rates),
            At(Borrowed.Rates),
            ours,
        ];

        // Their weights, index returns and rates are causes only if they bring us nearer to their figure.
        walk =
            !ReturnBridge.RoundsTo(ours, quoted)
            && Math.Abs(walk[0] - quoted.Pct) < Math.Abs(ours - quoted.Pct) - quoted.Slack()
                ? walk
                : [ours, ours, ours, ours];
        decimal Reached(int step) =>
            step == walk.Length - 1 ? difference : Tolerances.BasisPoints(walk[step], quoted.Pct);
        List<CauseAmount> steps =
        [
            new(ReturnBridge.RoundsTo(walk[0], quoted) ? Cause.Rounding : Cause.Unexplained, Reached(0)),
            new(Cause.Weights, Reached(1) - Reached(0))
            {
                Detail =
                    $"The manager's own figures give {Say.Fixed(walk[0], 4)}%, and with our weights {Say.Fixed(walk[1], 4)}%.",
            },
            new(Cause.IndexReturn, Reached(2) - Reached(1))
            {
                Detail = $"With our index returns too: {Say.Fixed(walk[2], 4)}%.",
            },
            new(Cause.FxRate, Reached(3) - Reached(2))
            {
                Detail = "The manager's exchange rates differ from the market's.",
            },
        ];
        return [.. steps.Where(step => step.Amount != 0)];
    }
}
