using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Verifier.Core.Values;
using Verifier.Workflow.Machine;

namespace Verifier.Desk.Hosting;

/// <summary>The desk's own certificate, and those that lead from it to an authority.</summary>
internal sealed record ServerCertificate(X509Certificate2 Own, X509Certificate2Collection Chain)
{
    public const string PasswordVariable = "VERIFIER_CERTIFICATE_PASSWORD";

    public static ServerCertificate Read(string path, string? keyPath, RunEnvironment environment)
    {
        var (content, password) = (UserFiles.Read(path, path), environment.Variable(PasswordVariable));
        try
        {
            var isPem = content.AsSpan().IndexOf("-----BEGIN"u8) >= 0;
            return isPem
                ? FromPem(
                    UserFiles.Text(content),
                    keyPath is null ? null : UserFiles.Text(UserFiles.Read(keyPath, keyPath)),
                    password
                )
                : FromPkcs12(content, password);
        }
        catch (Exception fault) when (fault is CryptographicException or ArgumentException)
        {
            throw new RefusalException(
                path,
                $"The certificate and its key cannot be read: {fault.Message}",
                $"Give a PKCS #12 file, or PEM files with --certificate-key. A password goes in {PasswordVariable}."
            );
        }
    }

    public void UseIn(HttpsConnectionAdapterOptions https) =>
        (https.ServerCertificate, https.ServerCertificateChain) = (Own, Chain);

    private static ServerCertificate FromPem(string certificates, string? key, string? password)
    {
        using var own = string.IsNullOrEmpty(password)
            ? X509Certificate2.CreateFromPem(certificates, key ?? certificates)
            : X509Certificate2.CreateFromEncryptedPem(certificates, key ?? certificates, password);
        var chain = new X509Certificate2Collection();
        chain.ImportFromPem(certificates);

        // Windows cannot serve with a key that was read from PEM, until it has been through PKCS #12.
        return new(X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null), chain);
    }

    private static ServerCertificate FromPkcs12(byte[] content, string? password)
    {
        var all = X509CertificateLoader.LoadPkcs12Collection(content, password);
        return new(
            all.FirstOrDefault(one => one.HasPrivateKey) ?? throw new CryptographicException("It has no private key."),
            all
        );
    }
}
