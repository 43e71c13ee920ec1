using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>Any other difference in exchange rate.</summary>
internal sealed class RateRule : ICauseRule<RateDifference>
{
    public PositionCause? Recognise(RateDifference difference)
    {
        if (difference.MarketRate is { } market)
        {
            return difference.AgainstMarket(Cause.FxRate, market);
        }

        Finding detail = difference.Currencies is var (ours, theirs)
            ? new RatesOfOtherCurrencies(difference.Rates, ours, theirs)
            : new RatesWithoutMarket(difference.Rates);
        return new(Cause.FxRate, difference.Amount, null, detail, [])
        {
            Nature = difference.AreNear ? Nature.Method : Nature.Open,
        };
    }
}

[StoredAs("rates-without-market", "rates")]
internal sealed record RatesWithoutMarket(RatesDiffer Rates) : Finding;

[StoredAs("rates-of-other-currencies", "rates", "our_currency", "their_currency")]
internal sealed record RatesOfOtherCurrencies(RatesDiffer Rates, Currency OurCurrency, Currency TheirCurrency)
    : Finding;
