using Verifier.Core.Analyses.Indices;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Why a rate, a level or a benchmark's return is lacking.</summary>
internal static class MarketWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<RateSeries>(en: it => $"{it.Currency} rate", nb: it => $"kurs på {it.Currency}");
        words.Add<LevelSeries>(en: it => $"level of {it.Index}", nb: it => $"nivå for {it.Index}");
        words.Add<NoObservation>(
            en: it => $"there is no {English.Of(it.Series)} on or before {Display.Date(it.Date)}",
            nb: it => $"det finnes ikke {Norwegian.Of(it.Series)} {Norwegian.Date(it.Date)} eller tidligere"
        );
        words.Add<StaleObservation>(
            en: it =>
                $"the last {English.Of(it.Series)} before {Display.Date(it.Wanted)} is of "
                + $"{Display.Date(it.Found)}, over {Display.Count(it.StaleDays, "day")} old",
            nb: it =>
                $"siste {Norwegian.Of(it.Series)} før {Norwegian.Date(it.Wanted)} er fra "
                + $"{Norwegian.Date(it.Found)}, mer enn {it.StaleDays} døgn tidligere"
        );
        words.Add<NoWeightsSet>(
            en: it => $"{it.Benchmark} has no weights set before {Display.Month(it.Month)}",
            nb: it => $"{it.Benchmark} har ingen vekter som er satt før {Norwegian.Month(it.Month)}"
        );
        words.Add<WeightingValueLacking>(
            en: it => $"{it.Benchmark} is weighted by its portfolios' opening values, and one is lacking",
            nb: it => $"{it.Benchmark} vektes etter porteføljenes inngående verdier, og en av dem mangler"
        );
        words.Add<EarlierMonthNotVerified>(
            en: it => $"{it.Benchmark} has no return for {Display.Month(it.Month)}, which has not been verified",
            nb: it => $"{it.Benchmark} har ingen avkastning for {Norwegian.Month(it.Month)}, som ikke er kontrollert"
        );
        words.Add<NoConstituents>(
            en: it => $"there are no constituents of {it.Benchmark} at {Display.Date(it.Date)}",
            nb: it => $"det finnes ingen verdipapirer i {it.Benchmark} per {Norwegian.Date(it.Date)}"
        );
        words.Add<ConstituentLacksReturn>(
            en: it => $"{it.Security} has no return or no currency in {it.Origin}",
            nb: it => $"{it.Security} mangler avkastning eller valuta i {it.Origin}"
        );
        words.Add<NoConstituentsAtFixing>(
            en: it =>
                "There are no constituents dated a month before the factors were fixed"
                + (it.Reset is { } reset ? $" on {Display.Date(reset)}" : ""),
            nb: it =>
                "Det finnes ingen verdipapirer datert en måned før faktorene ble fastsatt"
                + (it.Reset is { } reset ? $" {Norwegian.Date(reset)}" : "")
        );
        words.Add<FactorsFixedNow>(
            en: it => $"{English.Of(it.Reason)}, so they are fixed from the day's own market caps.",
            nb: it => $"{Norwegian.Of(it.Reason)}, så de fastsettes ut fra dagens markedsverdier."
        );
    }
}
