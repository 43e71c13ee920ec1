using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

internal sealed class RateCause(Clues clues)
{
    // One wrong rate touches every position in its currency, and is named once.
    private readonly Dictionary<(string, string, decimal?, decimal?, int?, int?), PositionCause> named = [];

    public PositionCause Between(Position ours, Position theirs, decimal amount)
    {
        if (ours.Lots is not [var our] || theirs.Lots is not [var their])
        {
            return Name(ours, theirs, amount);
        }

        var key = (our.Currency, their.Currency, our.Rate, their.Rate, our.Rate?.Scale, their.Rate?.Scale);
        return named.TryGetValue(key, out var known) ? known with { Amount = amount } : named[key] = Name(ours, theirs, amount);
    }

    private PositionCause Name(Position ours, Position theirs, decimal amount)
    {
        var (ourRates, theirRates) = (Rates(ours), Rates(theirs));
        var shown = $"Rate {Say.List(ourRates.Select(Say.Number))} against the manager's {Say.List(theirRates.Select(Say.Number))}";
        var currency = ours.First.Currency.Length > 0 ? ours.First.Currency : theirs.First.Currency;
        if (theirs.First.Currency.Length > 0 && theirs.First.Currency != currency)
        {
            return new(Cause.FxRate, amount, null, $"{shown}: the same price is in {currency} here and in {theirs.First.Currency} there.", []);
        }

        var market = clues.MarketRate(currency);
        if ((currency.Length > 0 && currency == clues.BaseCurrency ? 1 : market?.Value) is not { } reference)
        {
            var inverse = ourRates.Any(our => theirRates.Any(their => IsInverse(clues.Tolerances, our, their)));
            return new(inverse ? Cause.FxInverted : Cause.FxRate, amount, null, $"{shown}{(inverse ? ": one is the inverse of the other" : "")}.", []);
        }

        bool IsOff(decimal rate) => !clues.Tolerances.IsNear(rate, reference);
        var inverted = ourRates.Concat(theirRates).Any(rate => IsInverse(clues.Tolerances, rate, reference));
        return new(inverted ? Cause.FxInverted : Cause.FxRate, amount, Clues.OnlyOne(ourRates.Any(IsOff), theirRates.Any(IsOff)),
            $"{shown}; the market's is {Say.Number(reference)}.", market is null ? [] : [market.Origin]);
    }

    /// <summary>None where the custodian's rate is near enough the market's to be another fixing.</summary>
    public static PositionCause? AgainstMarket(Clues clues, Lot lot) =>
        lot.Rate is { } rate && clues.MarketRate(lot.Currency) is { } market && !clues.Tolerances.IsNear(rate, market.Value)
        && (lot.AssetClass == AssetClasses.Derivative || lot.LocalValue() is null ? rate == 0 ? null : lot.Value / rate : lot.LocalValue()) is { } local
            ? new(IsInverse(clues.Tolerances, rate, market.Value) ? Cause.FxInverted : Cause.FxRate, local * (rate - market.Value), Party.Custodian,
                $"Rate {Say.Number(rate)}; the market's is {Say.Number(market.Value)}.", [market.Origin])
            : null;

    /// <summary>Whether a rate is the other way up, as far as its rounding and a different fixing let one tell.</summary>
    public static bool IsInverse(Tolerances tolerances, decimal rate, decimal reference) =>
        rate > 0 && reference > 0 && !tolerances.IsNear(rate, reference)
        && Math.Abs(rate - (1 / reference)) <= (tolerances.FxBp / 10_000 / reference) + Math.Min(Lot.HalfLastDecimal(rate), rate / 50);

    private static List<decimal> Rates(Position position) => [.. position.Lots.Select(lot => lot.Rate ?? 1).Distinct()];
}
