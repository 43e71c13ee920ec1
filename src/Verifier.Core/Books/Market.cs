using Verifier.Core.Facts;
using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>One party's exchange rates and index levels by date, and its tables of facts.</summary>
internal sealed class Market
{
    private readonly string baseCurrency;
    private readonly int staleDays;
    private readonly Party party;
    private readonly MarketLog? log;
    private readonly Delivery files;
    private readonly Dictionary<string, Observation[]> rates;
    private readonly Dictionary<string, Observation[]> levels;

    public Market(Fund fund, Delivery delivery, Party party, LocalDate opening, MarketLog? log)
    {
        baseCurrency = fund.BaseCurrency;
        staleDays = fund.Tolerances.StaleDays;
        this.party = party;
        this.log = log;
        files = delivery.From(party);
        rates = SeriesIn(files.Of(InputKind.Fx), opening);
        levels = SeriesIn(files.Of(InputKind.Levels), opening);
    }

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

    public Figure Rate(string currency, LocalDate date) =>
        currency == baseCurrency ? 1 : Fresh(FindRate(currency, date), new RateSeries(currency), date);

    public Figure Level(string index, LocalDate date) => Fresh(FindLevel(index, date), new LevelSeries(index), date);

    /// <summary>The last rate on or before the date, however old.</summary>
    public Observation? FindRate(string currency, LocalDate date) => Last(rates.GetValueOrDefault(currency, []), date);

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

    private Figure Fresh(Observation? found, MarketSeries series, LocalDate date)
    {
        if (found is null)
        {
            return new Gap(Lack.MarketData, new NoObservation(series, date));
        }

        if (Period.DaysBetween(found.Date, date) > staleDays)
        {
            return new Gap(Lack.MarketData, new StaleObservation(series, date, found.Date, staleDays));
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
