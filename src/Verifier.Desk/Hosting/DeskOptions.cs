using Verifier.Core.Values;
using Verifier.Desk.Identity;

namespace Verifier.Desk.Hosting;

/// <summary>Where the desk listens, and how people sign in. Its secrets are in the environment.</summary>
internal sealed record DeskOptions(IReadOnlyList<string> Urls)
{
    /// <summary>The address that people use, where a reverse proxy stands in front.</summary>
    public string? PublicUrl { get; init; }

    /// <summary>A PKCS #12 file, or a PEM file with the certificate first and then its chain.</summary>
    public string? Certificate { get; init; }

    /// <summary>A PEM file, if the key is not in the certificate's.</summary>
    public string? CertificateKey { get; init; }

    /// <summary>None for local accounts.</summary>
    public OpenIdOptions? OpenId { get; init; }

    /// <exception cref="RefusalException">Something would cross a network unencrypted, or is no address.</exception>
    public void Check()
    {
        if (Urls.Count == 0)
        {
            throw new RefusalException("--urls", "It names no address.", "Give one, such as http://127.0.0.1:5080.");
        }

        // Kestrel takes * and + for every interface.
        var listening = Urls.Select(url =>
                Checked("--urls", url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), mayHavePath: false)
            )
            .ToList();
        if (listening.Exists(url => url.Scheme == Uri.UriSchemeHttps) != Certificate is not null)
        {
            throw new RefusalException(
                "--certificate",
                "An https address needs a certificate, and a certificate needs an https address.",
                "Give both, or neither."
            );
        }

        if (PublicUrl is not null)
        {
            Checked("--public-url", PublicUrl, mayHavePath: false);
        }

        if (OpenId is not null)
        {
            Checked("--oidc-authority", OpenId.Authority, mayHavePath: true);
        }
    }

    private static Uri Checked(string option, string text, bool mayHavePath)
    {
        if (
            !Uri.TryCreate(text, UriKind.Absolute, out var url)
            || (url.Scheme != Uri.UriSchemeHttp && url.Scheme != Uri.UriSchemeHttps)
            || url.UserInfo.Length > 0
            || (!mayHavePath && url.PathAndQuery != "/")
        )
        {
            var shape = mayHavePath
                ? "https://login.example.org/tenant"
                : "https://desk.example.org:8443, with no path";
            throw new RefusalException(option, "This is not an address that can be used.", $"Write it like {shape}.");
        }

        return url.Scheme == Uri.UriSchemeHttps || Hosts.IsLoopback(url.Host)
            ? url
            : throw new RefusalException(
                option,
                $"Plain HTTP is for loopback only, and {url.Host} is not. "
                    + "Passwords would cross the network unencrypted.",
                "Use https, or listen on 127.0.0.1 behind a reverse proxy."
            );
    }
}
