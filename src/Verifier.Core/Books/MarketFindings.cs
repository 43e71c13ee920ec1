using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>A series of the market's, as a finding names it.</summary>
internal abstract record MarketSeries : Finding;

[StoredAs("rate-series", "currency")]
internal sealed record RateSeries(Currency Currency) : MarketSeries;

[StoredAs("level-series", "index")]
internal sealed record LevelSeries(string Index) : MarketSeries;

[StoredAs("no-observation", "series", "date")]
internal sealed record NoObservation(MarketSeries Series, LocalDate Date) : Finding;

[StoredAs("stale-observation", "series", "wanted", "found", "stale_days")]
internal sealed record StaleObservation(MarketSeries Series, LocalDate Wanted, LocalDate Found, int StaleDays)
    : Finding;

/// <summary>A level or rate that stood in for a later business day's.</summary>
[StoredAs("earlier-observation-used", "series", "wanted", "found")]
internal sealed record EarlierObservationUsed(MarketSeries Series, LocalDate Wanted, LocalDate Found) : Finding;
