using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>An accrual that one side estimates and the other does not carry. Neither need be wrong.</summary>
internal sealed class AccrualEstimateRule : ICauseRule<OneSidedPosition>
{
    public PositionCause? Recognise(OneSidedPosition difference) =>
        difference.Position.First.AssetClass == AssetClasses.Accrual
            ? new(Cause.AccrualEstimate, difference.Amount, null, new OneSidedAccrual(difference.HeldBy), [])
            : null;
}

[StoredAs("one-sided-accrual", "held_by")]
internal sealed record OneSidedAccrual(Party HeldBy) : Finding;
