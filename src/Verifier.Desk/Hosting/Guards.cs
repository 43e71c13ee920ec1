using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Logging;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Desk.Pages;
using Verifier.Desk.Showing;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Access;
using Verifier.Workflow.Service;

namespace Verifier.Desk.Hosting;

/// <summary>What every request passes through, whichever page it is for.</summary>
internal static class Guards
{
    public const int MostFormBytes = 128 << 10;

    // How many times its limit a body may be, and still be read to its end before it is refused.
    private const int HeardOut = 10;

    // No script at all, and nothing from elsewhere.
    private static readonly string Policy =
        $"default-src 'none'; style-src '{StyleSheet.Hash}'; img-src data:; form-action 'self'; base-uri 'none'; "
        + "frame-ancestors 'none'";

    public static void UseStrictHeaders(this IApplicationBuilder app) =>
        app.Use(
            (http, next) =>
            {
                http.Response.OnStarting(() =>
                {
                    var headers = http.Response.Headers;
                    (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = (Policy, "nosniff");
                    (headers.CacheControl, headers.XFrameOptions, headers["Referrer-Policy"]) = (
                        "no-store",
                        "DENY",
                        "no-referrer"
                    );
                    if (http.Request.IsHttps)
                    {
                        headers.StrictTransportSecurity = "max-age=31536000";
                    }

                    return Task.CompletedTask;
                });
                return next(http);
            }
        );

    /// <summary>
    /// Behind a proxy, every request is taken to be for the public address, so no forwarded header has to be trusted.
    /// Without one, plain HTTP answers only to loopback's names, which keeps out a site that points its own name here.
    /// </summary>
    public static void UseAddress(this IApplicationBuilder app, Uri? publicUrl) =>
        app.Use(
            (http, next) =>
            {
                if (publicUrl is not null)
                {
                    (http.Request.Scheme, http.Request.Host) = (publicUrl.Scheme, new HostString(publicUrl.Authority));
                }
                else if (!http.Request.IsHttps && !Hosts.IsLoopback(http.Request.Host.Host))
                {
                    http.Response.StatusCode = StatusCodes.Status421MisdirectedRequest;
                    return http.Response.WriteAsync("Behind a reverse proxy, start the desk with --public-url.\n");
                }

                return next(http);
            }
        );

    /// <summary>
    /// Refuses a body by its stated length, and keeps none of it. Kestrel stops one that states none.
    /// </summary>
    public static void UseSizeLimits(this IApplicationBuilder app) =>
        app.Use(
            async (http, next) =>
            {
                var limit = http.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize
                    ?? MostFormBytes;
                if (!(http.Request.ContentLength > limit) || ProblemModel.IsShowing(http))
                {
                    await next(http).ConfigureAwait(false);
                    return;
                }

                // A browser or a proxy that is cut off while it sends shows no answer, so an honest mistake is heard
                // out.
                if (http.Request.ContentLength <= limit * HeardOut)
                {
                    http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
                        limit * HeardOut;
                    await http.Request.Body.CopyToAsync(Stream.Null, http.RequestAborted).ConfigureAwait(false);
                }

                http.Response.StatusCode = StatusCodes.Status413PayloadTooLarge;
            }
        );

    /// <summary>Turns what a use case throws into a status, for which the problem page has the words.</summary>
    public static void UseFaults(this IApplicationBuilder app, ILogger log) =>
        app.Use(
            async (http, next) =>
            {
                try
                {
                    await next(http).ConfigureAwait(false);
                }
                catch (Exception fault) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
                {
                    http.Response.Clear();
                    http.Response.StatusCode = StatusOf(fault);
                    if (http.Response.StatusCode >= StatusCodes.Status500InternalServerError)
                    {
                        log.PageFailed(http.Request.Path, fault is LedgerException ? fault.Message : fault.ToString());
                    }

                    ProblemModel.Remember(http, fault);
                }
            }
        );

    private static int StatusOf(Exception fault) =>
        fault switch
        {
            AccessDeniedException { Lacking: StaffRole.Reader } => StatusCodes.Status404NotFound,
            AccessDeniedException => StatusCodes.Status403Forbidden,
            RefusalException { Problems: [{ Objection: Core.Review.MonthNotVerified }] } =>
                StatusCodes.Status404NotFound,
            RefusalException => StatusCodes.Status409Conflict,
            BadHttpRequestException request => request.StatusCode,
            LedgerException or IOException or UnauthorizedAccessException => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };
}
