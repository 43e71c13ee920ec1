using Verifier.Core.Books;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>For senders who give sizes in one column and the direction (in or out, long or short) in another.</summary>
internal sealed class Signs(Table table)
{
    private readonly RowFilter? negative = table.Layout.NegativeWhen;
    private readonly int column = table.Layout.NegativeWhen is { } filter ? table.Header.Find(filter.Heading)!.Index : -1;

    public PackedDecimal Apply(PackedDecimal size) =>
        negative is not null && size.HasValue && negative.Passes(table.Grid.Text(column)) ? new PackedDecimal(-Math.Abs(size.Digits), size.Scale) : size;
}
