using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>Any other difference in price.</summary>
internal sealed class PriceRule : ICauseRule<PriceDifference>
{
    public PositionCause? Recognise(PriceDifference difference)
    {
        var prices = difference.Prices;
        Finding detail =
            difference.AreComparable || difference.Ours.IsCash
                ? prices
                : new PricedInOtherCurrencies(
                    difference.Ours.First.Currency,
                    prices.Ours,
                    difference.Theirs.First.Currency,
                    prices.Theirs
                );
        return new(Cause.Price, difference.Amount, null, detail, []);
    }
}

[StoredAs("priced-in-other-currencies", "our_currency", "ours", "their_currency", "theirs")]
internal sealed record PricedInOtherCurrencies(
    Currency OurCurrency,
    QuotedPrice Ours,
    Currency TheirCurrency,
    QuotedPrice Theirs
) : Finding;
