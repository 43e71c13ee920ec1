using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Verifier.Workflow.Access;

namespace Verifier.Desk.Identity;

/// <summary>
/// Who is signed in. The cookie holds a name and no role, since roles are read from the fund files each time.
/// </summary>
/// <param name="accounts">None where people sign in with OpenID Connect.</param>
internal sealed class Sessions(LocalAccounts? accounts)
{
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string SignInPath = "/sign-in";
    public const string ReturnParameter = "next";

    private const string StampClaim = "stamp";

    public LocalAccounts? Accounts => accounts;

    public static ClaimsPrincipal PrincipalOf(Session session) =>
        new(
            new ClaimsIdentity([new Claim(ClaimTypes.Name, session.User), new Claim(StampClaim, session.Stamp)], Scheme)
        );

    public static Task Begin(HttpContext http, Session session) => http.SignInAsync(Scheme, PrincipalOf(session));

    public void Configure(CookieAuthenticationOptions cookie)
    {
        cookie.Cookie.Name = "verifier-session";
        (cookie.LoginPath, cookie.ReturnUrlParameter) = (SignInPath, ReturnParameter);

        // A working day, however busy.
        (cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (TimeSpan.FromHours(8), false);
        cookie.Events.OnValidatePrincipal = context =>
        {
            if (!IsCurrent(context.Principal))
            {
                context.RejectPrincipal();
            }

            return Task.CompletedTask;
        };
    }

    public Task End(HttpContext http)
    {
        accounts?.SignOut(http.User.Identity?.Name ?? "");
        return http.SignOutAsync(Scheme);
    }

    // A session from the directory has no stamp, and one of a local account has. Neither serves for the other.
    private bool IsCurrent(ClaimsPrincipal? user) =>
        user?.Identity?.Name is { Length: > 0 } name
        && user.FindFirstValue(StampClaim) is { } stamp
        && (accounts?.IsCurrent(new Session(name, stamp)) ?? stamp.Length == 0);
}
