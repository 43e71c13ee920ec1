using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Verifier.Desk.Identity;
using Verifier.Workflow.Access;

namespace Verifier.Desk.Pages;

/// <summary>Whoever made an account has seen its first password, so its owner chooses another here.</summary>
internal sealed class PasswordModel(Sessions sessions) : DeskPage
{
    public override string Title => Words.Say("Change your password", "Endre passord");

    public IActionResult OnGet()
    {
        Confirmation = Asked("done").Length > 0 ? Words.Say("Your password is changed.", "Passordet er endret.") : null;
        return sessions.Accounts is null ? NotFound() : Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (sessions.Accounts is not { } accounts)
        {
            return NotFound();
        }

        if (!LocalAccounts.IsFit(Sent("new")) || Sent("new") != Sent("again"))
        {
            Refuse(
                StatusCodes.Status409Conflict,
                $"Type the same new password twice, with at least {LocalAccounts.ShortestPassword} characters.",
                $"Skriv det samme nye passordet to ganger, med minst {LocalAccounts.ShortestPassword} tegn."
            );
            return Page();
        }

        if (accounts.SignIn(UserName, Sent("old")) is null)
        {
            Refuse(
                StatusCodes.Status403Forbidden,
                "The present password is wrong.",
                "Det nåværende passordet er feil."
            );
            return Page();
        }

        await Sessions.Begin(HttpContext, accounts.Reset(UserName, Sent("new"))).ConfigureAwait(false);
        return LocalRedirect("/password?done=true");
    }
}
