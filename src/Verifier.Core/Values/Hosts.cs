using System.Net;

namespace Verifier.Core.Values;

internal static class Hosts
{
    /// <summary>Whether what is sent there crosses no network, and so may go unencrypted.</summary>
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
