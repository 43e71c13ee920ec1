using Microsoft.AspNetCore.Mvc;
using Verifier.Desk.Identity;

namespace Verifier.Desk.Pages;

internal sealed class SignOutModel(Sessions sessions) : DeskPage
{
    public override string Title => Words.Say("Sign out", "Logg ut");

    public IActionResult OnGet() => LocalRedirect("/");

    public async Task<IActionResult> OnPostAsync()
    {
        await sessions.End(HttpContext).ConfigureAwait(false);
        return LocalRedirect(Sessions.SignInPath);
    }
}
