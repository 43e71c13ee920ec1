using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

// What differs at a step of the walk. An amount is that step's part of the difference, ours less theirs.

internal sealed record OneSidedPosition(AccountEvidence Evidence, AccountId Account, Position Position, Party HeldBy)
{
    public Party LackedBy => HeldBy == Party.Custodian ? Party.Manager : Party.Custodian;

    public decimal? Amount => HeldBy == Party.Custodian ? Position.Value : -Position.Value;
}

/// <summary>
/// With <paramref name="WithUnsettled"/>, their quantity has been given the trades that only one side has booked.
/// </summary>
internal sealed record QuantityDifference(
    AccountEvidence Evidence,
    LikePosition Like,
    decimal Ours,
    decimal Theirs,
    bool WithUnsettled,
    decimal? Amount
)
{
    public Position Position => Like.Any;

    public SecurityId Security => Like.OurCode;

    /// <summary>What the custodian's own opening and transactions lead to.</summary>
    public decimal? OurRoll => Evidence.Ours.RolledQuantity(Security);
}

/// <summary>The two figures are in local currency.</summary>
internal sealed record AccruedDifference(bool IsBond, decimal Ours, decimal Theirs, decimal Amount, bool IsWithinModel);
