using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Verifier.Workflow.Access;
using Verifier.Workflow.Service;

namespace Verifier.Desk.Identity;

/// <summary>Signing in at a firm's own directory, by the authorization code flow with PKCE.</summary>
/// <param name="Authority">The directory's issuer.</param>
/// <param name="ClientId">The desk's name there.</param>
/// <param name="NameClaim">The claim that has the name by which fund files know a person.</param>
internal sealed record OpenIdOptions(string Authority, string ClientId, string NameClaim = OpenIdOptions.UsualNameClaim)
{
    public const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;
    public const string SecretVariable = "VERIFIER_OIDC_SECRET";
    public const string UsualNameClaim = "preferred_username";
    public const string CallbackPath = "/signin-oidc";

    private const string Email = "email";

    public void Configure(OpenIdConnectOptions openId, string? secret)
    {
        (openId.Authority, openId.ClientId, openId.ClientSecret) = (Authority, ClientId, secret);
        (openId.SignInScheme, openId.CallbackPath, openId.MapInboundClaims) = (Sessions.Scheme, CallbackPath, false);
        openId.RequireHttpsMetadata = new Uri(Authority).Scheme == Uri.UriSchemeHttps;
        (openId.SignedOutCallbackPath, openId.RemoteSignOutPath) = (PathString.Empty, PathString.Empty);
        openId.DisableTelemetry = true;

        // The code comes back in a plain redirect, so that no cookie has to be sent with another site's form.
        (openId.ResponseType, openId.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        foreach (var cookie in new[] { openId.CorrelationCookie, openId.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        if (NameClaim == Email)
        {
            openId.Scope.Add(Email);
        }

        // Some directories give a person's name only on request, and not in the token.
        openId.GetClaimsFromUserInfoEndpoint = true;
        openId.ClaimActions.MapUniqueJsonKey(NameClaim, NameClaim);
        openId.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");
        openId.Events.OnTicketReceived = Admit;
        openId.Events.OnRemoteFailure = context => Refuse(context, context.Failure?.Message ?? "");
    }

    private static Task Refuse(HandleRequestContext<RemoteAuthenticationOptions> context, string reason)
    {
        context.HttpContext.RequestServices.GetRequiredService<ILogger>().SignInRefused(reason);
        context.Response.Redirect($"{Sessions.SignInPath}?failed=true");
        context.HandleResponse();
        return Task.CompletedTask;
    }

    private Task Admit(TicketReceivedContext context)
    {
        if (context.Principal?.FindFirstValue(NameClaim)?.Trim() is not { Length: > 0 } name)
        {
            return Refuse(context, $"The directory gave no claim {NameClaim}. Name another with --oidc-name-claim.");
        }

        var verified = context.Principal.FindFirstValue("email_verified");
        if (NameClaim == Email && !bool.TrueString.Equals(verified, StringComparison.OrdinalIgnoreCase))
        {
            return Refuse(context, "The directory does not say that it has verified this address.");
        }

        context.Principal = Sessions.PrincipalOf(new Session(name, Stamp: ""));
        context.HttpContext.RequestServices.GetRequiredService<ILogger>().SignedIn(name);
        return Task.CompletedTask;
    }
}
