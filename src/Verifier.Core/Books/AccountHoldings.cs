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

    public Symbols Symbols => Groups[0].Table.Symbols;

    public Origin Origin => new(Groups[0].Table.File, Groups[0].Table[Groups[0].Rows[0]].Line);
}
