using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>A rate is the inverse of the market's, or where there is none, of the other side's.</summary>
internal sealed class InvertedRateRule : ICauseRule<RateDifference>
{
    public PositionCause? Recognise(RateDifference difference)
    {
        var (rates, tolerances) = (difference.Rates, difference.Tolerances);
        if (difference.MarketRate is { } market)
        {
            var isInverted = rates.Ours.Concat(rates.Theirs).Any(rate => IsInverse(tolerances, rate, market));
            return isInverted ? difference.AgainstMarket(Cause.FxInverted, market) : null;
        }

        var areInverses =
            difference.Currencies is null
            && rates.Ours.Any(our => rates.Theirs.Any(their => IsInverse(tolerances, our, their)));
        return areInverses ? new(Cause.FxInverted, difference.Amount, null, new RatesAreInverses(rates), []) : null;
    }

    /// <summary>
    /// Whether a rate is the other way up, as far as its rounding and a different fixing let one tell.
    /// </summary>
    public static bool IsInverse(Tolerances tolerances, decimal rate, decimal reference)
    {
        if (rate <= 0 || reference <= 0 || tolerances.IsNear(rate, reference))
        {
            return false;
        }

        var otherFixing = tolerances.FxBp / 10_000 / reference;
        var rounding = Math.Min(HoldingsRow.HalfLastDecimal(rate), rate / 50);
        return Math.Abs(rate - (1 / reference)) <= otherFixing + rounding;
    }
}

[StoredAs("rates-are-inverses", "rates")]
internal sealed record RatesAreInverses(RatesDiffer Rates) : Finding;
