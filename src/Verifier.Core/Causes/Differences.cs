using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Causes;

/// <summary>A cause's part of a check's difference, in the check's unit.</summary>
internal sealed record CauseAmount(Cause Cause, decimal Amount)
{
    public Finding? Detail { get; init; }

    /// <summary>For a step that values inside the month make: the first day on which they differ.</summary>
    public LocalDate? From { get; init; }

    /// <summary>For a step of a return's bridge: the largest positions or flows behind it.</summary>
    public IReadOnlyList<Lead> Leads { get; init; } = [];
}

/// <summary>A position (account and security) or a flow (date) behind a step of a bridge, with its amount and its part of the step.</summary>
internal sealed record Lead(
    Cause Cause,
    AccountId Account,
    SecurityId Security,
    string Name,
    LocalDate? Date,
    decimal Amount,
    decimal EffectBp
);

/// <summary>One cause of one position's difference.</summary>
/// <param name="Cause">Its name.</param>
/// <param name="Amount">Ours less theirs. None where a statement has quantities alone.</param>
/// <param name="Party">The side that the evidence shows to be wrong. Never a guess.</param>
/// <param name="Detail">What shows the cause. It may quote both sides.</param>
/// <param name="Evidence">Rows beyond the position's own: transactions, last month's rows, the market's rate.</param>
internal sealed record PositionCause(
    Cause Cause,
    decimal? Amount,
    Party? Party,
    Finding? Detail,
    IReadOnlyList<Origin> Evidence
)
{
    /// <summary>A trade that a declared settlement basis leaves out: no fault, and no break of the position.</summary>
    public bool IsExpected { get; init; }
}

/// <summary>
/// A position that differs, with each side's rows. What is left of a portfolio's difference is one too, with no account,
/// security or rows. Where the manager sends no holdings, <paramref name="Theirs"/> is empty.
/// </summary>
internal sealed record PositionDifference(
    PortfolioId Portfolio,
    AccountId Account,
    SecurityId Security,
    string Name,
    IReadOnlyList<Lot> Ours,
    IReadOnlyList<Lot> Theirs,
    IReadOnlyList<PositionCause> Causes
)
{
    public decimal Amount => Causes is [var only] ? only.Amount ?? 0 : Causes.Sum(cause => cause.Amount ?? 0);

    /// <summary>0 for a side that does not hold it, and none for one whose rows lack the figure.</summary>
    public decimal? OurValue => Ours.Count == 0 ? 0 : Ours.Value();

    public decimal? TheirValue => Theirs.Count == 0 ? 0 : Theirs.Value();

    public decimal? OurQuantity => Ours.Count == 0 ? 0 : Ours.Quantity();

    public decimal? TheirQuantity => Theirs.Count == 0 ? 0 : Theirs.Quantity();

    public IEnumerable<Origin> EvidenceOf(PositionCause cause) =>
        Ours.Concat(Theirs).Select(lot => lot.Origin).Concat(cause.Evidence).Distinct();
}

/// <summary>One cause of a difference between the custodians' flows and the manager's, with the flows that it concerns.</summary>
internal sealed record FlowDifference(
    Cause Cause,
    LocalDate Date,
    decimal Amount,
    Party? Party,
    Finding Detail,
    IReadOnlyList<Flow> Ours,
    IReadOnlyList<Flow> Theirs
);
