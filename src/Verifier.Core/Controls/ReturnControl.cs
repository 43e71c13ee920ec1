using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Controls;

/// <summary>Each portfolio's quoted return against ours, with the bridge from one to the other.</summary>
internal sealed class ReturnControl : IControl
{
    public Control Control => Control.Return;

    public bool IsAgainstManager => true;

    public bool IsInBasisPoints => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        from portfolio in facts.Fund.Portfolios
        from basis in facts.Bases
        let check = QuotedReturns.Compare(facts, Control, portfolio, Measure.Portfolio, basis)
        select check with
        {
            IsProvisional = facts.Ours[portfolio].IsProvisional,
            Causes = facts.Bridges.Of(portfolio, basis)?.Steps ?? [],
        };
}
