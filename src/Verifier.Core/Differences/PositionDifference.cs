using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// A position that differs, with each side's rows. What is left of a portfolio's difference is one too, with no
/// account, security or rows. Where the manager sends no holdings, <paramref name="Theirs"/> is empty.
/// </summary>
internal sealed record PositionDifference(
    PortfolioId Portfolio,
    AccountId Account,
    SecurityId Security,
    string Name,
    IReadOnlyList<HoldingsRow> Ours,
    IReadOnlyList<HoldingsRow> Theirs,
    IReadOnlyList<PositionCause> Causes
)
{
    public PositionKind Kind { get; init; }

    public decimal Amount => Causes is [var only] ? only.Amount ?? 0 : Causes.Sum(cause => cause.Amount ?? 0);

    /// <summary>0 for a side that does not hold it, and none for one whose rows lack the figure.</summary>
    public decimal? OurValue => Ours.Count == 0 ? 0 : Ours.Value();

    public decimal? TheirValue => Theirs.Count == 0 ? 0 : Theirs.Value();

    public decimal? OurQuantity => Ours.Count == 0 ? 0 : Ours.Quantity();

    public decimal? TheirQuantity => Theirs.Count == 0 ? 0 : Theirs.Quantity();

    /// <summary>Whether it is a security whose quantities differ, beyond what a declared basis accounts for.</summary>
    public bool DiffersInQuantity()
    {
        if (Kind is not (PositionKind.Security or PositionKind.Contract))
        {
            return false;
        }

        var isOfQuantity = false;
        for (var at = 0; at < Causes.Count; at++)
        {
            isOfQuantity |= Causes[at].Cause.IsOfQuantity() && !Causes[at].IsExpected;
        }

        return isOfQuantity && !Ours.Concat(Theirs).Any(row => AssetClasses.IsMoney(row.AssetClass, row.Security.Code));
    }

    public IEnumerable<Origin> EvidenceOf(PositionCause cause) =>
        Ours.Concat(Theirs).Select(row => row.Origin).Concat(cause.Evidence).Distinct();
}
