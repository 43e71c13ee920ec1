using Verifier.Core.Books;
using Verifier.Core.Remarks;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>What a month's figures rest on.</summary>
internal static class CaveatWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<ProviderClose>(
            en: it => $"{it.Provider} {Display.Date(it.Date)}",
            nb: it => $"{it.Provider} {Norwegian.Date(it.Date)}"
        );
        words.Add<ClosingDatesDiffer>(
            en: it =>
                "The parties date the close differently, with a business day between: "
                + $"{Display.List(it.Closes.Select(English.Of))}.",
            nb: it =>
                "Partene daterer månedsslutten ulikt, med en virkedag imellom: "
                + $"{Norwegian.List(it.Closes.Select(Norwegian.Of))}."
        );
        words.Add<DoubtfulRows>(
            en: it =>
                $"{it.Portfolio}: the custodians' rows are out by {Display.Amount(it.Amount)} against the market's "
                + "rates or their own arithmetic, though no value broke. See differences.csv.",
            nb: it =>
                $"{it.Portfolio}: depotbankenes rader avviker med {Norwegian.Amount(it.Amount)} fra markedskursene "
                + "eller sitt eget regnestykke, selv om ingen verdi brøt grensen. Se differences.csv."
        );
        words.Add<UnknownNames>(
            en: it =>
                $"The manager also states figures for {Display.List(it.Names)}. "
                + "The fund file has no such name, so they were not checked.",
            nb: it =>
                $"Forvalteren oppgir også tall for {Norwegian.List(it.Names)}. Fondsfilen har ikke noe slikt navn, "
                + "så de er ikke kontrollert."
        );
        words.Add<ThinCapital>(
            en: it =>
                $"{it.Portfolio}: nearly all of its capital came or went in the month, so a small amount can move "
                + "its return far.",
            nb: it =>
                $"{it.Portfolio}: nesten all kapital kom eller gikk i måneden, så et lite beløp kan gi stort utslag "
                + "i avkastningen."
        );
        words.Add<PartOfMonth>(
            en: it =>
                $"{it.Portfolio}: its return is from {Display.Date(it.From)} to {Display.Date(it.To)}, "
                + "but a benchmark and the basket cover the whole month.",
            nb: it =>
                $"{it.Portfolio}: avkastningen er fra {Norwegian.Date(it.From)} til {Norwegian.Date(it.To)}, mens "
                + "referanseindeks og valutakurv dekker hele måneden."
        );
        words.Add<EarlierObservationUsed>(
            en: it => $"The {English.Of(it.Series)} used for {Display.Date(it.Wanted)} is of {Display.Date(it.Found)}.",
            nb: it =>
                $"For {Norwegian.Date(it.Wanted)} har vi brukt {Norwegian.Of(it.Series)} fra "
                + $"{Norwegian.Date(it.Found)}."
        );
        words.Add<EarlyClose>(
            en: it =>
                $"The custodians closed {Display.Month(it.Date.ToYearMonth())} on {Display.Date(it.Date)}, "
                + "before its last weekday. Our levels and rates are of that day too.",
            nb: it =>
                $"Depotbankene avsluttet {Norwegian.Month(it.Date.ToYearMonth())} {Norwegian.Date(it.Date)}, før "
                + "siste ukedag. Våre indeksnivåer og valutakurser er også fra den dagen."
        );
        words.Add<NoFlowsAssumed>(
            en: _ =>
                "There is no file of flows from the custodians, so our returns assume that no money moved in or "
                + "out.",
            nb: _ =>
                "Det foreligger ingen fil med overføringer fra depotbankene, så vår avkastning forutsetter at "
                + "ingen penger gikk inn eller ut."
        );
        words.Add<NoFlowsAssumedAt>(
            en: it =>
                $"There is no file of flows from {Display.List(it.Providers)}, so our returns assume that no money "
                + "moved in or out there.",
            nb: it =>
                $"Det foreligger ingen fil med overføringer fra {Norwegian.List(it.Providers)}, så vår avkastning "
                + "forutsetter at ingen penger gikk inn eller ut der."
        );
        words.Add<CitedFlow>(
            en: it => $"{it.Origin}: a flow of {Display.Amount(it.Amount)}",
            nb: it => $"{it.Origin}: en overføring på {Norwegian.Amount(it.Amount)}"
        );
        words.Add<FlowAfterClose>(
            en: it =>
                $"{English.Of(it.Flow)} on {Display.Date(it.Flow.Date)} is after the last value from {it.Provider}, of "
                + $"{Display.Date(it.Close)}. It counts in that month though no closing value has it, which distorts "
                + "that month's return and the next. Ask for a value of the later date.",
            nb: it =>
                $"{Norwegian.Of(it.Flow)} {Norwegian.Date(it.Flow.Date)} kom etter siste verdi fra {it.Provider}, "
                + $"av {Norwegian.Date(it.Close)}. Den teller i den måneden uten at noen utgående verdi har den "
                + "med, og det forvrenger avkastningen den måneden og den neste. Be om en verdi av den senere "
                + "datoen."
        );
        words.Add<FlowBetweenCloses>(
            en: it =>
                $"{English.Of(it.Flow)} on {Display.Date(it.Flow.Date)} lies between the parties' closes, "
                + "so they count it in different months.",
            nb: it =>
                $"{Norwegian.Of(it.Flow)} {Norwegian.Date(it.Flow.Date)} ligger mellom partenes månedsslutt, så de "
                + "teller den i hver sin måned."
        );
        words.Add<LateFlow>(
            en: it =>
                $"{English.Of(it.Flow)} dated {Display.Date(it.Flow.Date)} was not in last month's file, and is not in "
                + "this month's returns. If it is new, add it to its own month's file and run that month again.",
            nb: it =>
                $"{Norwegian.Of(it.Flow)} datert {Norwegian.Date(it.Flow.Date)} var ikke med i forrige måneds fil, "
                + "og er ikke med i denne månedens avkastning. Er den ny, må den legges inn i filen for sin egen "
                + "måned, og måneden kjøres på nytt."
        );
    }
}
