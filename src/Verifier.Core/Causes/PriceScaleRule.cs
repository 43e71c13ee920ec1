using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One price is 100 or 1,000 times the other. The one that is further from last month's is wrong.</summary>
internal sealed class PriceScaleRule : ICauseRule<PriceDifference>
{
    // A mis-scaled price is often rounded, or from another source, as well.
    private const decimal ScaleSlack = 0.02m;
    private static readonly decimal[] Scales = [100, 1000];

    public PositionCause? Recognise(PriceDifference difference)
    {
        if (!difference.AreComparable || ScaleBetween(difference.OurPrice, difference.TheirPrice) is not { } scale)
        {
            return null;
        }

        var lastMonth = difference
            .Evidence.LastMonth(difference.Security, difference.Theirs.Security)
            .Where(position => position.UnitPrice > 0)
            .ToList();
        var split = difference.Evidence.SplitRatio(difference.Security);
        var suspects = lastMonth
            .Select(position => FurtherFrom(position.UnitPrice.GetValueOrDefault() / split, difference))
            .Distinct()
            .ToList();
        if (suspects is not [{ } party])
        {
            return new(
                Cause.PriceScale,
                difference.Amount,
                null,
                new Several([difference.Prices, new PriceScaled(scale)]),
                []
            );
        }

        var scaled = new PriceScaledSinceLastMonth(
            scale,
            PriceDifference.Quote(lastMonth[0]),
            WasBeforeSplit: split != 1
        );
        return new(
            Cause.PriceScale,
            difference.Amount,
            party,
            new Several([difference.Prices, scaled]),
            [.. lastMonth[0].Origins]
        );
    }

    public static decimal? ScaleBetween(decimal one, decimal other)
    {
        foreach (var scale in Scales)
        {
            if (IsScaled(one, other, scale) || IsScaled(other, one, scale))
            {
                return scale;
            }
        }

        return null;
    }

    private static bool IsScaled(decimal larger, decimal smaller, decimal scale) =>
        smaller > 0 && Math.Abs(larger - (smaller * scale)) <= larger * ScaleSlack;

    private static Party? FurtherFrom(decimal lastPrice, PriceDifference difference)
    {
        var ours = Distance(difference.OurPrice, lastPrice);
        var theirs = Distance(difference.TheirPrice, lastPrice);
        return AccountEvidence.OnlyOne(ours > theirs, theirs > ours);
    }

    private static double Distance(decimal price, decimal last) => Math.Abs(Math.Log((double)price / (double)last));
}

[StoredAs("price-scaled", "scale")]
internal sealed record PriceScaled(decimal Scale) : Finding;

[StoredAs("price-scaled-since-last-month", "scale", "last_month", "was_before_split")]
internal sealed record PriceScaledSinceLastMonth(decimal Scale, QuotedPrice LastMonth, bool WasBeforeSplit) : Finding;
