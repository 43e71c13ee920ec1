using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>The statement of assurance, as the letter tells it.</summary>
internal sealed class AssuranceView(Assurance assurance)
{
    public bool IsNothingProved => assurance.IsNothingProved;

    /// <summary>The share of securities' value that had a market price. Null with no securities.</summary>
    public decimal? PricedPct => assurance.PricedPct;

    public decimal? UnpricedPct => 100 - PricedPct;

    /// <summary>
    /// The share of the month's income that had no event. Null with no income, or where it was not tested.
    /// </summary>
    public decimal? UnprovedIncomePct =>
        assurance[Control.Income].State == ProofState.NotRun || !assurance.HasEvents ? null : 100 - assurance.IncomePct;

    /// <summary>Whether income was tested without events, and so only for coupons that never came.</summary>
    public bool HasCouponsOnly => assurance[Control.Income].State != ProofState.NotRun && !assurance.HasEvents;

    public bool HasDerivatives => assurance.HasDerivatives;

    public int BankStatements => assurance.BankStatements;

    /// <summary>How far the custodians' rows were held against their own arithmetic and the market.</summary>
    public ProofOutcome Valuation => assurance[Control.Valuation];

    /// <summary>This and the next three are the other proofs, by how they went.</summary>
    public IReadOnlyList<ProofOutcome> Proved =>
        Those(ProofState.Proved).FindAll(outcome => outcome.Control != Control.Income || !HasCouponsOnly);

    public IReadOnlyList<ProofOutcome> Faulted => Those(ProofState.Faulted);

    public IReadOnlyList<ProofOutcome> Partial => Those(ProofState.Partial);

    public IReadOnlyList<ProofOutcome> NotRun => Those(ProofState.NotRun);

    /// <summary>Whether the statement has said all that there is to say of a check that was not run.</summary>
    public static bool Tells(Check check) =>
        Assurance.Proofs.Contains(check.Control)
        && check.Gap?.Missing
            is MissingInput.Prices
                or MissingInput.Events
                or MissingInput.CompleteTransactions
                or MissingInput.BothPartiesTransactions
                or MissingInput.Flows
                or MissingInput.Holdings;

    private List<ProofOutcome> Those(ProofState state) =>
        [.. assurance.Outcomes.Where(outcome => outcome.Control != Control.Valuation && outcome.State == state)];
}
