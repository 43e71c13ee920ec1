using Verifier.Core.Review;
using Verifier.Ledger.Records;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Wording;

/// <summary>What happened in an entry of the ledger, and its particulars.</summary>
internal static class JournalWords
{
    public static (string What, string Particulars) Of(this Words words, JournalLine line) =>
        line.Record switch
        {
            RevisionRecord it => (
                words.Say("Verified", "Verifisert"),
                $"{words.Revision(it.Number)}: {words.Of(it.Status)}"
            ),
            HoldRecord it => (
                words.Say("Held", "Holdt tilbake"),
                string.Join(' ', it.Reasons.Select(words.SignOff.Of))
            ),
            ReviewRecord it => (words.Say("Reviewed", "Gjennomgått"), words.Of(it)),
            ActRecord it => (words.ActOf(line.Entry.Kind), words.Revision(it.Revision)),
            Restatement it => (
                words.Say("Restated", "Rettet"),
                $"{words.Of(it.Class)}, {words.Signed(it.EffectBp)} bp {words.Say("on the year", "for året")}"
            ),
            MailRecord it => (
                it.Replaces is null
                    ? words.Say("Mail stored", "E-post lagret")
                    : words.Say("Mail readdressed", "E-post omadressert"),
                $"{it.Name} {words.Say("to", "til")} {words.List(it.To)}"
            ),
            DeliveryRecord it => (
                it.Attempts.All(attempt => attempt.Outcome == AttemptOutcome.Delivered)
                    ? words.Say("Mail delivered", "E-post levert")
                    : words.Say("Mail failed", "E-post feilet"),
                string.Join(
                    "; ",
                    it.Attempts.Select(attempt =>
                        attempt.Outcome == AttemptOutcome.Delivered
                            ? attempt.Recipient
                            : $"{attempt.Recipient}: {attempt.Answer}"
                    )
                )
            ),
            TermsRecord it => (words.Say("Terms changed", "Vilkår endret"), string.Join(", ", it.Keys)),
            ReaddressRecord it => (
                words.Say("Recipients approved", "Mottakere godkjent"),
                $"{it.Name}: {words.List(it.To)}"
            ),
            AnnualRecord it => (
                line.Entry.Kind == EntryKinds.Annual
                    ? words.Say("Annual report written", "Årsrapport skrevet")
                    : words.Say("Annual report released", "Årsrapport frigitt"),
                $"{it.Year}. {words.Revision(it.Number)}"
            ),
            _ => (line.Entry.Kind, ""),
        };

    private static string ActOf(this Words words, string kind) =>
        kind switch
        {
            EntryKinds.Approval => words.Say("Approved", "Godkjent"),
            EntryKinds.Release => words.Say("Released", "Frigitt"),
            _ => words.Say("Withdrawn before it was sent", "Trukket før sending"),
        };

    private static string Of(this Words words, ReviewRecord review) =>
        $"{words.Count(review.Notes.Count, ("note", "notes"), ("merknad", "merknader"))}: "
        + words.List(review.Notes.Select(note => note.BreakId));
}
