using Verifier.Core.Arrays;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>The rows of one file for one date and account.</summary>
internal sealed class HoldingGroup(HoldingTable table, LocalDate date, AccountId account)
{
    private ExactSum sum;
    private bool lacksValue;

    public HoldingTable Table { get; } = table;

    public LocalDate Date { get; } = date;

    public AccountId Account { get; } = account;

    public List<int> Rows { get; } = [];

    /// <summary>None for a statement of quantities alone.</summary>
    public decimal? Value => lacksValue ? null : sum.Value;

    public void Add(int row, PackedDecimal value)
    {
        Rows.Add(row);
        Count(value);
    }

    public void Recount()
    {
        (sum, lacksValue) = (default, false);
        Rows.ForEach(row => Count(Table.Brief(row).Value));
    }

    private void Count(PackedDecimal value)
    {
        sum.Add(value);
        lacksValue |= !value.HasValue;
    }
}
