using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Desk.Showing;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

internal sealed class ExceptionModel : FundPage
{
    public override string Title => Words.TitleOf(Dossier.Row.Row);

    public override Tab Tab => Tab.None;

    public ExceptionDossier Dossier { get; private set; } = null!;

    public DecisionForm Form { get; private set; } = DecisionForm.Of(note: null);

    /// <summary>What someone else wrote while this form was open.</summary>
    public IReadOnlyList<ReviewNote> Unseen { get; private set; } = [];

    /// <summary>How many of the month's notes the reviewer has been shown.</summary>
    public int NotesSeen { get; private set; }

    private string Id => Asked("id");

    public void OnGet()
    {
        Load();
        Form = DecisionForm.Of(Dossier.Row.Note is { Reviewer.Length: > 0 } note && note.BreakId == Id ? note : null);
        NotesSeen = Dossier.NotesSeen;
        if (Asked("done").Length > 0)
        {
            Confirmation = Dossier.IsReleased
                ? Words.Say(
                    "Saved. The month is released, so its letter stays as it was sent.",
                    "Lagret. Måneden er frigitt, så brevet står slik det ble sendt."
                )
                : Words.Say(
                    "Saved. The month's documents now have your note.",
                    "Lagret. Månedens dokumenter har nå merknaden din."
                );
        }
    }

    public IActionResult OnPost()
    {
        var workspace = Seat.As(StaffRole.Reviewer);
        (Form, NotesSeen) = (DecisionForm.Of(Sent), Whole(Sent("seen")) ?? 0);
        if (Form.ToNote(Id) is not { } note)
        {
            Refuse(
                StatusCodes.Status409Conflict,
                "Nothing was saved. The amount must be a number, and a text must fit its field.",
                "Ingenting er lagret. Beløpet må være et tall, og en tekst må få plass i feltet sitt."
            );
        }
        else if (
            Attempt(() => TakeDecision.Run(workspace, Month, Whole(Sent("revision")) ?? 0, NotesSeen, note), ShowUnseen)
        )
        {
            return LocalRedirect($"{Seat.Exception(Month, Id)}&done=true");
        }

        Load();
        return Page();
    }

    // Only now has the reviewer been shown the other note, so only now may a second save replace it.
    private void ShowUnseen(Core.Values.RefusalException refusal)
    {
        if (refusal.Problems is [{ Objection: WrittenOnSince conflict }])
        {
            (Unseen, NotesSeen) = (conflict.Notes, conflict.Count);
        }
    }

    private void Load() =>
        Dossier = ExceptionDossier.Of(Seat.As(StaffRole.Reader), Cache, Month, Id) ?? throw NoSuchPage();
}
