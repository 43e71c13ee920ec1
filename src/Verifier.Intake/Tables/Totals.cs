using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Knows a row of totals when it sees one, and holds it against the rows.</summary>
internal sealed class Totals
{
    private const int MostNesting = 1_000;

    private readonly Table table;
    private readonly Grid grid;
    private readonly Field? footed;
    private readonly BareRows bareRows;
    private readonly int[] textColumns;
    private readonly HashSet<int> grouping, mayBeCalledTotal;
    private readonly List<(decimal Sum, int Rows)> marks = [(0, 0)];
    private (int Line, decimal Total, int Mark)? leading;
    private (int Line, decimal Amount, (decimal Sum, int Rows) From)? groupHead;
    private int lastLeftOut;
    private ExactSum running;
    private int rows;

    public Totals(Table table)
    {
        (this.table, grid, bareRows) = (table, table.Grid, new BareRows(table));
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

    /// <summary>A row that a filter leaves out still counts in the sender's totals.</summary>
    public void AddLeftOut()
    {
        lastLeftOut = groupHead?.Line == grid.Line ? grid.Line : lastLeftOut;
        Add();
    }

    public bool TakeIfTotal() =>
        footed is not null && ((MayBeTotal() && Kind() is { } isSurely && Take(footed, isSurely)) || (bareRows.IsAtOne() && TakeUnlabelled(footed)));

    public void Finish()
    {
        CheckGroupHead();
        CheckLeading();
    }

    private bool TakeUnlabelled(Field column)
    {
        CheckGroupHead();
        if (column.Number() is not { } amount || !bareRows.CouldBeSum(amount))
        {
            return false;
        }

        if (Foots(amount, leastRows: 2))
        {
            marks.Add((Sum, rows));
            return true;
        }

        groupHead = (grid.Line, amount, (Sum + amount, rows + 1));
        return false;
    }

    // That a sum stood above its rows shows only after them, when it has been read as a holding already.
    private void CheckGroupHead()
    {
        var head = groupHead;
        groupHead = null;
        if (head is not var (line, amount, from) || rows - from.Rows < 2 || !IsSum(amount, from))
        {
            return;
        }

        running.Add(PackedDecimal.From(-amount));
        if (line != lastLeftOut)
        {
            table.Log.Fault(
                line, footed!.Column.Name, $"The row has no identifier or quantity, and its {Say.Amount(amount)} is the sum of the {Say.Number(rows - from.Rows)} rows below it.",
                "If it heads a group, leave it out with skip in a layout.");
        }
    }

    private bool Foots(decimal total, int leastRows) =>
        marks.TakeLast(MostNesting).Prepend(marks[0]).Any(mark => (rows - mark.Rows >= leastRows || (rows == 0 && leastRows == 1)) && IsSum(total, mark));

    private bool Take(Field column, bool isSurely)
    {
        if (column.Number() is not { } total)
        {
            return isSurely;
        }

        CheckGroupHead();
        var foots = Foots(total, leastRows: 1);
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
            if (TotalLabels.MayMatch(cell))
            {
                return true;
            }
        }

        return !hasText;
    }

    /// <summary>True for a total, none for a record, and false for what is a total only if it foots: "Total SA" is a company.</summary>
    private bool? Kind()
    {
        var texts = textColumns.Select(column => (Column: column, Text: grid.Text(column))).Where(cell => cell.Text.Any(char.IsLetter) || grouping.Contains(cell.Column))
            .Where(cell => !Words.IsNothing(cell.Text)).ToList();
        var hasDate = table.Fields.All(field => !field.Column.IsDate || field.Index < 0 || texts.Any(cell => cell.Column == field.Index && !TotalLabels.Sure().IsMatch(cell.Text)));
        var labels = texts.Where(cell => TotalLabels.Sure().IsMatch(cell.Text)
            && !(hasDate && (mayBeCalledTotal.Contains(cell.Column) || table.Request.KnownNames.Contains(cell.Text, StringComparer.OrdinalIgnoreCase)))).ToList();
        var others = texts.Except(labels).Where(cell => !grouping.Contains(cell.Column)).ToList();
        if (labels.Count == 0)
        {
            var isLikely = table.Fields.Any(field => field.Column.TakesFirstFilled) && texts.Where(cell => !grouping.Contains(cell.Column)).ToList() is [var only]
                && TotalLabels.Likely().IsMatch(only.Text);
            return isLikely ? false : textColumns.Length > 0 && textColumns.All(column => grid[column].IsEmpty) ? true : null;
        }

        var isBare = labels.All(label => TotalLabels.Sure().Match(label.Text).Length >= label.Text.TrimEnd(':', '.', ' ').Length);
        var hasIdentifier = table.Fields.Any(field => field.Column.TakesFirstFilled && field.Index >= 0 && !grid[field.Index].IsEmpty && labels.All(label => label.Column != field.Index));
        return hasIdentifier || others.Count > 1 ? null : others.Count == 0 && (isBare || !hasDate || textColumns.Except(grouping).Count() > 2);
    }
}
