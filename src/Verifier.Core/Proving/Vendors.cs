using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>The market's prices and events that may bear on a month. Both may be partial.</summary>
internal sealed class Vendors
{
    private readonly int staleDays;
    private readonly CodeIndex<MarketPrice> prices;
    private readonly CodeIndex<(string Provider, MarketEvent Event)> events;

    public Vendors(Fund fund, Delivery delivery, ValuationPeriod period)
    {
        staleDays = fund.Tolerances.StaleDays;
        var files = delivery.From(Party.Market);
        var (priced, evented) = (files.Of(InputKind.Prices), files.Of(InputKind.Events));
        HasEvents = evented.Current.Count > 0;

        // A month opens from the earlier month's own files, as far as they go.
        var reach = MonthEnds.Window + staleDays;
        bool IsNear(MarketPrice price, LocalDate close) => price.Date <= close && price.Date >= close.PlusDays(-reach);
        IEnumerable<MarketPrice> Near(IEnumerable<FileBook> books, LocalDate close) =>
            books.SelectMany(book => book.Records<MarketPrice>()).Where(price => IsNear(price, close));
        OpeningPrices = [.. Near(priced.Earlier.Count > 0 ? priced.Earlier : priced.Current, period.Opening)];
        prices = new([.. OpeningPrices, .. Near(priced.Current, period.Closing)], price => price.Security);

        // Last month's file may end with an event that came after last month's close.
        var all =
            from book in evented.Current.Concat(evented.Earlier.Where(book => !book.Source.IsHistory))
            from one in book.Records<MarketEvent>()
            where one.Date > period.Opening.PlusDays(-MonthEnds.Window) && one.Date <= period.Closing
            select (book.Source.Provider, Event: one);
        events = new(all.DistinctBy(one => (one.Provider, one.Event with { Origin = default })), one =>
            one.Event.Security
        );
    }

    public bool HasPrices => !prices.IsEmpty;

    /// <summary>Whether a file of events was delivered, though it may have none for the month.</summary>
    public bool HasEvents { get; }

    public IReadOnlyList<MarketPrice> OpeningPrices { get; }

    /// <summary>
    /// Those of the last day on or before the holdings' date that has any. Several vendors may each have one.
    /// </summary>
    public List<MarketPrice> PricesOf(SecurityId security, AccountHoldings held)
    {
        var oldest = held.Date.PlusDays(-staleDays);
        var known = prices
            .Of(security, held.OtherCodesOf(security))
            .Where(price => price.Date <= held.Date && price.Date >= oldest)
            .ToList();
        return known.Count > 1 && known.Max(price => price.Date) is var latest
            ? known.FindAll(price => price.Date == latest)
            : known;
    }

    /// <summary>
    /// The events of a security in a period. They are one vendor's, or two would make each due twice.
    /// </summary>
    public List<MarketEvent> EventsOf(SecurityId security, AccountHoldings held, ValuationPeriod period)
    {
        var known = events
            .Of(security, held.OtherCodesOf(security))
            .Where(one => period.Contains(one.Event.Date))
            .ToList();
        return
        [
            .. known.Where(one => one.Provider == known[0].Provider).Select(one => one.Event).OrderBy(one => one.Date),
        ];
    }
}
