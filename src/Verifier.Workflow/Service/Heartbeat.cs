using System.Text.Json;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Workflow.Service;

/// <summary>
/// How the service's last firing went. It is no evidence, so it lies beside the ledger and not in it.
/// </summary>
internal sealed record Heartbeat(Instant LastFiring, Instant? LastSuccess, string? Fault)
{
    private const string FileName = "service.json";

    public static Heartbeat? Read(string workFolder)
    {
        try
        {
            return PlainJson.Read<Heartbeat>(File.ReadAllBytes(Path.Combine(workFolder, FileName)));
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or JsonException or LedgerException)
        {
            return null;
        }
    }

    public static void Write(string workFolder, Instant now, string? fault) =>
        WholeFile.Write(
            Path.Combine(workFolder, FileName),
            PlainJson.WriteBytes(new Heartbeat(now, fault is null ? now : Read(workFolder)?.LastSuccess, fault))
        );
}
