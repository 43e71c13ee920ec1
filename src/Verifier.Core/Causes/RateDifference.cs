using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>Two positions whose exchange rates differ, with the market's rate to judge them by.</summary>
internal sealed class RateDifference
{
    public RateDifference(AccountEvidence evidence, Position ours, Position theirs, decimal amount)
    {
        Tolerances = evidence.Tolerances;
        Amount = amount;
        Rates = new RatesDiffer(RatesOf(ours), RatesOf(theirs));
        if (ours.IsInAnotherCurrencyThan(theirs))
        {
            Currencies = (ours.First.Currency, theirs.First.Currency);
            return;
        }

        var currency = ours.First.Currency.IsGiven ? ours.First.Currency : theirs.First.Currency;
        var market = evidence.MarketRate(currency);
        var isBase = currency.IsGiven && currency == evidence.BaseCurrency;
        MarketRate = isBase ? 1 : market?.Rate.Value;
        MarketRow = market is null ? [] : [market.Origin];
    }

    public Tolerances Tolerances { get; }

    /// <summary>That step's part of the difference, ours less theirs.</summary>
    public decimal Amount { get; }

    public RatesDiffer Rates { get; }

    /// <summary>Set where the sides name different currencies. No market rate then applies.</summary>
    public (Currency Ours, Currency Theirs)? Currencies { get; }

    public decimal? MarketRate { get; }

    /// <summary>Whether the rates are near enough each other to be two fixings.</summary>
    public bool AreNear =>
        Currencies is null && Rates.Ours.All(our => Rates.Theirs.All(their => Tolerances.IsNear(our, their)));

    private IReadOnlyList<Origin> MarketRow { get; } = [];

    /// <summary>The cause, with the side whose rate is too far from the market's.</summary>
    public PositionCause AgainstMarket(Cause cause, decimal market)
    {
        bool IsOff(decimal rate) => !Tolerances.IsNear(rate, market);
        var party = AccountEvidence.OnlyOne(Rates.Ours.Any(IsOff), Rates.Theirs.Any(IsOff));
        var isFixing = !Rates.Ours.Concat(Rates.Theirs).Any(IsOff);
        var named = new PositionCause(cause, Amount, party, new RatesAgainstMarket(Rates, market), MarketRow);
        return isFixing ? named with { Nature = Nature.Method } : named;
    }

    private static List<decimal> RatesOf(Position position) =>
        [.. position.Rows.Select(row => row.Rate?.Value ?? 1).Distinct()];
}

/// <summary>Each side's rates: several where its rows have several.</summary>
[StoredAs("rates-differ", "ours", "theirs")]
internal sealed record RatesDiffer(IReadOnlyList<decimal> Ours, IReadOnlyList<decimal> Theirs) : Finding;

[StoredAs("rates-against-market", "rates", "market")]
internal sealed record RatesAgainstMarket(RatesDiffer Rates, decimal Market) : Finding;
