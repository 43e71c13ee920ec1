using Verifier.Core.Books;
using Verifier.Core.Months;
using Verifier.Core.Remarks;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Remarks on the files that were delivered.</summary>
internal static class FileWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<SameFileFromBoth>(
            en: it =>
                $"{it.Ours} and {it.Theirs} are the same, byte for byte. If one was saved under the other's name, "
                + "nothing in it has been verified.",
            nb: it =>
                $"{it.Ours} og {it.Theirs} er like, byte for byte. Er den ene lagret under den andres navn, er "
                + "ingenting i den kontrollert."
        );
        words.Add<NoPriceMoved>(
            en: it =>
                $"{it.File}: every account is worth exactly what it was on {Display.Date(it.Since)}, "
                + "as if no price had moved. It may be last month's holdings under a new date.",
            nb: it =>
                $"{it.File}: hver konto har nøyaktig samme verdi som {Norwegian.Date(it.Since)}, som om ingen kurs "
                + "har endret seg. Det kan være forrige måneds beholdninger med ny dato."
        );
        words.Add<NoFlowOfTheMonth>(
            en: it =>
                $"{it.File}: no row is of {Display.Month(it.Month)}, so it is taken that no money moved. It may be an "
                + "earlier month's file.",
            nb: it =>
                $"{it.File}: ingen rad er fra {Norwegian.Month(it.Month)}, så vi legger til grunn at ingen penger "
                + "ble overført. Det kan være filen for en tidligere måned."
        );
        words.Add<RowsOfAnotherYear>(
            en: it =>
                $"{it.File}: line {it.Line} is dated {Display.Date(it.Date)}, in another year, and is not in "
                + "this month's figures"
                + (it.More > 0 ? $"; nor are {Display.Number(it.More)} more such" : "")
                + ". The year may be mistyped.",
            nb: it =>
                $"{it.File}: linje {it.Line} er datert {Norwegian.Date(it.Date)}, i et annet år, og er ikke "
                + "med i månedens tall"
                + (it.More > 0 ? $"; det er heller ikke {Norwegian.Number(it.More)} andre slike" : "")
                + ". Årstallet kan være feilskrevet."
        );
        words.Add<ReturnsSeemFractions>(
            en: it =>
                $"The manager's returns are ours divided by 100, as {Display.Plain(it.Example)} is for "
                + $"{it.Portfolio}, so they seem to be fractions. "
                + "If they are, give their source a layout with scale: {return_pct: 100}.",
            nb: it =>
                $"Forvalterens avkastning er vår delt på 100, slik {Norwegian.Number(it.Example)} er for "
                + $"{it.Portfolio}, så tallene ser ut til å være brøker. "
                + "Gi i så fall kilden et oppsett med scale: {return_pct: 100}."
        );
        words.Add<ManagerHasNoClose>(
            en: it => $"The manager's files have no value in the month's last {it.Days} days.",
            nb: it => $"Forvalterens filer har ingen verdi de siste {it.Days} dagene i måneden."
        );
        words.Add<CashKeptAsEvidence>(
            en: it =>
                $"The cash entries in {Display.List(it.Files)} are kept as evidence. No control holds them against the "
                + "books.",
            nb: it =>
                $"Kontoposteringene i {Norwegian.List(it.Files)} oppbevares som dokumentasjon. Ingen kontroll "
                + "holder dem opp mot regnskapet."
        );
        words.Add<ConvertedAtMarketRates>(
            en: it => $"Its amounts are in {it.From}, and are converted to {it.To} at the market's rate of their date.",
            nb: it => $"Beløpene er i {it.From}, og er regnet om til {it.To} etter markedskursen på sin dato."
        );
        words.Add<RowsWithoutRate>(
            en: it =>
                $"There is no {it.Currency} rate for its rows of {Display.List(it.Dates.Select(Display.Date))}, "
                + "which are outside the month and are not used.",
            nb: it =>
                $"Det finnes ingen kurs på {it.Currency} for radene fra "
                + $"{Norwegian.List(it.Dates.Select(Norwegian.Date))}, som ligger utenfor måneden og ikke brukes."
        );
        words.Add<FileCameTwice>(
            en: it => $"{it.File} has the same records as {it.Twin}, so it is counted once.",
            nb: it => $"{it.File} har samme innhold som {it.Twin}, så det telles én gang."
        );
        words.Add<RowsShared>(
            en: it =>
                $"{it.File} shares {Display.Count(it.Count, "row")} with other files, such as {it.Reference} on line "
                + $"{it.Line}, which is also {it.Twin}. Each is counted once.",
            nb: it =>
                $"{it.File} har {Norwegian.Number(it.Count)} av radene felles med andre filer, som {it.Reference} "
                + $"på linje {it.Line}, som også står i {it.Twin}. Hver telles én gang."
        );
        words.Add<RowMayBeRepeated>(
            en: it =>
                $"The row has the same date, account and figures as {it.Twin}, and no reference shows "
                + "whether they are one or two."
                + (it.SuchRows > 1 ? $" The file has {Display.Number(it.SuchRows)} such rows." : ""),
            nb: it =>
                $"Raden har samme dato, konto og tall som {it.Twin}, og ingen referanse viser om de er én "
                + "eller to."
                + (it.SuchRows > 1 ? $" Filen har {Norwegian.Number(it.SuchRows)} slike rader." : "")
        );
        words.Add<FilesOfDifferentDates>(
            en: it => $"The files are of different dates: {Display.Date(it.Ours)} and {Display.Date(it.Theirs)}.",
            nb: it => $"Filene har ulik dato: {Norwegian.Date(it.Ours)} og {Norwegian.Date(it.Theirs)}."
        );
        words.Add<OnlyLastDateCompared>(
            en: it => $"{it.File} has {it.Dates} dates. Only the last, {Display.Date(it.Last)}, is compared.",
            nb: it => $"{it.File} har {it.Dates} datoer. Bare den siste, {Norwegian.Date(it.Last)}, sammenlignes."
        );
        words.Add<AccountsComparedAsOne>(
            en: it =>
                "The files name different accounts: "
                + $"{Display.List(it.Ours)} against {Display.List(it.Theirs)}. They are compared as one.",
            nb: it =>
                $"Filene oppgir ulike kontoer: {Norwegian.List(it.Ours)} mot {Norwegian.List(it.Theirs)}. De "
                + "sammenlignes som én."
        );
    }
}
