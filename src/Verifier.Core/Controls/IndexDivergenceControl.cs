using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>A sense check that needs nothing from the manager: a return far from its index suggests a fault in the custodians' files.</summary>
internal static class IndexDivergenceControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        from portfolio in facts.Fund.WithAccounts
        let own = facts.Ours.ReturnPct(portfolio, Measure.Portfolio, ReturnBasis.Base)
        let benchmark = facts.Ours.ReturnPct(portfolio, Measure.Benchmark, ReturnBasis.Base)
        select own.With(benchmark, Tolerances.BasisPoints).Value is { } difference
            ? Check.Measured(Control.IndexDivergence, portfolio.Name, difference, facts.Tolerances.IndexDivergenceBp) with
            {
                Ours = own.Value,
                Theirs = benchmark.Value,
                IsProvisional = facts.Ours[portfolio].IsProvisional,
            }
            : Check.NotRun(Control.IndexDivergence, portfolio.Name, own.Gap ?? benchmark.Gap);
}
