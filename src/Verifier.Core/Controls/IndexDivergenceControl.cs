using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Controls;

/// <summary>
/// A return far from its index suggests a fault in the custodians' files. This needs nothing from the manager.
/// </summary>
internal sealed class IndexDivergenceControl : IControl
{
    public Control Control => Control.IndexDivergence;

    public bool IsAgainstManager => false;

    public bool IsInBasisPoints => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var own = facts.Ours.ReturnPct(portfolio, Measure.Portfolio, ReturnBasis.Base);
        var benchmark = facts.Ours.ReturnPct(portfolio, Measure.Benchmark, ReturnBasis.Base);
        if (own.With(benchmark, Tolerances.BasisPoints).Value is not { } difference)
        {
            return Check.NotRun(Control.IndexDivergence, portfolio.Name, own.Gap ?? benchmark.Gap);
        }

        var check = Check.Measured(
            Control.IndexDivergence,
            portfolio.Name,
            difference,
            facts.Tolerances.IndexDivergenceBp
        );
        return check with
        {
            Ours = own.Value,
            Theirs = benchmark.Value,
            IsProvisional = facts.Ours[portfolio].IsProvisional,
        };
    }
}
