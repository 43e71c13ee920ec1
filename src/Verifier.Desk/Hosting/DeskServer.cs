using System.Net.Sockets;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Verifier.Core.Values;
using Verifier.Desk.Identity;
using Verifier.Desk.Pages;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Access;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Proof;
using Verifier.Workflow.Service;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Hosting;

/// <summary>The web server, beside the scheduler in one process. It reads no settings file of ASP.NET Core's.</summary>
internal sealed class DeskServer(WebApplication app) : IAsyncDisposable
{
    private const string HealthPath = "/healthz";

    /// <summary>With the ports that were chosen, where 0 was asked for.</summary>
    public IReadOnlyList<string> Addresses => [.. app.Urls];

    /// <summary>The pattern of every page.</summary>
    public IEnumerable<string> Routes =>
        ((IEndpointRouteBuilder)app)
            .DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
            .Select(endpoint => "/" + endpoint.RoutePattern.RawText?.TrimStart('/'))
            .Distinct();

    public static async Task<DeskServer> Start(
        DeskOptions options,
        Enrolment service,
        RunEnvironment environment,
        LogLevel least
    )
    {
        options.Check();
        var accounts = options.OpenId is null ? LocalAccounts.Of(service) : null;
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(DeskServer).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder.Logging.AddServiceLog(least);
        Listen(builder, options, environment);
        AddSignIn(builder.Services, options, new Sessions(accounts), environment);
        AddKey(
            builder.Services,
            DeskKey.From(environment.Variable(DeskKey.Variable), mustBeShared: service.Database is not null)
        );
        AddPages(builder.Services, service);

        var hasNoAccount = accounts is { Names: [] };
        var app = builder.Build();
        var log = app.Services.GetRequiredService<ILogger>();
        Arrange(app, options, log);
        await Open(app).ConfigureAwait(false);
        app.Urls.ToList().ForEach(log.Listening);
        if (hasNoAccount)
        {
            log.NoAccount(accounts!.Place);
        }

        return new DeskServer(app);
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync().ConfigureAwait(false);
        await app.DisposeAsync().ConfigureAwait(false);
    }

    private static void Listen(WebApplicationBuilder builder, DeskOptions options, RunEnvironment environment)
    {
        var certificate = options.Certificate is { } path
            ? ServerCertificate.Read(path, options.CertificateKey, environment)
            : null;
        builder.Services.AddSingleton<IHostLifetime, SchedulersLifetime>();

        // A failure to start is thrown, and told once by the command.
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().UseUrls([.. options.Urls]);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, Guards.MostFormBytes);
            kestrel.ConfigureHttpsDefaults(https => certificate?.UseIn(https));
        });
    }

    private static void AddSignIn(
        IServiceCollection services,
        DeskOptions options,
        Sessions sessions,
        RunEnvironment environment
    )
    {
        services.AddSingleton(sessions);
        var authentication = services.AddAuthentication(Sessions.Scheme).AddCookie(sessions.Configure);
        if (options.OpenId is { } openId)
        {
            authentication.AddOpenIdConnect(handler =>
                openId.Configure(handler, environment.Variable(OpenIdOptions.SecretVariable))
            );
        }

        // So a page needs a sign-in unless it says otherwise, and so does an address that is no page.
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        services.AddAntiforgery(tokens =>
        {
            (tokens.Cookie.Name, tokens.Cookie.SecurePolicy) = ("verifier-form", CookieSecurePolicy.SameAsRequest);

            // A strict cookie would be made anew on following a link from a mail, and spoil the forms that are open.
            tokens.Cookie.SameSite = SameSiteMode.Lax;
            tokens.SuppressXFrameOptionsHeader = true;
        });
    }

    private static void AddKey(IServiceCollection services, DeskKey key)
    {
        services.AddDataProtection().SetApplicationName("Verifier").DisableAutomaticKeyGeneration();
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = key);
    }

    private static void AddPages(IServiceCollection services, Enrolment service)
    {
        services.AddSingleton(new DeskFunds(service.Roster)).AddSingleton<FindingsCache>().AddSingleton<AuditRuns>();
        services.AddSingleton(provider => provider.GetRequiredService<ILoggerFactory>().CreateLogger("Verifier"));
        services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));

        // An upload stays in memory, since nothing is written outside the work folder.
        services.Configure<FormOptions>(form => form.MemoryBufferThreshold = ReviewModel.MostBytes);
        services.AddRazorPages(pages => pages.Conventions.AddPageRoute("/Funds", ""));
    }

    private static void Arrange(WebApplication app, DeskOptions options, ILogger log)
    {
        app.UseStrictHeaders();
        app.MapWhen(
            http => http.Request.Path == HealthPath,
            health => health.Run(http => http.Response.WriteAsync("ok\n"))
        );
        app.UseAddress(options.PublicUrl is null ? null : new Uri(options.PublicUrl));
        app.UseStatusCodePagesWithReExecute(ProblemModel.Path);
        app.UseFaults(log);
        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseSizeLimits();
        app.MapRazorPages();
    }

    private static async Task Open(WebApplication app)
    {
        try
        {
            await app.StartAsync().ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or SocketException or InvalidOperationException)
        {
            await app.DisposeAsync().ConfigureAwait(false);
            throw fault is InvalidOperationException
                ? new RefusalException("--urls", fault.Message, "")
                : new LedgerException($"The desk could not listen. {fault.Message}", fault);
        }
    }

    /// <summary>The scheduler answers Ctrl+C and SIGTERM, and the desk is stopped after it.</summary>
    private sealed class SchedulersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
