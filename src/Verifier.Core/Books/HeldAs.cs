using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// A party may list a transaction under one of a security's identifiers, and the holding under another.
/// </summary>
internal static class HeldAs
{
    /// <summary>The holdings' code for each further identifier that they give for one security alone.</summary>
    public static Dictionary<SecurityId, SecurityId> Codes(
        IEnumerable<Snapshot?> snapshots,
        IReadOnlySet<SecurityId> traded
    )
    {
        var tables = snapshots
            .SelectMany(snapshot => snapshot?.Groups ?? [])
            .Select(group => group.Table)
            .Distinct()
            .Where(table => table.OtherCodes.Count > 0)
            .ToList();
        var pairs = (
            from table in traded.Count > 0 ? tables : []
            from security in table.OtherCodes
            from other in security.Value
            select (Other: new SecurityId(table.Symbols[other]), Held: new SecurityId(table.Symbols[security.Key]))
        ).ToList();
        var held = pairs.Select(pair => pair.Held).ToHashSet();
        return pairs
            .Where(pair => traded.Contains(pair.Other) && !held.Contains(pair.Other))
            .Distinct()
            .GroupBy(pair => pair.Other)
            .Where(same => same.Count() == 1)
            .ToDictionary(same => same.Key, same => same.Single().Held);
    }
}
