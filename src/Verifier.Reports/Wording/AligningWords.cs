using Verifier.Core.Aligning;
using Verifier.Core.Differences;
using Verifier.Core.Months;
using Verifier.Core.Remarks;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>What aligning did, and the causes that run through a whole file, each with its remedy.</summary>
internal static class AligningWords
{
    public static void AddTo(Phrasebook words)
    {
        words.Add<ValuesInOtherCurrency>(
            en: it =>
                $"{it.File}: its values and rates are in {it.Currency}. In the fund file, "
                + $"give its source currency: {it.Currency}.",
            nb: it =>
                $"{it.File}: verdiene og kursene er i {it.Currency}. Gi kilden currency: {it.Currency} i fondsfilen."
        );
        words.Add<QuantitiesInThousands>(
            en: it =>
                $"{it.File}: its quantities{(it.AssetClass.Length > 0 ? $" of the class {it.AssetClass}" : "")} are in "
                + "thousands, and were compared times 1,000. "
                + "A layout can say so, with scale: thousands for its quantity.",
            nb: it =>
                $"{it.File}: antallene{(it.AssetClass.Length > 0 ? $" i klassen {it.AssetClass}" : "")} er i tusen, "
                + "og er ganget med 1 000. Et oppsett kan angi det, med scale: thousands for antallet."
        );
        words.Add<BondsAtCost>(
            en: it =>
                $"{it.File}: its bonds seem to be at amortised cost, since nearly all are nearer to par than the other "
                + "side's. Ask its sender for market values.",
            nb: it =>
                $"{it.File}: obligasjonene ser ut til å stå til amortisert kost, "
                + "siden nesten alle ligger nærmere pari enn motpartens. "
                + "Be avsenderen om markedsverdier."
        );
        words.Add<PricesDifferThroughout>(
            en: it =>
                $"Nearly all prices{(it.AssetClass.Length > 0 ? $" of the class {it.AssetClass}" : "")} differ between "
                + $"{it.Ours} and {it.Theirs}. "
                + "Check that both files are of the same day and in the same currency.",
            nb: it =>
                $"Nesten alle kurser{(it.AssetClass.Length > 0 ? $" i klassen {it.AssetClass}" : "")} avviker mellom "
                + $"{it.Ours} og {it.Theirs}. "
                + "Kontroller at filene gjelder samme dag og er i samme valuta."
        );
        words.Add<AccountsPaired>(
            en: it =>
                "The manager has its own account codes, which were paired by what the accounts hold. "
                + $"To fix the pairs, put this in the fund file: {AsSettings(it.Ours, it.Theirs)}",
            nb: it =>
                "Forvalteren har egne kontokoder, som er paret etter hva kontoene inneholder. "
                + $"Legg dette inn i fondsfilen for å låse parene: {AsSettings(it.Ours, it.Theirs)}"
        );
        words.Add<AccountsMayBeOne>(
            en: it =>
                $"The manager has {Display.List(it.Theirs)} and lacks {Display.List(it.Ours)}. "
                + "If those are its codes for them, say so in the fund file, "
                + $"as in {AsSettings([it.Ours[0]], it.Theirs)}",
            nb: it =>
                $"Forvalteren har {Norwegian.List(it.Theirs)} og mangler {Norwegian.List(it.Ours)}. "
                + "Hvis det er forvalterens koder for dem, oppgi det i fondsfilen, "
                + $"som i {AsSettings([it.Ours[0]], it.Theirs)}"
        );
        words.Add<SomeQuantitiesDiffer>(
            en: it =>
                $"The quantities differ for {Display.List(it.Largest, most: 3)}. Equal values can hide that, "
                + "so look at them whatever the checks say.",
            nb: it =>
                $"Antallet avviker for {Norwegian.List(it.Largest)}. Like verdier kan skjule det, "
                + "så se på dem uansett hva kontrollene viser."
        );
        words.Add<VendorFilesKept>(
            en: it =>
                $"The prices and events in {Display.List(it.Files)} are kept with the month, but no control uses them.",
            nb: it =>
                $"Kursene og hendelsene i {Norwegian.List(it.Files)} lagres med måneden, men ingen kontroll bruker dem."
        );
    }

    /// <summary>Why rows were taken together, for the workbook.</summary>
    public static (string Title, string Reason) Of(AlignmentKind kind) =>
        kind switch
        {
            AlignmentKind.SharedIdentifier => (
                "Shared identifier",
                "Both files carry one identifier for it, in some column."
            ),
            AlignmentKind.CodeInside => (
                "Code inside",
                "One code is the CUSIP or SEDOL inside the other's ISIN, or contains that ISIN."
            ),
            AlignmentKind.Name => (
                "Name",
                "The name and currency agree, the quantity fits, the price is near, and there is no other candidate."
            ),
            AlignmentKind.Figures => (
                "Figures",
                "The quantity and the price or value are the very same, and there is no other candidate."
            ),
            AlignmentKind.PairedEarlier => ("Paired earlier", "The two codes were one security at the last close."),
            AlignmentKind.CodeChanged => (
                "Code changed",
                "The custodian's old code ends and a new one begins, with the same name and quantity."
            ),
            AlignmentKind.KeptApart => (
                "Kept apart",
                "It shares its code with something else, and is compared on its own."
            ),
            AlignmentKind.Factor => (
                "Factor",
                "The quantities differ only by a pool factor, an index ratio or rounding."
            ),
            AlignmentKind.DividendLine => (
                "Dividend line",
                "One side has its accrued income on a line, and the other inside the position."
            ),
            AlignmentKind.Cash => (
                "Cash",
                "Cash, receivables and payables in one currency are compared as one balance."
            ),
            AlignmentKind.Accruals => ("Accruals", "These accruals offset each other."),
            AlignmentKind.Derivatives => ("Derivatives", "The account's derivatives are compared as one pool."),
            _ => ("Trades", "The fills, cancellation and rebooking of one order count as their net."),
        };

    private static string AsSettings(IReadOnlyList<AccountId> ours, IReadOnlyList<AccountId> theirs) =>
        "accounts: {" + string.Join(", ", ours.Zip(theirs, (our, their) => $"{our}: {{manager: {their}}}")) + "}";
}
