using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Verifier.Tests.Support;

namespace Verifier.Tests.Mail;

/// <summary>
/// Plays one side of one conversation over TLS on loopback, for what the real server cannot do: OAuth2, silence, a cut
/// line.
/// </summary>
internal sealed class ScriptedServer : IDisposable
{
    /// <summary>In a script: read the message up to its closing dot.</summary>
    public const string TakeData = "(data)";

    /// <summary>In a script: say nothing until the client gives up.</summary>
    public const string Silence = "(silence)";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Task<List<string>> playing;

    /// <summary>
    /// The first answer is the greeting, and each later one follows a line from the client. After the last, it hangs
    /// up.
    /// </summary>
    public ScriptedServer(params string[] answers)
    {
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        playing = Task.Factory.StartNew(
            () => Play(answers),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public int Port { get; }

    public IReadOnlyList<string> Heard => playing.GetAwaiter().GetResult();

    public void Dispose() => listener.Dispose();

    private List<string> Play(string[] answers)
    {
        using var client = listener.AcceptTcpClient();
        using var tls = new SslStream(client.GetStream());
        tls.AuthenticateAsServer(MailServer.Certificate);
        using var reader = new StreamReader(tls);
        List<string> heard = [];
        foreach (var (step, answer) in answers.Index())
        {
            if (answer is TakeData or Silence)
            {
                while (reader.ReadLine() is { } line && (answer == Silence || line != "."))
                {
                    heard.Add(line);
                }

                continue;
            }

            if (step > 0 && answers[step - 1] != TakeData)
            {
                heard.Add(reader.ReadLine() ?? "");
            }

            tls.Write(System.Text.Encoding.ASCII.GetBytes(answer + "\r\n"));
        }

        return heard;
    }
}
