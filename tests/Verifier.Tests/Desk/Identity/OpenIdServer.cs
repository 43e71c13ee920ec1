using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Verifier.Tests.Support;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Verifier.Tests.Desk.Identity;

/// <summary>
/// A real OpenID Connect server on loopback, with one client. It signs in whoever the test says is there.
/// </summary>
internal sealed class OpenIdServer : IAsyncDisposable
{
    public const string Client = "verifier",
        Secret = "the-clients-secret";

    private readonly TempFolder keys = new();
    private WebApplication app = null!;

    public string Address => app.Urls.First();

    /// <summary>The claims of the person's identity token. With none, the server denies them.</summary>
    public Dictionary<string, string> InToken { get; } = [];

    public Dictionary<string, string> OnRequest { get; } = [];

    public static async Task<OpenIdServer> Start()
    {
        var server = new OpenIdServer();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(RunningDesk.AnyPort);
        builder.Services.AddRouting().AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(server.keys.Root));
        builder.Services.AddOpenIddict().AddServer(server.Configure);
        server.app = builder.Build();
        server.app.UseAuthentication();
        await server.app.StartAsync();
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        keys.Dispose();
    }

    private static void On<T>(OpenIddictServerBuilder server, Action<T> handle)
        where T : BaseContext =>
        server.AddEventHandler<T>(handler =>
            handler.UseInlineHandler(context =>
            {
                handle(context);
                return default;
            })
        );

    private void Configure(OpenIddictServerBuilder server)
    {
        server
            .SetAuthorizationEndpointUris("authorize")
            .SetTokenEndpointUris("token")
            .SetUserInfoEndpointUris("userinfo");
        server.AllowAuthorizationCodeFlow().RequireProofKeyForCodeExchange().RegisterScopes("profile", "email");
        server.AddEphemeralEncryptionKey().AddEphemeralSigningKey().EnableDegradedMode();
        server.UseAspNetCore().DisableTransportSecurityRequirement();
        On<ValidateAuthorizationRequestContext>(server, request =>
        {
            if (request.ClientId != Client || !request.RedirectUri!.EndsWith("/signin-oidc", StringComparison.Ordinal))
            {
                request.Reject(OpenIddictConstants.Errors.InvalidClient);
            }
        });
        On<ValidateTokenRequestContext>(server, request =>
        {
            if (request.ClientId != Client || request.Request.ClientSecret != Secret)
            {
                request.Reject(OpenIddictConstants.Errors.InvalidClient);
            }
        });
        On<HandleAuthorizationRequestContext>(server, Authorize);
        On<HandleUserInfoRequestContext>(server, request =>
            OnRequest.ToList().ForEach(claim => request.Claims[claim.Key] = claim.Value)
        );
    }

    private void Authorize(HandleAuthorizationRequestContext request)
    {
        if (InToken.Count == 0)
        {
            request.Reject(OpenIddictConstants.Errors.AccessDenied);
            return;
        }

        var person = new ClaimsIdentity(InToken.Select(claim => new Claim(claim.Key, claim.Value)), "directory");
        person.SetClaim(OpenIddictConstants.Claims.Subject, "1001").SetScopes(request.Request.GetScopes());
        request.SignIn(
            new ClaimsPrincipal(person.SetDestinations(_ => [OpenIddictConstants.Destinations.IdentityToken]))
        );
    }
}
