using Verifier.Ledger.Chain;
using Verifier.Ledger.Stores;

namespace Verifier.Ledger;

/// <summary>Looks at every row and byte of a store, and says what is not as it was written.</summary>
internal static class ChainAudit
{
    private const int ShortestAnchor = 12;

    public static IReadOnlyList<string> Run(ILedgerStore store, string? anchor)
    {
        List<string> signs = [];
        IReadOnlyList<string> held = [];
        IReadOnlyList<EntryRow>? rows = null;
        Try(() => signs.AddRange(store.Irregularities()));

        // In this order, a commit by another process in between cannot look like an orphan or a loss. So no lock is
        // needed.
        Try(() => held = store.BlobHashes());
        Try(() => rows = store.AllEntries());
        if (rows is not null)
        {
            signs.AddRange(Breaks(rows));
            var referred = rows.SelectMany(row => row.BlobHashes).Distinct().ToList();
            referred.ForEach(hash =>
                Try(() => Blob.FromRows(hash, store.Parts(hash)).UnpackTo(Stream.Null), () => UseOf(hash, rows))
            );
            signs.AddRange(
                held.Except(referred)
                    .Select(hash =>
                        $"No entry refers to the stored file {hash}: it was added, or its entry was removed."
                    )
            );
            signs.AddRange(AnchorSigns(anchor, rows.Select(row => row.Hash)));
        }

        return [.. signs.Distinct()];

        void Try(Action check, Func<string>? context = null)
        {
            try
            {
                check();
            }
            catch (LedgerException fault) when (fault.IsDamage)
            {
                signs.Add(fault.Message + context?.Invoke());
            }
        }
    }

    /// <summary>An anchor is typed from paper, so its case and the spaces in it do not matter.</summary>
    public static IEnumerable<string> AnchorSigns(string? anchor, IEnumerable<string> hashes)
    {
        if (anchor is null)
        {
            yield break;
        }

        var digits = string.Concat(anchor.Where(letter => !char.IsWhiteSpace(letter)));
        if (digits.Length < ShortestAnchor)
        {
            yield return $"The anchor \"{anchor}\" is too short to prove anything. "
                + $"Give at least {ShortestAnchor} of its digits.";
        }
        else if (!hashes.Any(hash => hash.StartsWith(digits, StringComparison.OrdinalIgnoreCase)))
        {
            yield return $"The anchor {digits} is not in the chain. "
                + "If it is typed correctly, entries were cut off or the chain was rewritten.";
        }
    }

    private static string UseOf(string hash, IReadOnlyList<EntryRow> rows) =>
        $" {rows.First(row => row.BlobHashes.Contains(hash)).Label} refers to it.";

    private static IEnumerable<string> Breaks(IReadOnlyList<EntryRow> rows)
    {
        var (expected, previous) = (1L, EntryRow.Origin);
        foreach (var row in rows)
        {
            if (row.Sequence > expected)
            {
                yield return row.Sequence == expected + 1
                    ? $"Entry {expected} is missing."
                    : $"Entries {expected} to {row.Sequence - 1} are missing.";
            }
            else if (row.Sequence < expected || row.PreviousHash != previous)
            {
                yield return $"{row.Label} does not follow from the entry before it: "
                    + "one of them was replaced or inserted.";
            }

            if (row.ToEntry() is null)
            {
                yield return $"{row.Label} has been altered: it does not match its hash.";
            }

            (expected, previous) = (row.Sequence + 1, row.Hash);
        }
    }
}
