using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>What one close is both proved and compared with.</summary>
internal sealed class CloseTerms
{
    private readonly Market market;
    private readonly Dictionary<Currency, MarketRate?> marketRates = [];

    public CloseTerms(Fund fund, ComparedClose close, Market market, Vendors vendors, ExceptionIds ids)
    {
        (Close, this.market) = (close, market);
        var habits = new FileHabits(
            close.Ours.Groups,
            close.Theirs.Groups,
            fund.BaseCurrency,
            currency => MarketRateOf(currency)?.Rate.Value,
            Log
        );
        Sources = new ValuationSources(vendors, MarketRateOf, habits, ids);
    }

    public ComparedClose Close { get; }

    public AlignmentLog Log { get; } = new();

    public ValuationSources Sources { get; }

    // Accounts are matched side by side, and the market is for one thread at a time.
    private MarketRate? MarketRateOf(Currency currency)
    {
        lock (marketRates)
        {
            if (!marketRates.TryGetValue(currency, out var rate))
            {
                rate = marketRates[currency] = market.FreshRate(currency, Close.Ours.Date);
            }

            return rate;
        }
    }
}
