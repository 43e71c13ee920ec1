using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>The steps from the manager's return to ours.</summary>
internal static class BridgeWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<TheirOwnReturn>(
            en: it =>
                $"Their own values and flows give {Display.Fixed(it.Pct, it.Decimals)}% by {it.Method.Code()}"
                + (it.RoundsToQuote ? "." : ", and no method comes nearer to their figure."),
            nb: it =>
                $"Forvalterens egne verdier og overføringer gir {Norwegian.Fixed(it.Pct, it.Decimals)} % "
                + $"etter {it.Method.Code()}"
                + (it.RoundsToQuote ? "." : ", og ingen metode kommer nærmere forvalterens tall.")
        );
        words.Add<ValuationDatesDiffer>(
            en: it => $"Both use {it.Method.Code()}, but on different valuation dates.",
            nb: it => $"Begge bruker {it.Method.Code()}, men med ulike verdsettelsesdatoer."
        );
        words.Add<MethodsDiffer>(
            en: it => $"Their figure is nearest to {it.Theirs.Code()}; ours is {it.Ours.Code()}.",
            nb: it => $"Forvalterens tall ligger nærmest {it.Theirs.Code()}; vårt er etter {it.Ours.Code()}."
        );
        words.Add<FlowTimingsDiffer>(
            en: it => $"Their figure follows if flows count as {it.Theirs.Code()}; ours count as {it.Ours.Code()}.",
            nb: it =>
                $"Forvalterens tall følger hvis overføringer regnes som {it.Theirs.Code()}; våre regnes som "
                + $"{it.Ours.Code()}."
        );
        words.Add<TheirValuesWithOurFlows>(
            en: it =>
                $"Their values give {Display.Fixed(it.Pct, it.Decimals)}% with the flows that we know of"
                + (it.RoundsToQuote ? "." : ". They sent no flows, and may have others."),
            nb: it =>
                $"Forvalterens verdier gir {Norwegian.Fixed(it.Pct, it.Decimals)} % med overføringene vi kjenner til"
                + (it.RoundsToQuote ? "." : ". Forvalteren har ikke sendt overføringer, og kan ha andre.")
        );
        words.Add<LaterLevelsFit>(
            en: it =>
                $"The index levels of {Display.List(DaysOf(it).Select(Display.Date))}, after the custodians' close, "
                + $"give {Display.Fixed(it.Pct, 4)}%, which fits their figure.",
            nb: it =>
                $"Indeksverdiene for {Norwegian.List(DaysOf(it).Select(Norwegian.Date))}, "
                + "etter depotbankenes månedsslutt, "
                + $"gir {Norwegian.Fixed(it.Pct, 4)} %, som stemmer med forvalterens tall."
        );
        words.Add<OpeningValues>(
            en: it => InEnglish("Opening value", it.Ours, it.Theirs),
            nb: it => InNorwegian("Inngående verdi", it.Ours, it.Theirs)
        );
        words.Add<NetFlows>(
            en: it => InEnglish("Net flow", it.Ours, it.Theirs),
            nb: it => InNorwegian("Netto overføring", it.Ours, it.Theirs)
        );
        words.Add<ClosingValues>(
            en: it => InEnglish("Closing value", it.Ours, it.Theirs),
            nb: it => InNorwegian("Utgående verdi", it.Ours, it.Theirs)
        );
        words.Add<ValuesFirstDiffer>(
            en: it => $"The values first differ on {Display.Date(it.Date)}.",
            nb: it => $"Verdiene avviker første gang {Norwegian.Date(it.Date)}."
        );
        words.Add<BasketMovesDiffer>(
            en: it =>
                $"Their two figures imply that the basket moved {Display.Fixed(it.TheirPct, 4)}%; ours moved "
                + $"{Display.Fixed(it.OurPct, 4)}%.",
            nb: it =>
                $"Forvalterens to tall tilsier at valutakurven endret seg {Norwegian.Fixed(it.TheirPct, 4)} %; vår "
                + $"endret seg {Norwegian.Fixed(it.OurPct, 4)} %."
        );
        words.Add<ManagersValuesNeeded>(
            en: _ => "The manager's opening and closing values are needed to say why.",
            nb: _ => "Forvalterens inngående og utgående verdi trengs for å si hvorfor."
        );
        words.Add<ManagersBooksGiveNoReturn>(
            en: _ => "The manager's own values and flows give no return by any method.",
            nb: _ => "Forvalterens egne verdier og overføringer gir ingen avkastning etter noen metode."
        );
        words.Add<WithOurWeights>(
            en: it =>
                $"The manager's own figures give {Display.Fixed(it.TheirOwnPct, 4)}%, and with our weights "
                + $"{Display.Fixed(it.Pct, 4)}%.",
            nb: it =>
                $"Forvalterens egne tall gir {Norwegian.Fixed(it.TheirOwnPct, 4)} %, og med våre vekter "
                + $"{Norwegian.Fixed(it.Pct, 4)} %."
        );
        words.Add<WithOurIndexReturns>(
            en: it => $"With our index returns too: {Display.Fixed(it.Pct, 4)}%.",
            nb: it => $"Med vår indeksavkastning i tillegg: {Norwegian.Fixed(it.Pct, 4)} %."
        );
        words.Add<ManagersRatesDiffer>(
            en: _ => "The manager's exchange rates differ from the market's.",
            nb: _ => "Forvalterens valutakurser avviker fra markedets."
        );
    }

    private static IEnumerable<LocalDate> DaysOf(LaterLevelsFit levels) =>
        new[] { levels.Opening, levels.Closing }.OfType<LocalDate>();

    private static string InEnglish(string what, decimal ours, decimal theirs) =>
        ours == theirs
            ? $"{what} {Display.Amount(ours)} on both sides; they differ within the month."
            : $"{what} {Display.Amount(ours)} against the manager's {Display.Amount(theirs)}.";

    private static string InNorwegian(string what, decimal ours, decimal theirs) =>
        ours == theirs
            ? $"{what} {Norwegian.Amount(ours)} hos begge; de avviker i løpet av måneden."
            : $"{what} {Norwegian.Amount(ours)} mot forvalterens {Norwegian.Amount(theirs)}.";
}
