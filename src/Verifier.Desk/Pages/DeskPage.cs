using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Desk.Wording;

namespace Verifier.Desk.Pages;

/// <summary>What every page has: a title, a language, a user, and what there is to tell them.</summary>
internal abstract class DeskPage : PageModel
{
    private const string LanguageCookie = "verifier-language";

    public abstract string Title { get; }

    /// <summary>Empty for a stranger.</summary>
    public string UserName => User.Identity?.Name ?? "";

    public Words Words => field ??= new Words(ChosenLanguage());

    /// <summary>Why what the user asked for was not done.</summary>
    public IReadOnlyList<Message> Faults { get; private set; } = [];

    /// <summary>That what the user asked for was done.</summary>
    public string? Confirmation { get; protected set; }

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        // Razor Pages would show the page with nothing read for it.
        if (context.HandlerMethod is null)
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }

        if (Codes.Parse<Language>(Asked("lang")) is { } language)
        {
            var options = new CookieOptions
            {
                HttpOnly = true,
                Secure = Request.IsHttps,
                SameSite = SameSiteMode.Lax,
                MaxAge = TimeSpan.FromDays(365),
            };
            Response.Cookies.Append(LanguageCookie, language.Code(), options);
        }
    }

    /// <summary>A parameter of the address. Empty if it is not there.</summary>
    public string Asked(string name) => Request.Query[name].FirstOrDefault() ?? "";

    /// <summary>A field of the form that was sent, as it was typed. Empty if it is not there.</summary>
    protected string Sent(string name) => Request.HasFormContentType ? Request.Form[name].FirstOrDefault() ?? "" : "";

    protected void Refuse(int status, params IReadOnlyList<Message> faults) =>
        (Response.StatusCode, Faults) = (status, faults);

    protected void Refuse(int status, string english, string norwegian) =>
        Refuse(status, new Message(Words.Say(english, norwegian), Words.Language));

    /// <summary>The one just asked for, or asked for before, or else the browser's.</summary>
    private Language ChosenLanguage()
    {
        var accepted = Request
            .GetTypedHeaders()
            .AcceptLanguage.OrderByDescending(one => one.Quality ?? 1)
            .Select(one => one.Value.ToString().Split('-')[0].ToLowerInvariant())
            .Select(code => code is "no" or "nn" ? "nb" : code);
        string[] wishes = [Asked("lang"), Request.Cookies[LanguageCookie] ?? "", .. accepted];
        return wishes.Select(Codes.Parse<Language>).FirstOrDefault(language => language is not null) ?? Language.En;
    }
}
