using Verifier.Core.Books;

namespace Verifier.Core.Causes;

/// <summary>Two prices that are both right: one is the other rounded, or they are two vendors'.</summary>
internal sealed class PriceNoiseRule : ICauseRule<PriceDifference>
{
    public PositionCause? Recognise(PriceDifference difference)
    {
        var (ours, theirs) = (difference.Ours, difference.Theirs);
        if (!difference.AreComparable)
        {
            return null;
        }

        var apart = Math.Abs(difference.OurPrice - difference.TheirPrice);
        var isRounding = apart <= Math.Max(RoundingOf(ours), RoundingOf(theirs));
        var assetClass = ours.First.AssetClass.Length > 0 ? ours.First.AssetClass : theirs.First.AssetClass;
        return isRounding || apart <= difference.Evidence.Tolerances.PriceLimit(difference.TheirPrice, assetClass)
            ? new(isRounding ? Cause.Rounding : Cause.Price, difference.Amount, null, difference.Prices, [])
            {
                Nature = Nature.Method,
            }
            : null;
    }

    /// <summary>Half of the last decimal shown, in the units in which the position is counted.</summary>
    private static decimal RoundingOf(Position position) =>
        position.First.Price is { } shown and not 0
            ? HoldingsRow.HalfLastDecimal(shown) * Math.Abs((position.UnitPrice ?? 0) / shown)
            : 0;
}
