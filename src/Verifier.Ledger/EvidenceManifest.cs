using System.Text.Json.Serialization;
using Verifier.Ledger.Chain;

namespace Verifier.Ledger;

/// <summary>What an evidence package holds.</summary>
/// <param name="Format">Of the package.</param>
/// <param name="Fund">The id that the hashes cover.</param>
/// <param name="Head">The hash of the ledger's newest entry when the package was made.</param>
/// <param name="Digests">Of every entry of the ledger, from the first. They tie the entries shown to any letter's
/// anchor.</param>
/// <param name="Entries">The entries shown.</param>
/// <param name="Copies">For each readable copy, its path in the zip and the hash of its blob.</param>
internal sealed record EvidenceManifest(
    [property: Key("format")] int Format,
    [property: Key("fund")] string Fund,
    [property: Key("head")] string Head,
    [property: Key("digests")] IReadOnlyList<string> Digests,
    [property: Key("entries")] IReadOnlyList<EntryRow> Entries,
    [property: Key("copies")] IReadOnlyDictionary<string, string> Copies
)
{
    public const int CurrentFormat = 1;
    public const string FileName = "manifest.json";

    /// <summary>JSON from outside can hold a null wherever it likes.</summary>
    [JsonIgnore]
    public bool IsComplete =>
        this is { Format: > 0, Fund: not null, Head: not null, Digests: not null, Entries: not null, Copies: not null }
        && Entries.All(HasEveryColumn);

    [JsonIgnore]
    public IEnumerable<string> BlobHashes => Entries.SelectMany(row => row.BlobHashes).Distinct();

    public static string PathOf(string hash) => $"blobs/{hash}";

    /// <summary>
    /// A user's file name, as a path that unpacks inside <c>files/</c> on any system and on top of no other.
    /// </summary>
    public static string CopyPath(string name, Func<string, bool> isTaken)
    {
        var steps = name.Split('/', '\\').Select(FitForAnySystem).Where(step => step.Length > 0);
        var wanted = "files/" + string.Join('/', steps.DefaultIfEmpty("unnamed"));
        var extension = Path.GetExtension(wanted);
        var path = wanted;
        for (var number = 2; isTaken(path); number++)
        {
            path = $"{wanted[..^extension.Length]} ({number}){extension}";
        }

        return path;
    }

    private static string FitForAnySystem(string step)
    {
        var letters = step.Select(letter => char.IsControl(letter) || "<>:\"|?*".Contains(letter) ? '_' : letter);
        return string.Concat(letters).TrimEnd('.', ' ');
    }

    private static bool HasEveryColumn(EntryRow? row) =>
        row is { Fund: not null, Kind: not null, Month: not null, At: not null }
        && row is { Actor: not null, Body: not null, Blobs: not null };
}
