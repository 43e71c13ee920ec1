using System.IO.Compression;
using Verifier.Core.Values;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Ledger;

/// <summary>Some of a ledger's entries with their files, as a zip that another machine can check.</summary>
internal sealed class EvidencePackage : IDisposable
{
    private const string Remedy = "Give a zip that `verifier export` wrote.";

    private readonly ZipArchive zip;
    private readonly EvidenceManifest manifest;

    private EvidencePackage(ZipArchive zip, EvidenceManifest manifest) => (this.zip, this.manifest) = (zip, manifest);

    public string FundId => manifest.Fund;

    /// <summary>Oldest first. Throws if one was altered, so call <see cref="Audit"/> first.</summary>
    public IReadOnlyList<Entry> Entries =>
        [
            .. manifest.Entries.Select(row =>
                row.ToEntry() ?? throw LedgerException.Damage($"{row.Label} has been altered.")
            ),
        ];

    /// <summary>
    /// Each of the copies is a name, which appears under <c>files/</c>, and the hash of a blob that one of the entries
    /// refers to.
    /// </summary>
    public static void Write(
        string path,
        FundLedger ledger,
        IEnumerable<Entry> entries,
        IEnumerable<(string Name, string Hash)> copies
    )
    {
        Dictionary<string, string> named = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, hash) in copies.Distinct())
        {
            named.Add(EvidenceManifest.CopyPath(name, named.ContainsKey), hash);
        }

        var manifest = new EvidenceManifest(
            EvidenceManifest.CurrentFormat,
            ledger.FundId,
            ledger.Head?.Hash ?? EntryRow.Origin,
            [.. ledger.Entries().Select(entry => EntryRow.Of(ledger.FundId, entry).Digest())],
            [
                .. entries
                    .DistinctBy(entry => entry.Sequence)
                    .OrderBy(entry => entry.Sequence)
                    .Select(entry => EntryRow.Of(ledger.FundId, entry)),
            ],
            named
        );
        if (named.Values.Except(manifest.BlobHashes).Any())
        {
            throw new ArgumentException("A copy must be of a blob that one of the entries refers to.", nameof(copies));
        }

        if (ChainSigns(manifest, anchor: null).FirstOrDefault() is { } sign)
        {
            throw LedgerException.Damage(
                $"The ledger's chain is broken, so nothing was exported. {sign} Run `verifier audit`."
            );
        }

        WholeFile.Write(path, draft =>
        {
            using var zip = ZipFile.Open(draft, ZipArchiveMode.Create);
            Add(zip, EvidenceManifest.FileName, PlainJson.WriteBytes(manifest));
            foreach (var hash in manifest.BlobHashes)
            {
                var content = ledger.ReadBlob(hash);
                var readableNames = named.Where(copy => copy.Value == hash).Select(copy => copy.Key);
                foreach (var name in readableNames.Prepend(EvidenceManifest.PathOf(hash)))
                {
                    Add(zip, name, content);
                }
            }
        });
    }

    public static EvidencePackage Open(string path)
    {
        ZipArchive? zip = null;
        try
        {
            zip = ZipFile.OpenRead(path);
            var package = new EvidencePackage(zip, ManifestOf(zip, path));
            zip = null;
            return package;
        }
        catch (Exception fault)
            when (fault is IOException or InvalidDataException or UnauthorizedAccessException or LedgerException)
        {
            throw new RefusalException(path, $"it cannot be read as an evidence package. {fault.Message}", Remedy);
        }
        finally
        {
            zip?.Dispose();
        }
    }

    public byte[] ReadBlob(string hash) => ReadChecked(EvidenceManifest.PathOf(hash), hash);

    /// <summary>
    /// Every sign of tampering, in words. An anchor vouches for the entries up to its own, and for none after it.
    /// </summary>
    public IReadOnlyList<string> Audit(string? anchor)
    {
        List<string> signs = [.. ChainSigns(manifest, anchor)];
        var referred = manifest.BlobHashes.ToHashSet();
        var expected = referred
            .Select(hash => KeyValuePair.Create(EvidenceManifest.PathOf(hash), hash))
            .Concat(manifest.Copies)
            .ToList();
        foreach (var (name, hash) in expected)
        {
            try
            {
                ReadChecked(name, hash);
            }
            catch (LedgerException fault)
            {
                signs.Add(fault.Message);
            }
        }

        signs.AddRange(
            manifest
                .Copies.Where(copy => !referred.Contains(copy.Value))
                .Select(copy => $"No entry refers to {copy.Key}.")
        );

        // Each name is struck off as it is met, so that a second file under the same name shows too.
        var names = expected.Select(file => file.Key).Append(EvidenceManifest.FileName).ToHashSet();
        signs.AddRange(
            zip.Entries.Where(file => !names.Remove(file.FullName) && file.Name.Length > 0)
                .Select(file => $"{file.FullName} was added.")
        );
        return signs;
    }

    public void Dispose() => zip.Dispose();

    private static IEnumerable<string> ChainSigns(EvidenceManifest manifest, string? anchor)
    {
        List<string> chain = [EntryRow.Origin];
        foreach (var digest in manifest.Digests)
        {
            chain.Add(EntryRow.Link(chain[^1], digest));
        }

        if (chain[^1] != manifest.Head)
        {
            yield return "The entries' digests do not lead to the head of the chain.";
        }

        var last = 0L;
        foreach (var row in manifest.Entries)
        {
            if (row.ToEntry() is null || row.Fund != manifest.Fund)
            {
                yield return $"{row.Label} has been altered: it does not match its hash.";
            }
            else if (row.Sequence <= last || row.Sequence >= chain.Count || chain[(int)row.Sequence] != row.Hash)
            {
                yield return $"{row.Label} is not in its place in the chain.";
            }

            last = Math.Max(last, row.Sequence);
        }

        foreach (var sign in ChainAudit.AnchorSigns(anchor, chain.Skip(1)))
        {
            yield return sign;
        }
    }

    private static EvidenceManifest ManifestOf(ZipArchive zip, string path)
    {
        var file = zip.GetEntry(EvidenceManifest.FileName)
            ?? throw new RefusalException(path, $"it has no {EvidenceManifest.FileName}.", Remedy);
        var manifest = PlainJson.Read<EvidenceManifest>(Bytes(file));
        if (manifest.Format > EvidenceManifest.CurrentFormat)
        {
            throw new RefusalException(path, "a newer version of Verifier wrote it.", "Upgrade Verifier to read it.");
        }

        return manifest.IsComplete ? manifest : throw new RefusalException(path, "its manifest is incomplete.", Remedy);
    }

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using var stream = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
        stream.Write(content);
    }

    private static byte[] Bytes(ZipArchiveEntry file)
    {
        using var stream = file.Open();
        using var content = new MemoryStream();
        stream.CopyTo(content);
        return content.ToArray();
    }

    private byte[] ReadChecked(string name, string hash)
    {
        try
        {
            var content = Bytes(
                zip.GetEntry(name) ?? throw LedgerException.Damage($"{name} is missing from the package.")
            );
            return Blob.HashOf(content) == hash ? content : throw LedgerException.Damage($"{name} has been altered.");
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw LedgerException.Damage($"{name} cannot be unpacked. {fault.Message}", fault);
        }
    }
}
