using Verifier.Core.Aligning;

namespace Verifier.Core.Causes;

/// <summary>The parties' cash differs, and no trade or flow has accounted for it.</summary>
internal sealed class CashGapRule : ICauseRule<QuantityDifference>
{
    public PositionCause? Recognise(QuantityDifference difference) =>
        difference.Like.Kind == PositionKind.Cash ? new(Cause.CashGap, difference.Amount, null, null, []) : null;
}
