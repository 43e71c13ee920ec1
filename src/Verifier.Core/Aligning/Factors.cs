using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>
/// A bond's pool factor or index ratio may be in its quantity, its price or its price factor. This counts the manager's
/// position in the custodian's units, so that only a real difference is left.
/// </summary>
internal static class Factors
{
    /// <summary>None where the quantities are to be compared as they stand.</summary>
    public static Position? InOurUnits(Position ours, Position theirs, Tolerances tolerances)
    {
        if (ours.Quantity is not { } our || theirs.Quantity is not { } their || our == their || our == 0 || their == 0)
        {
            return null;
        }

        if (!ours.IsBond && !theirs.IsBond)
        {
            return IsRoundingOf(our, their) ? theirs.CountedAs(our) : null;
        }

        if (ByPriceFactor(ours, theirs, Math.Abs(our), Math.Abs(their)) is { } counted)
        {
            return theirs.CountedAs(counted * Math.Sign(their));
        }

        return
            IsRoundingOf(our, their)
            || (our / their > 0 && AreInInverseProportion(ours, theirs, our / their, tolerances))
            ? theirs.CountedAs(our)
            : null;
    }

    // Units of a fund have fractions, which one side may show with fewer decimals.
    private static bool IsRoundingOf(decimal one, decimal other)
    {
        var (coarse, fine) = one.Scale < other.Scale ? (one, other) : (other, one);
        return coarse.Scale >= 2 && Math.Abs(fine - coarse) <= HoldingsRow.HalfLastDecimal(coarse);
    }

    // The factors differ, and the prices are alike as quoted: it is the quantities that the factors convert.
    private static decimal? ByPriceFactor(Position ours, Position theirs, decimal our, decimal their)
    {
        var (ourFactor, theirFactor) = (ours.First.PriceFactor, theirs.First.PriceFactor);
        if (
            ourFactor == theirFactor
            || ourFactor <= 0
            || theirFactor <= 0
            || ours.UnitPrice is not > 0
            || theirs.UnitPrice is not > 0
        )
        {
            return null;
        }

        var asQuoted = Distance(ours.UnitPrice.Value / ourFactor, theirs.UnitPrice.Value / theirFactor);
        var converted = their * theirFactor / ourFactor;
        var rounding = 1 + (our * RoundingOf(ourFactor)) + (our * RoundingOf(theirFactor));
        if (Math.Abs(converted - our) <= rounding)
        {
            return our;
        }

        // A side that shows no pool factor has it in its quantity, even where that quantity is wrong.
        var isInAQuantity =
            IsPlain(ourFactor) != IsPlain(theirFactor) || Distance(converted, our) < Distance(their, our);
        return isInAQuantity && asQuoted < Distance(ours.UnitPrice.Value, theirs.UnitPrice.Value)
            ? Rounding.To(converted, 2)
            : null;
    }

    private static bool IsPlain(decimal factor) => factor is 1 or 0.01m;

    // As a share of the factor. One with few digits, such as 0.01, is exact.
    private static decimal RoundingOf(decimal factor) =>
        factor.Scale < 6 ? 0 : HoldingsRow.HalfLastDecimal(factor) / factor;

    // Bonds do not split, so a price that makes up for the quantity has a factor in it.
    private static bool AreInInverseProportion(Position ours, Position theirs, decimal ratio, Tolerances tolerances)
    {
        var isPriced =
            ours.UnitPrice is not null && theirs.UnitPrice is not null && !ours.IsInAnotherCurrencyThan(theirs);
        var (our, their) = isPriced ? (ours.UnitPrice, theirs.UnitPrice) : (ours.UnitValue, theirs.UnitValue);
        if (our is not > 0 || their is not > 0)
        {
            return false;
        }

        // A wrong price must not pass for a wrong quantity, so a large factor leaves more room than two vendors need.
        var left = Math.Abs((ratio * our.Value / their.Value) - 1);
        var gap = Math.Abs(ratio - 1);
        return left <= gap / 2
            && left <= Math.Max(tolerances.PriceLimit(1, AssetClasses.Bond), Math.Min(gap, 0.25m) / 5);
    }

    private static double Distance(decimal one, decimal other) => Math.Abs(Math.Log((double)one / (double)other));
}
