using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using NodaTime.Text;
using Verifier.Formatting;

namespace Verifier.Ledger.Chain;

/// <summary>One link of a fund's chain.</summary>
/// <param name="Sequence">From 1.</param>
/// <param name="Kind">What happened. The ledger gives it no meaning.</param>
/// <param name="Month">The month that it concerns, if any.</param>
/// <param name="At">When.</param>
/// <param name="Actor">Who.</param>
/// <param name="Body">JSON.</param>
/// <param name="Blobs">The hashes of the files that it refers to.</param>
/// <param name="PreviousHash">The hash of the entry before it.</param>
/// <param name="Hash">Covers all of the above and the fund's id: see <see cref="EntryRow"/>.</param>
internal sealed record Entry(
    long Sequence,
    string Kind,
    YearMonth? Month,
    Instant At,
    string Actor,
    string Body,
    IReadOnlyList<string> Blobs,
    string PreviousHash,
    string Hash
);

/// <summary>
/// An entry as the text that is stored and hashed. Its digest is the SHA-256 of the columns fund, sequence, kind,
/// month, at, actor, body and blobs, each as a netstring (its length in bytes, a colon, its UTF-8, a comma). Its hash
/// is the SHA-256 of the previous hash followed by that digest, both in lower-case hex. With two steps, a chain can be
/// followed past entries that are not shown.
/// </summary>
internal sealed record EntryRow(
    [property: Key("fund")] string Fund,
    [property: Key("sequence")] long Sequence,
    [property: Key("kind")] string Kind,
    [property: Key("month")] string Month,
    [property: Key("at")] string At,
    [property: Key("actor")] string Actor,
    [property: Key("body")] string Body,
    [property: Key("blobs")] string Blobs,
    [property: Key("previous_hash")] string PreviousHash,
    [property: Key("hash")] string Hash
)
{
    /// <summary>What the first entry has for a previous hash.</summary>
    public static string Origin { get; } = new('0', 64);

    [JsonIgnore]
    public bool IsIntact => Hash == Link(PreviousHash, Digest());

    [JsonIgnore]
    public IReadOnlyList<string> BlobHashes => Blobs.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [JsonIgnore]
    public string Label => $"Entry {Sequence} ({(Kind + " " + Month).Trim()})";

    public static EntryRow Of(string fund, Entry entry) =>
        new(
            fund,
            entry.Sequence,
            entry.Kind,
            entry.Month is { } month ? Display.Month(month) : "",
            InstantPattern.ExtendedIso.Format(entry.At),
            entry.Actor,
            entry.Body,
            string.Join(' ', entry.Blobs),
            entry.PreviousHash,
            entry.Hash
        );

    public static string Link(string previousHash, string digest) =>
        Blob.HashOf(Encoding.UTF8.GetBytes(previousHash + digest));

    public string Digest()
    {
        using var sha = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var sequence = Sequence.ToString(CultureInfo.InvariantCulture);
        string[] fields = [Fund, sequence, Kind, Month, At, Actor, Body, Blobs];
        foreach (var field in fields)
        {
            var bytes = Encoding.UTF8.GetBytes(field);
            sha.AppendData(Encoding.UTF8.GetBytes(bytes.Length.ToString(CultureInfo.InvariantCulture) + ":"));
            sha.AppendData(bytes);
            sha.AppendData(","u8);
        }

        return Convert.ToHexStringLower(sha.GetHashAndReset());
    }

    /// <summary>None if the row was altered: no later month may be built on it.</summary>
    public Entry? ToEntry()
    {
        var (month, at) = (YearMonthPattern.Iso.Parse(Month), InstantPattern.ExtendedIso.Parse(At));
        return IsIntact && at.Success && (month.Success || Month.Length == 0)
            ? new Entry(
                Sequence,
                Kind,
                month.Success ? month.Value : null,
                at.Value,
                Actor,
                Body,
                BlobHashes,
                PreviousHash,
                Hash
            )
            : null;
    }
}
