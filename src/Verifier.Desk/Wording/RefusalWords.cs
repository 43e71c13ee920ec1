using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Desk.Wording;

/// <summary>A sentence for a page, and the language that it is in.</summary>
internal sealed record Message(string Text, Language Language);

/// <summary>
/// Why a decision or an approval was refused, for someone at the desk. A fault in a file is told as the terminal tells
/// it, in English.
/// </summary>
internal static class RefusalWords
{
    public static IReadOnlyList<Message> Of(this Words words, RefusalException refusal, bool isOfAFile = false) =>
        [
            .. refusal.Problems.Select(problem =>
                (!isOfAFile || problem.Line is null)
                && problem.Objection is { } objection
                && words.Of(objection) is { } text
                    ? new Message(text, words.Language)
                    : new Message(Refusals.Describe(problem), Language.En)
            ),
        ];

    /// <summary>None for an objection that has no words here.</summary>
    public static string? Of(this Words words, Objection objection) =>
        objection switch
        {
            ReviewerMayNotApprove => words.Say(
                "You have worked on this yourself, so someone else must approve it.",
                "Du har arbeidet med dette selv, så en annen må godkjenne det."
            ),
            NotAnApprover it => words.Say(
                "You are not among the approvers that were stored with this revision. "
                    + $"They are {words.List(it.Approvers)}.",
                $"Du er ikke blant godkjennerne som ble lagret med denne versjonen. De er {words.List(it.Approvers)}."
            ),
            ApproverIsSelfAdmitted => words.Say(
                "You stored the revision that first made you an approver, so someone else must approve this month.",
                "Du lagret versjonen som gjorde deg til godkjenner, så en annen må godkjenne denne måneden."
            ),
            ChangedSinceRead => words.Say(
                "Nothing was approved, because what would be sent changed after you opened this page. "
                    + "Read it again below.",
                "Ingenting er godkjent, fordi det som ville blitt sendt, ble endret etter at du åpnet siden. "
                    + "Les det på nytt nedenfor."
            ),
            FilesChangedSince or AnnualReportOutdated => words.Say(
                "Nothing was approved, because its files or settings have changed. It must be run again first.",
                "Ingenting er godkjent, fordi filene eller innstillingene er endret. Det må kjøres på nytt først."
            ),
            NoRecipientsStored => words.Say(
                "This revision has no recipients. It must be run again with --new-terms first.",
                "Denne versjonen har ingen mottakere. Den må kjøres på nytt med --new-terms først."
            ),
            RevisionOvertaken it => words.Say(
                $"Nothing was saved, because the month is now at revision {it.Current}. Check the figures, "
                    + "and save again.",
                $"Ingenting er lagret, fordi måneden nå har versjon {it.Current}. Kontroller tallene, og lagre på nytt."
            ),
            WrittenOnSince it => words.Say(
                $"Nothing was saved, because {Writers(it)} wrote on the same exception in the meantime.",
                $"Ingenting er lagret, fordi {Writers(it)} har skrevet om det samme avviket i mellomtiden."
            ),
            NoteIsBlank => words.Say("Choose a decision, or write something.", "Velg en beslutning, eller skriv noe."),
            ExplanationLacking => words.Say(
                "Write the explanation, or choose another decision.",
                "Skriv forklaringen, eller velg en annen beslutning."
            ),
            ReasonLacking => words.Say(
                "Write why you overrule the files. The letter quotes it.",
                "Skriv hvorfor du overprøver filene. Brevet siterer det."
            ),
            OnlyAnErrorHasAParty => words.Say(
                "Name a party for an error, and for nothing else.",
                "Oppgi en part for en feil, og ikke for noe annet."
            ),
            AmountIsNoPart it => words.Say(
                $"{words.Amount(it.Amount)} is not a part of {words.Amount(it.Whole)}. "
                    + "Leave the amount empty to cover it all.",
                $"{words.Amount(it.Amount)} er ikke en del av {words.Amount(it.Whole)}. "
                    + "La beløpet stå tomt for å dekke alt."
            ),
            _ => null,
        };

    private static string Writers(WrittenOnSince conflict) =>
        string.Join(", ", conflict.Notes.Select(note => note.Reviewer).Distinct());
}
