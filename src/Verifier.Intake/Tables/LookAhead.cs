using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>
/// Reads ahead, only when a cell can be read in two ways, until another cell shows the file's convention.
/// </summary>
internal sealed class LookAhead(Table table) : IDisposable
{
    private readonly Dictionary<Field, DecimalMark> marks = [];
    private Grid? ahead;
    private DateStyle? order;
    private bool isAtEnd;

    /// <summary>The column's own mark; failing that, the one on which the other columns agree.</summary>
    public DecimalMark? MarkOf(Field field, DecimalMark doubted)
    {
        ReadUntil(() => marks.ContainsKey(field));
        return marks.TryGetValue(field, out var own)
            ? own
            : marks.Values.Distinct().ToList() switch
            {
                [var common] => common,

                // Where commas part the cells, a point is a decimal point unless some cell shows otherwise.
                [] when doubted == DecimalMark.Point && table.Grid.Separator == ',' => DecimalMark.Point,
                _ => null,
            };
    }

    public DateStyle? DateOrder()
    {
        ReadUntil(() => order is not null);
        return order;
    }

    public void Dispose() => ahead?.Dispose();

    private void ReadUntil(Func<bool> isSettled)
    {
        ahead ??= table.OpenAtFirstRow();
        while (!isSettled() && !isAtEnd)
        {
            isAtEnd = !ahead.Next();
            if (isAtEnd || ahead is ClassifiedGrid { Classification.Role: not RowRole.Record })
            {
                continue;
            }

            var withText = table.Fields.Where(field =>
                field.Index >= 0 && !ahead[field.Index].IsEmpty && !ahead.IsNumber(field.Index)
            );
            foreach (var field in withText)
            {
                if (field.Column.IsDate)
                {
                    order ??= WrittenDate.Parse(ahead.Text(field.Index))?.Proves;
                }
                else if (
                    field.Column.IsNumeric
                    && !marks.ContainsKey(field)
                    && WrittenNumber.Parse(ahead[field.Index]) is { IsDoubtful: false, Mark: { } mark }
                )
                {
                    marks[field] = mark;
                }
            }
        }
    }
}
