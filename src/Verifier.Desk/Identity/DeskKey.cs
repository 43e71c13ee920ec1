using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Verifier.Core.Values;

namespace Verifier.Desk.Identity;

/// <summary>
/// The key of cookies and anti-forgery tokens. ASP.NET Core would write its keys to disk, and no secret may be stored.
/// So it is given one key, which comes from the environment or else lasts as long as the process.
/// </summary>
internal sealed class DeskKey(byte[] material) : IXmlRepository
{
    public const string Variable = "VERIFIER_DESK_KEY";

    private const int FewestLetters = 32;

    /// <summary>Nodes that share a store must share the key too, or each would refuse the other's cookies.</summary>
    public static DeskKey From(string? secret, bool mustBeShared)
    {
        if (string.IsNullOrEmpty(secret) && !mustBeShared)
        {
            return new(RandomNumberGenerator.GetBytes(SHA512.HashSizeInBytes));
        }

        return secret?.Length >= FewestLetters
            ? new(SHA512.HashData(Encoding.UTF8.GetBytes(secret)))
            : throw new RefusalException(
                Variable,
                $"This variable must hold a secret of at least {FewestLetters} characters, the same on every node.",
                "Make one with: openssl rand -base64 32"
            );
    }

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var secret = new Secret(material);
        var descriptor = new AuthenticatedEncryptorDescriptor(
            new AuthenticatedEncryptorConfiguration(),
            secret
        ).ExportToXml();
        return
        [
            new XElement(
                "key",
                new XAttribute("id", new Guid(SHA256.HashData(material).AsSpan(0, 16))),
                new XAttribute("version", 1),
                new XElement("creationDate", DateTimeOffset.UnixEpoch),
                new XElement("activationDate", DateTimeOffset.UnixEpoch),
                new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(1_000)),
                new XElement(
                    "descriptor",
                    new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName!),
                    descriptor.SerializedDescriptorElement
                )
            ),
        ];
    }

    public void StoreElement(XElement element, string friendlyName) =>
        throw new InvalidOperationException("The desk stores no key.");
}
