using Verifier.Core.Arrays;
using Verifier.Intake.Cells;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// For senders who give sizes in one column and the direction (in or out, long or short) in another. Only a layout
/// turns a sign, since a debit is money in for one sender and money out for another. A bank's statement is the
/// exception, and brings its own rule.
/// </summary>
internal sealed class Signs(Table table, bool hasReversals, RowFilter? usual = null)
{
    private readonly RowFilter? negative = table.Layout.NegativeWhen ?? usual;
    private readonly int direction = (table.Layout.NegativeWhen ?? usual) is { } filter
        ? table.Header.Find(filter.Heading)!.Index
        : -1;
    private readonly Dictionary<Field, bool> isUnsigned = [];

    /// <summary>The field's figure in this row, with its sign.</summary>
    public PackedDecimal Of(Field field)
    {
        var size = field.Packed();
        if (direction < 0 || !size.HasValue || !negative!.Passes(table.Grid.Text(direction)))
        {
            return size;
        }

        // Among debits that have no sign, one with a minus is the reversal of a debit.
        var isReversal = size.Digits < 0 && hasReversals && IsUnsigned(field);
        return new PackedDecimal(isReversal ? -size.Digits : -Math.Abs(size.Digits), size.Scale);
    }

    /// <summary>Whether at least half of the column's figures for money out have no minus.</summary>
    public bool IsUnsigned(Field field)
    {
        if (!isUnsigned.TryGetValue(field, out var found))
        {
            using var ahead = table.OpenAtFirstRow();
            var above = 0;
            var below = 0;
            while (field.Index >= 0 && ahead.Next())
            {
                var isOut = direction < 0 || negative!.Passes(ahead.Text(direction));
                var digits = isOut
                    ? WrittenNumber.Parse(ahead[field.Index])?.Value.Digits * Math.Sign(field.Scale)
                    : null;
                above = above + (digits > 0 ? 1 : 0);
                below = below + (digits < 0 ? 1 : 0);
            }

            isUnsigned[field] = found = above >= below;
        }

        return found;
    }
}
