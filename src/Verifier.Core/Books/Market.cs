using Verifier.Core.Facts;
using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>Exchange rates and index levels by date. It remembers which it gave out, since only those bear on the month.</summary>
internal sealed class Market
{
    private readonly string baseCurrency;
    private readonly int staleDays;
    private readonly Dictionary<string, Observation[]> rates,
        levels;
    private readonly HashSet<Observation> used = [];
    private readonly HashSet<EarlierObservationUsed> standIns = [];
    private readonly List<Fact> usedFacts = [];
    private readonly Delivery files;

    public Market(
        string baseCurrency,
        Tolerances tolerances,
        Delivery delivery,
        LocalDate opening,
        Party party = Party.Market
    )
    {
        this.baseCurrency = baseCurrency;
        staleDays = tolerances.StaleDays;
        files = delivery.From(party);
        rates = Series(files.Of(InputKind.Fx), opening);
        levels = Series(files.Of(InputKind.Levels), opening);
    }

    public IReadOnlyCollection<Observation> Used => used;

    /// <summary>The levels and rates that were given out for a later business day than their own.</summary>
    public IReadOnlyCollection<EarlierObservationUsed> StandIns => standIns;

    public IReadOnlyList<Fact> UsedFacts => usedFacts;

    public IReadOnlyList<Fact> Facts(InputKind kind, string? provider) =>
        [
            .. files
                .Of(kind)
                .Current.Where(book => (provider ?? book.Source.Provider) == book.Source.Provider)
                .SelectMany(book => book.Facts?.Rows ?? []),
        ];

    public void NoteUse(IEnumerable<Fact> facts) => usedFacts.AddRange(facts);

    public IReadOnlyList<HoldingGroup> BenchmarkHoldings(LocalDate close) =>
        [
            .. Snapshot
                .AtClose(files.Of(InputKind.BenchmarkHoldings).Current, close.ToYearMonth())
                ?.Holdings.Values.SelectMany(held => held.Groups)
                ?? [],
        ];

    public Figure Rate(string currency, LocalDate date) =>
        currency == baseCurrency ? 1 : Fresh(FindRate(currency, date), new RateSeries(currency), date);

    public Figure Level(string index, LocalDate date) => Fresh(FindLevel(index, date), new LevelSeries(index), date);

    /// <summary>The last rate on or before the date, however old.</summary>
    public Observation? FindRate(string currency, LocalDate date) => Last(rates, currency, date);

    public Observation? FindLevel(string index, LocalDate date) => Last(levels, index, date);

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

        if (found.Date != date && MonthEnds.BusinessDayBetween(found.Date, date))
        {
            standIns.Add(new EarlierObservationUsed(series, date, found.Date));
        }

        return found.Value;
    }

    private Observation? Last(Dictionary<string, Observation[]> all, string name, LocalDate date)
    {
        var found = all.TryGetValue(name, out var series)
            ? Array.FindLast(series, observation => observation.Date <= date)
            : null;
        if (found is not null)
        {
            used.Add(found);
        }

        return found;
    }

    // Up to the opening, the earlier month's own files hold, so that the months link without a seam.
    private static Dictionary<string, Observation[]> Series(Delivery files, LocalDate opening)
    {
        var earlier = files
            .Earlier.SelectMany(book => book.Observations.Select(observation => (book.Source.IsHistory, observation)))
            .ToList();
        return earlier
            .Where(entry => entry.observation.Date <= opening)
            .Select(entry => entry.observation)
            .Concat(files.Current.SelectMany(book => book.Observations))
            .Concat(earlier.Where(entry => !entry.IsHistory).Select(entry => entry.observation))
            .GroupBy(observation => observation.Name)
            .ToDictionary(
                same => same.Key,
                same =>
                    same.DistinctBy(observation => observation.Date).OrderBy(observation => observation.Date).ToArray()
            );
    }
}
