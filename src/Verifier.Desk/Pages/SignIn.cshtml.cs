using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Logging;
using Verifier.Desk.Identity;
using Verifier.Workflow.Access;
using Verifier.Workflow.Service;

namespace Verifier.Desk.Pages;

[AllowAnonymous]
internal sealed class SignInModel(Sessions sessions, ILogger log) : DeskPage
{
    public override string Title => Words.Say("Sign in", "Logg inn");

    public bool UsesDirectory => sessions.Accounts is null;

    public bool HasNoAccount => sessions.Accounts is { Names: [] };

    public string TypedName => Sent("name");

    /// <summary>Only ever a page of the desk.</summary>
    public string Next =>
        Asked(Sessions.ReturnParameter) is var next && Url.IsLocalUrl(next) && System.Text.Ascii.IsValid(next)
            ? next
            : "/";

    public void OnGet()
    {
        if (Asked("failed").Length > 0)
        {
            RefuseForDirectory(StatusCodes.Status403Forbidden);
        }
    }

    public async Task<IActionResult> OnGetDirectoryAsync()
    {
        if (!UsesDirectory)
        {
            return Page();
        }

        try
        {
            await HttpContext
                .ChallengeAsync(OpenIdOptions.Scheme, new AuthenticationProperties { RedirectUri = Next })
                .ConfigureAwait(false);
            return new EmptyResult();
        }
        catch (Exception fault)
            when (fault
                    is InvalidOperationException
                        or HttpRequestException
                        or Microsoft.IdentityModel.Protocols.OpenIdConnect.OpenIdConnectProtocolException
            )
        {
            log.SignInRefused($"The directory could not be used. {fault.GetBaseException().Message}");
            RefuseForDirectory(StatusCodes.Status503ServiceUnavailable);
            return Page();
        }
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (sessions.Accounts?.SignIn(TypedName.Trim(), Sent("password")) is not { } session)
        {
            // Not the name, since people type their password there by mistake.
            log.SignInRefused("The name or the password is wrong, or the account is locked.");
            Refuse(
                StatusCodes.Status403Forbidden,
                $"The name or the password is wrong. After {LocalAccounts.MostTries} wrong tries, "
                    + $"an account is locked for {LocalAccounts.PauseMinutes} minutes.",
                $"Navnet eller passordet er feil. Etter {LocalAccounts.MostTries} feil forsøk sperres en konto i "
                    + $"{LocalAccounts.PauseMinutes} minutter."
            );
            return Page();
        }

        await Sessions.Begin(HttpContext, session).ConfigureAwait(false);
        log.SignedIn(session.User);
        return LocalRedirect(Next);
    }

    private void RefuseForDirectory(int status) =>
        Refuse(
            status,
            "The directory did not sign you in. Try again. If it goes on, the service's log says why.",
            "Katalogen logget deg ikke inn. Prøv igjen. Hvis det fortsetter, står årsaken i tjenestens logg."
        );
}
