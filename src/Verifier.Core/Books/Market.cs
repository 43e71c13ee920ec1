using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>The market's rate from a currency to the base currency, with its row.</summary>
internal sealed record MarketRate(ExchangeRate Rate, Origin Origin);

/// <summary>One party's exchange rates and index levels by date, and its tables of facts.</summary>
internal sealed class Market
{
    private readonly int staleDays;
    private readonly Party party;
    private readonly MarketLog? log;
    private readonly Delivery files;
    private readonly Dictionary<string, Observation[]> rates;
    private readonly Dictionary<string, Observation[]> levels;

    public Market(Fund fund, Delivery delivery, Party party, LocalDate opening, MarketLog? log)
    {
        BaseCurrency = fund.BaseCurrency;
        staleDays = fund.Tolerances.StaleDays;
        this.party = party;
        this.log = log;
        files = delivery.From(party);
        rates = SeriesIn(files.Of(InputKind.Fx), opening);
        levels = SeriesIn(files.Of(InputKind.Levels), opening);
    }

    public Currency BaseCurrency { get; }

    /// <summary>The rows of one provider's files of a kind, or with none named, of all.</summary>
    public IReadOnlyList<Fact> Facts(InputKind kind, string? provider)
    {
        var books = files.Of(kind).Current.Where(book => provider is null || book.Source.Provider == provider);
        return [.. books.SelectMany(book => book.Facts?.Rows ?? [])];
    }

    public void NoteUse(IEnumerable<Fact> facts) => log?.Note(facts);

    public IReadOnlyList<HoldingGroup> BenchmarkHoldings(LocalDate close)
    {
        var snapshot = Snapshot.AtClose(files.Of(InputKind.BenchmarkHoldings).Current, close.ToYearMonth());
        return snapshot is null ? [] : [.. snapshot.Holdings.Values.SelectMany(held => held.Groups)];
    }

    /// <summary>Base currency for one unit of the other.</summary>
    public Figure Rate(Currency currency, LocalDate date) =>
        currency == BaseCurrency ? 1 : Fresh(FindRate(currency, date), new RateSeries(currency), date);

    public Figure Level(string index, LocalDate date) => Fresh(FindLevel(index, date), new LevelSeries(index), date);

    /// <summary>None where there is no rate, or only a stale one.</summary>
    public MarketRate? FreshRate(Currency currency, LocalDate date)
    {
        var found = Rate(currency, date).Gap is null ? FindRate(currency, date) : null;
        return found is null ? null : new(new ExchangeRate(found.Value, currency, BaseCurrency), found.Origin);
    }

    /// <summary>The last level on or before the date, however old.</summary>
    public Observation? FindLevel(string index, LocalDate date) => Last(levels.GetValueOrDefault(index, []), date);

    private static Dictionary<string, Observation[]> SeriesIn(Delivery files, LocalDate opening)
    {
        // Up to the opening, the earlier month's own files hold, so that the months link without a seam.
        var toOpening = files
            .Earlier.SelectMany(book => book.Observations)
            .Where(observation => observation.Date <= opening);
        var current = files.Current.SelectMany(book => book.Observations);
        var leftOver = files.Earlier.Where(book => !book.Source.IsHistory).SelectMany(book => book.Observations);
        var oneADay = toOpening
            .Concat(current)
            .Concat(leftOver)
            .DistinctBy(observation => (observation.Name, observation.Date));
        return oneADay
            .GroupBy(observation => observation.Name)
            .ToDictionary(series => series.Key, series => series.OrderBy(observation => observation.Date).ToArray());
    }

    private Observation? FindRate(Currency currency, LocalDate date) =>
        Last(rates.GetValueOrDefault(currency.Code, []), date);

    private Figure Fresh(Observation? found, MarketSeries series, LocalDate date)
    {
        if (found is null)
        {
            return new Gap(MissingInput.MarketData, new NoObservation(series, date));
        }

        if (Period.DaysBetween(found.Date, date) > staleDays)
        {
            return new Gap(MissingInput.MarketData, new StaleObservation(series, date, found.Date, staleDays));
        }

        if (party == Party.Market && MonthEnds.BusinessDayBetween(found.Date, date))
        {
            log?.Note(new EarlierObservationUsed(series, date, found.Date));
        }

        return found.Value;
    }

    private Observation? Last(Observation[] series, LocalDate date)
    {
        var found = Array.FindLast(series, observation => observation.Date <= date);
        if (found is not null)
        {
            log?.Note(party, found);
        }

        return found;
    }
}
