using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Controls;

/// <summary>The quoted return of each portfolio's benchmark against ours.</summary>
internal sealed class BenchmarkReturnControl : IControl
{
    public Control Control => Control.BenchmarkReturn;

    public bool IsAgainstManager => true;

    public bool IsInBasisPoints => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        from portfolio in facts.Fund.Portfolios
        from basis in facts.Bases
        let check = QuotedReturns.Compare(facts, Control, portfolio, Measure.Benchmark, basis)
        select check with
        {
            Causes = BenchmarkBridge.Steps(facts, portfolio, basis),
        };
}
