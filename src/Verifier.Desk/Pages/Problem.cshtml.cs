using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Reports.Wording;

namespace Verifier.Desk.Pages;

/// <summary>Stands in for any page that could not be given. It changes nothing, so it needs no token.</summary>
[IgnoreAntiforgeryToken]
[AllowAnonymous]
internal sealed class ProblemModel : DeskPage
{
    public const string Path = "/problem";

    public override string Title =>
        Status switch
        {
            StatusCodes.Status403Forbidden => Words.Say("You do not have that role", "Du har ikke den rollen"),
            StatusCodes.Status404NotFound => Words.Say("There is no such page", "Siden finnes ikke"),
            StatusCodes.Status413PayloadTooLarge => Words.Say("That is too large", "Det er for stort"),
            _ => Words.Say("That could not be done", "Det lot seg ikke gjøre"),
        };

    public string Remedy =>
        Status switch
        {
            StatusCodes.Status403Forbidden => Words.Say(
                "The fund file says who reads, reviews and approves. Nothing was changed.",
                "Fondsfilen sier hvem som leser, gjennomgår og godkjenner. Ingenting er endret."
            ),
            StatusCodes.Status404NotFound => Words.Say(
                "The address may be wrong, or be of a fund that is not yours. "
                    + "An exception goes when the files show it mended.",
                "Adressen kan være feil, eller gjelde et fond du ikke har tilgang til. "
                    + "Et avvik forsvinner når filene viser at det er rettet."
            ),
            StatusCodes.Status413PayloadTooLarge => Words.Say(
                $"A workbook may have up to {ReviewModel.MostMegabytes} MB. Nothing was changed.",
                $"En arbeidsbok kan være på inntil {ReviewModel.MostMegabytes} MB. Ingenting er endret."
            ),
            StatusCodes.Status400BadRequest or StatusCodes.Status405MethodNotAllowed => Words.Say(
                "The form is out of date, or did not come from this desk. Go back, load the page again, "
                    + "and send it anew.",
                "Skjemaet er utdatert, eller kom ikke herfra. Gå tilbake, last siden på nytt, og send det igjen."
            ),
            _ => Words.Say(
                "Try again shortly. If it goes on, tell whoever runs the service.",
                "Prøv igjen om litt. Si fra til den som drifter tjenesten hvis det fortsetter."
            ),
        };

    /// <summary>Only what a use case has worded for a user. Anything else is for the log.</summary>
    public string? Cause =>
        Status == StatusCodes.Status404NotFound
            ? null
            : HttpContext.Items[Path] switch
            {
                RefusalException refusal => Refusals.Describe(refusal),
                LedgerException fault => fault.Message,
                _ => null,
            };

    private int Status => Response.StatusCode;

    public static bool IsShowing(HttpContext http) => http.Features.Get<IStatusCodeReExecuteFeature>() is not null;

    public static void Remember(HttpContext http, Exception fault) => http.Items[Path] = fault;

    /// <summary>
    /// A stranger sees it only in place of the sign-in page. Its own address is like any that is no page.
    /// </summary>
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (!IsShowing(HttpContext))
        {
            context.Result = UserName.Length > 0 ? NotFound() : Challenge();
        }
    }
}
