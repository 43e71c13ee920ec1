using System.Text;
using System.Text.RegularExpressions;
using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Knows a row of totals when it sees one, and holds it against the rows.</summary>
internal sealed partial class Totals
{
    private const int MostNesting = 1_000;

    private readonly Table table;
    private readonly Grid grid;
    private readonly Field? footed;
    private readonly int[] textColumns;
    private readonly HashSet<int> grouping, mayBeCalledTotal;
    private readonly List<(decimal Sum, int Rows)> marks = [(0, 0)];
    private (int Line, decimal Total, int Mark)? leading;
    private ExactSum running;
    private int rows;

    public Totals(Table table)
    {
        (this.table, grid) = (table, table.Grid);
        var bound = table.Fields.Where(field => field.Index >= 0).ToList();
        footed = bound.FirstOrDefault(field => field.Column.Foots);
        textColumns = [.. table.Header.Headings.Select(heading => heading.Index).Except(bound.Where(field => field.Column.IsNumeric).Select(field => field.Index))];
        grouping = [.. bound.Where(field => field.Column.IsGrouping || field.Column.IsDate).Select(field => field.Index)];
        mayBeCalledTotal = [.. bound.Where(field => field.Column.MayBeCalledTotal).Select(field => field.Index)];
    }

    private decimal Sum => running.Value;

    public void Add()
    {
        running.Add(footed?.Packed() ?? default);
        rows++;
    }

    public bool TakeIfTotal() => footed is not null && MayBeTotal() && Kind() is { } isSurely && Take(footed, isSurely);

    public void Finish() => CheckLeading();

    private bool Take(Field column, bool isSurely)
    {
        if (column.Number() is not { } total)
        {
            return isSurely;
        }

        var foots = marks.TakeLast(MostNesting).Prepend(marks[0]).Any(mark => (rows > mark.Rows || rows == 0) && IsSum(total, mark));
        if (!foots && !isSurely)
        {
            return false;
        }

        // A total with no rows since the last one stands above its rows.
        var leads = !foots && (rows == marks[^1].Rows || leading is not null);
        if (leads)
        {
            CheckLeading();
            leading = (grid.Line, total, marks.Count);
        }
        else if (!foots)
        {
            Report(grid.Line, total, Sum - marks[^1].Sum);
        }

        marks.Add((Sum, rows));
        return true;
    }

    private void CheckLeading()
    {
        if (leading is var (line, total, mark) && !IsSum(total, marks[mark]))
        {
            Report(line, total, rows == marks[mark].Rows ? Sum : Sum - marks[mark].Sum);
        }
    }

    // Each row may have been rounded to the decimals that the total shows.
    private bool IsSum(decimal total, (decimal Sum, int Rows) from) =>
        Math.Abs(total - (Sum - from.Sum)) <= (total.Scale == 0 && Sum.Scale == 0 ? 0.5m : Math.Min(0.05m, Lot.HalfLastDecimal(total.Scale > Sum.Scale ? total : Sum))) * (rows - from.Rows)
            + (total.Scale < Sum.Scale ? 0.5m : 0);

    private void Report(int line, decimal total, decimal rowsSum) => table.Log.Fault(
        line, footed!.Column.Name, $"The total is {Say.Amount(total)}, but the rows add up to {Say.Amount(rowsSum)}.", $"Rows may be missing. {TableLog.AskAgain}");

    /// <summary>Cheap, since every row passes it: a cell that starts or ends like a label, or no text at all.</summary>
    private bool MayBeTotal()
    {
        var hasText = false;
        foreach (var column in textColumns)
        {
            var cell = grid[column];
            hasText |= !cell.IsEmpty;
            if (cell.Length >= 3 && (((cell[0] | 0x20) is 't' or 's' or 'g' or 'z' or 'd' or 'i' && StartsLikeLabel(cell)) || EndsLikeLabel(cell)))
            {
                return true;
            }
        }

        return !hasText;
    }

    private static bool EndsLikeLabel(ReadOnlySpan<byte> cell) => cell.Length > 5 && (cell[^1] | 0x20) == 'l' && Ascii.EqualsIgnoreCase(cell[^5..], "total"u8);

    private static bool StartsLikeLabel(ReadOnlySpan<byte> cell) =>
        (((cell[0] | 0x20) << 16) | ((cell[1] | 0x20) << 8) | cell[2] | 0x20) is 0x746F74 or 0x73756D or 0x737562 or 0x677261 or 0x676573 or 0x7A7769 or 0x64656C or 0x692061 or 0x696E73;

    /// <summary>True for a total, none for a record, and false for what is a total only if it foots: "Total SA" is a company.</summary>
    private bool? Kind()
    {
        var texts = textColumns.Select(column => (Column: column, Text: grid.Text(column))).Where(cell => cell.Text.Any(char.IsLetter) || grouping.Contains(cell.Column))
            .Where(cell => !Words.IsNothing(cell.Text)).ToList();
        var hasDate = table.Fields.All(field => !field.Column.IsDate || field.Index < 0 || texts.Any(cell => cell.Column == field.Index && !Label().IsMatch(cell.Text)));
        var labels = texts.Where(cell => Label().IsMatch(cell.Text)
            && !(hasDate && (mayBeCalledTotal.Contains(cell.Column) || table.Request.KnownNames.Contains(cell.Text, StringComparer.OrdinalIgnoreCase)))).ToList();
        var others = texts.Except(labels).Where(cell => !grouping.Contains(cell.Column)).ToList();
        if (labels.Count == 0)
        {
            return textColumns.Length > 0 && textColumns.All(column => grid[column].IsEmpty) ? true : null;
        }

        var isBare = labels.All(label => Label().Match(label.Text).Length >= label.Text.TrimEnd(':', '.', ' ').Length);
        var hasIdentifier = table.Fields.Any(field => field.Column.TakesFirstFilled && field.Index >= 0 && !grid[field.Index].IsEmpty && labels.All(label => label.Column != field.Index));
        return hasIdentifier || others.Count > 1 ? null : others.Count == 0 && (isBare || !hasDate || textColumns.Except(grouping).Count() > 2);
    }

    [GeneratedRegex(@"^(grand |sub-?)?(totals?|totalt|totalsum|sum|summe|gesamt(summe|wert)?|zwischensumme|delsum|i alt|insgesamt)\b| total$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
