using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>What one party holds in one account at one close, from however many files.</summary>
internal sealed class AccountHoldings(IReadOnlyList<HoldingGroup> groups)
{
    public IReadOnlyList<HoldingGroup> Groups { get; } = groups;

    /// <summary>None for a statement of quantities alone.</summary>
    public Money? Value { get; } =
        groups.Select(group => Money.Of(group.Value, group.Table.Currency)).Aggregate((sum, value) => sum + value);

    public LocalDate Date { get; } = groups.Max(group => group.Date);

    public Source Source => Groups[0].Table.Source;

    public int CountOf(string assetClass) =>
        Groups.Sum(group => group.Rows.Count(row => group.Table.AssetClassAt(row) == assetClass));

    /// <summary>The rows of one asset class. Only they become objects.</summary>
    public IEnumerable<HoldingsRow> RowsOf(string assetClass) =>
        from rows in Groups
        from row in rows.Rows
        where rows.Table.AssetClassAt(row) == assetClass
        select rows.Table.RowAt(row);

    public IEnumerable<string> OtherCodesOf(SecurityId security) =>
        from rows in Groups
        where rows.Table.OtherCodes.Count > 0
        from code in rows.Table.OtherCodes.GetValueOrDefault(Symbols.Number(security.Code), [])
        select Symbols[code];

    public Symbols Symbols => Groups[0].Table.Symbols;

    public Origin Origin => new(Groups[0].Table.File, Groups[0].Table[Groups[0].Rows[0]].Line);
}
