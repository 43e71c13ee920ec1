using Verifier.Core.Recomputation;
using Verifier.Core.Returns;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Why a return could not be computed, and what a reader should know of one that was.</summary>
internal static class ReturnWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<CapitalTooSmall>(
            en: _ => "the capital is too small beside the gain for a return to mean anything",
            nb: _ => "kapitalen er for liten i forhold til gevinsten til at en avkastning gir mening"
        );
        words.Add<ValueVanishesAndReturns>(
            en: it =>
                $"the value is 0 on {Display.Date(it.Date)} though the capital was not withdrawn, and later it is back",
            nb: it => $"verdien er 0 {Norwegian.Date(it.Date)} uten at kapitalen er tatt ut, og senere er den tilbake"
        );
        words.Add<NoCapital>(
            en: _ => "there was no capital at any time",
            nb: _ => "det var ingen kapital på noe tidspunkt"
        );
        words.Add<CapitalNotPositive>(
            en: it =>
                (it.IsAverage ? "the average" : "the opening")
                + $" capital from {Display.Date(it.From)} is {Display.Amount(it.Capital)}, so the formula's figure "
                + "would be meaningless",
            nb: it =>
                (it.IsAverage ? "gjennomsnittlig" : "inngående")
                + $" kapital fra {Norwegian.Date(it.From)} er {Norwegian.Amount(it.Capital)}, så formelen gir "
                + "ikke mening"
        );
        words.Add<NoBaiRate>(
            en: it =>
                $"no BAI rate takes {Display.Amount(it.Opening)} and the flows to {Display.Amount(it.Closing)} on "
                + $"{Display.Date(it.Date)}",
            nb: it =>
                $"ingen BAI-rente fører {Norwegian.Amount(it.Opening)} og overføringene til "
                + $"{Norwegian.Amount(it.Closing)} {Norwegian.Date(it.Date)}"
        );
        words.Add<StartsAtFirstFlow>(
            en: it => $"There was no capital before the flow of {Display.Date(it.Date)}, so the period starts there.",
            nb: it => $"Det var ingen kapital før overføringen {Norwegian.Date(it.Date)}, så perioden starter der."
        );
        words.Add<SubPeriodUsesBai>(
            en: it =>
                $"A flow between {Display.Date(it.From)} and {Display.Date(it.To)} has no value on its day, "
                + "so that piece uses BAI.",
            nb: it =>
                $"En overføring mellom {Norwegian.Date(it.From)} og {Norwegian.Date(it.To)} mangler verdi samme "
                + "dag, så den delperioden bruker BAI."
        );
        words.Add<FlowDwarfsCapital>(
            en: it =>
                $"The flow of {Display.Amount(it.Amount)} on {Display.Date(it.Date)} dwarfs the capital of "
                + $"{Display.Amount(it.Capital)}: read the return with care.",
            nb: it =>
                $"Overføringen på {Norwegian.Amount(it.Amount)} {Norwegian.Date(it.Date)} er langt større enn "
                + $"kapitalen på {Norwegian.Amount(it.Capital)}: les avkastningen med varsomhet."
        );
        words.Add<FlowLeavesLittleCapital>(
            en: it =>
                $"The flow of {Display.Amount(it.Amount)} on {Display.Date(it.Date)} leaves "
                + "almost no capital: read the return with care.",
            nb: it =>
                $"Overføringen på {Norwegian.Amount(it.Amount)} {Norwegian.Date(it.Date)} etterlater nesten ingen "
                + "kapital: les avkastningen med varsomhet."
        );
        words.Add<EverythingWithdrawn>(
            en: it =>
                $"Everything was withdrawn on {Display.Date(it.Date)}, "
                + (
                    it.EndsPeriod
                        ? "so the period ends there."
                        : "but this method spreads the gain over the whole month."
                ),
            nb: it =>
                $"Alt ble tatt ut {Norwegian.Date(it.Date)}, "
                + (
                    it.EndsPeriod
                        ? "så perioden slutter der."
                        : "men denne metoden fordeler gevinsten over hele måneden."
                )
        );
        words.Add<IncomeWithoutCapital>(
            en: it =>
                $"Income without capital: {Display.Amount(it.Amount)} had arrived by {Display.Date(it.Date)}, "
                + "and is in no return.",
            nb: it =>
                $"Inntekt uten kapital: {Norwegian.Amount(it.Amount)} var kommet inn innen "
                + $"{Norwegian.Date(it.Date)}, og er ikke med i noen avkastning."
        );
        words.Add<NoReturn>(
            en: it => $"{it.Portfolio} has no return for {Display.Month(it.Month)}: {English.Of(it.Reason)}",
            nb: it => $"{it.Portfolio} har ingen avkastning for {Norwegian.Month(it.Month)}: {Norwegian.Of(it.Reason)}"
        );
        words.Add<NoAccountOpen>(
            en: _ => "none of its accounts was open in the month",
            nb: _ => "ingen av kontoene var åpne i måneden"
        );
        words.Add<CustodianGivesQuantitiesOnly>(
            en: it => $"the custodian's statement for {Display.List(it.Accounts)} has quantities but no values",
            nb: it => $"depotbankens oppgave for {Norwegian.List(it.Accounts)} har antall, men ingen verdier"
        );
        words.Add<PortfolioHasNoBenchmark>(
            en: _ => "the fund file names no benchmark for it",
            nb: _ => "fondsfilen oppgir ingen referanseindeks for den"
        );
        words.Add<FundHasNoBasket>(
            en: _ => "the fund file names no currency basket",
            nb: _ => "fondsfilen oppgir ingen valutakurv"
        );
    }
}
