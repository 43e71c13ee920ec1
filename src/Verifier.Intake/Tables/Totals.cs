using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Knows a row of totals when it sees one, and holds it against the rows.</summary>
internal sealed class Totals
{
    private readonly Table table;
    private readonly Grid grid;
    private readonly Field? summed;
    private readonly UnidentifiedRows unidentifiedRows;
    private readonly RunningTotals running;
    private readonly int[] textColumns;
    private readonly int identifier;
    private readonly HashSet<int> grouping;
    private readonly HashSet<int> mayBeCalledTotal;

    // Totals that stand above their rows, and that those have not added up to yet. They may be nested.
    private readonly List<(int Line, decimal Total, RowSums From)> leading = [];
    private GroupHead? groupHead;
    private int lastLeftOut;
    private bool totalsLead;

    public Totals(Table table)
    {
        this.table = table;
        grid = table.Grid;
        unidentifiedRows = new UnidentifiedRows(table);
        var bound = table.Fields.Where(field => field.Index >= 0).ToList();
        summed = bound.FirstOrDefault(field => field.Column.HasTotals);
        identifier = bound.Find(field => field.Column.TakesFirstFilled)?.Index ?? -1;
        running = new RunningTotals(Math.Abs(summed?.Scale ?? 1));
        textColumns =
        [
            .. table
                .Header.Headings.Select(heading => heading.Index)
                .Except(bound.Where(field => field.Column.IsNumeric).Select(field => field.Index)),
        ];
        grouping =
        [
            .. bound.Where(field => field.Column.IsGrouping || field.Column.IsDate).Select(field => field.Index),
        ];
        mayBeCalledTotal = [.. bound.Where(field => field.Column.MayBeCalledTotal).Select(field => field.Index)];
    }

    public void Add() => running.Add(summed?.Packed() ?? default);

    /// <summary>A row that a filter leaves out is not judged, but may count in the sender's totals.</summary>
    public void AddLeftOut()
    {
        lastLeftOut = groupHead?.Line == grid.Line ? grid.Line : lastLeftOut;
        running.AddLeftOut(summed?.PackedIfNumber() ?? default);
    }

    /// <summary>The rows so far, read or left out.</summary>
    public int Rows => running.Now.Rows;

    public void StartTable()
    {
        CloseLeading();
        running.Mark();
    }

    public bool TakeIfTotal()
    {
        if (summed is null)
        {
            return false;
        }

        var label = MayBeTotal() ? LabelOfRow() : RowLabel.None;
        if (label != RowLabel.None && Take(isSurely: label == RowLabel.Total))
        {
            return true;
        }

        return unidentifiedRows.IsAtOne() && TakeUnlabelled();
    }

    /// <summary>For a row that is known to be a total.</summary>
    public void TakeTotal() => Take(isSurely: true);

    public void Finish()
    {
        CheckGroupHead();
        CloseLeading();
        var now = running.Now;
        leading.ForEach(open =>
            Report(open.Line, open.Total, now.Rows == open.From.Rows ? now.Sum : now.Sum - open.From.Sum)
        );
    }

    private bool TakeUnlabelled()
    {
        CheckGroupHead();
        if (summed!.PackedIfNumber().Value is not { } amount || !unidentifiedRows.CouldBeSum(amount))
        {
            return false;
        }

        if (running.AddsUpTo(amount, leastRows: 2))
        {
            running.Mark();
            return true;
        }

        var now = running.Now;
        var afterThisRow = now with { Sum = now.Sum + amount, Rows = now.Rows + 1 };
        groupHead = new GroupHead(grid.Line, amount, afterThisRow);
        return false;
    }

    // A sum above its rows is known as one only after them, by when it has been read as a holding.
    private void CheckGroupHead()
    {
        var head = groupHead;
        groupHead = null;
        if (
            head is not (int line, decimal amount, RowSums from)
            || running.Now.Rows - from.Rows < 2
            || !running.IsSum(amount, from)
        )
        {
            return;
        }

        running.Withdraw(amount, wasLeftOut: line == lastLeftOut);
        if (line != lastLeftOut)
        {
            var below = Display.Number(running.Now.Rows - from.Rows);
            table.Log.Fault(
                line,
                summed!.Column.Name,
                "The row has no identifier or quantity, "
                    + $"and its {Display.Amount(amount)} is the sum of the {below} rows below it.",
                "If it heads a group, leave it out with skip in a layout."
            );
        }
    }

    private bool Take(bool isSurely)
    {
        if (summed?.PackedIfNumber().Value is not { } total)
        {
            return isSurely;
        }

        CheckGroupHead();
        var followsRows = running.Now.Rows > running.LastMark.Rows;
        var addsUp = running.AddsUpTo(total, leastRows: 1) || (total == 0 && !followsRows);
        if (!addsUp && !isSurely)
        {
            DoubtIfNearTheSum(total);
            return false;
        }

        CloseLeading();
        if (!addsUp && (totalsLead || !followsRows) && leading.Count < InputLimits.Faults)
        {
            totalsLead = true;
            leading.Add((grid.Line, total, running.Now));
        }
        else if (!addsUp)
        {
            Report(grid.Line, total, running.Now.Sum - running.LastMark.Sum);
        }

        running.Mark();
        return true;
    }

    // Net assets may include items that are in no row, so only a figure near the rows' sum is suspect.
    private void DoubtIfNearTheSum(decimal total)
    {
        const decimal Near = 0.1m;
        var now = running.Now;
        if (
            now.Rows > 1
            && Math.Abs(total - now.Sum) < Near * Math.Abs(now.Sum)
            && grid.Texts().FirstOrDefault(text => TotalLabels.Likely().IsMatch(text)) is { } label
        )
        {
            table.Log.Doubt(
                grid.Line,
                summed!.Column.Name,
                $"{Spelling.Quote(label)} is {Display.Amount(total)}, "
                    + $"and the rows above it add up to {Display.Amount(now.Sum)}.",
                "Rows may be missing. If it is a total of more than the rows, leave it out with skip in a layout."
            );
        }
    }

    private void CloseLeading() => leading.RemoveAll(open => running.IsSum(open.Total, open.From));

    private void Report(int line, decimal total, decimal rowsSum) =>
        table.Log.Fault(
            line,
            summed!.Column.Name,
            $"The total is {Display.Amount(total)}, but the rows add up to {Display.Amount(rowsSum)}.",
            $"Rows may be missing. {Remedies.AskAgain}"
        );

    /// <summary>
    /// Cheap, since every row passes it: no identifier, and a cell that starts or ends like a label, or no text at all.
    /// </summary>
    private bool MayBeTotal()
    {
        if (
            identifier >= 0
            && grid[identifier] is [var first, _, _, _, _, ..] id
            && char.IsAsciiLetter((char)first)
            && !TotalLabels.MayMatch(id)
        )
        {
            return false;
        }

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

    private RowLabel LabelOfRow()
    {
        var texts = textColumns
            .Select(column => (Column: column, Text: grid.Text(column)))
            .Where(cell => cell.Text.Any(char.IsLetter) || grouping.Contains(cell.Column))
            .Where(cell => !Words.IsNothing(cell.Text))
            .ToList();
        var hasDate = table.Fields.All(field =>
            !field.Column.IsDate
            || field.Index < 0
            || texts.Any(cell => cell.Column == field.Index && !TotalLabels.Sure().IsMatch(cell.Text))
        );
        bool IsRealName(int column, string text) =>
            mayBeCalledTotal.Contains(column)
            || table.Request.KnownNames.Contains(text, StringComparer.OrdinalIgnoreCase);

        var labels = texts
            .Where(cell => TotalLabels.Sure().IsMatch(cell.Text) && !(hasDate && IsRealName(cell.Column, cell.Text)))
            .ToList();
        var others = texts.Except(labels).Where(cell => !grouping.Contains(cell.Column)).ToList();
        if (labels.Count == 0)
        {
            var isLikely =
                table.Fields.Any(field => field.Column.TakesFirstFilled)
                && texts.Where(cell => !grouping.Contains(cell.Column)).ToList() is [var only]
                && TotalLabels.Likely().IsMatch(only.Text);
            if (isLikely)
            {
                return RowLabel.TotalIfItAddsUp;
            }

            var hasNoText = textColumns.Length > 0 && textColumns.All(column => grid[column].IsEmpty);
            return hasNoText ? RowLabel.Total : RowLabel.None;
        }

        var isBare = labels.All(label =>
            TotalLabels.Sure().Match(label.Text).Length >= label.Text.TrimEnd(':', '.', ' ').Length
        );
        var hasIdentifier = table.Fields.Any(field =>
            field.Column.TakesFirstFilled
            && field.Index >= 0
            && !grid[field.Index].IsEmpty
            && labels.All(label => label.Column != field.Index)
        );
        if (hasIdentifier || others.Count > 1)
        {
            return RowLabel.None;
        }

        var isSure = others.Count == 0 && (isBare || !hasDate || textColumns.Except(grouping).Count() > 2);
        return isSure ? RowLabel.Total : RowLabel.TotalIfItAddsUp;
    }

    /// <summary>A row with no identifier, which may turn out to be the sum of the rows below it.</summary>
    private readonly record struct GroupHead(int Line, decimal Amount, RowSums From);

    /// <summary>What a row's texts say that it is.</summary>
    private enum RowLabel
    {
        None,
        Total,

        /// <summary>"Total SA" is a company.</summary>
        TotalIfItAddsUp,
    }
}
