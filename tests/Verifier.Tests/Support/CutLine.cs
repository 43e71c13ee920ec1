using System.Net;
using System.Net.Sockets;

namespace Verifier.Tests.Support;

/// <summary>
/// Stands between a client and a mail server on loopback, and hangs up where the server would answer a message.
/// </summary>
internal sealed class CutLine : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public CutLine(int serverPort)
    {
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ = Task.Run(async () =>
        {
            while (true)
            {
                using var client = await listener.AcceptTcpClientAsync();
                using var server = new TcpClient(MailServer.Host, serverPort);
                _ = client.GetStream().CopyToAsync(server.GetStream());
                using var answers = new StreamReader(server.GetStream());
                for (
                    var last = "";
                    await answers.ReadLineAsync() is { } answer && !last.StartsWith("354", StringComparison.Ordinal);
                    last = answer
                )
                {
                    await client.GetStream().WriteAsync(System.Text.Encoding.ASCII.GetBytes(answer + "\r\n"));
                }
            }
        });
    }

    public int Port { get; }

    public void Dispose() => listener.Dispose();
}
