using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>
/// Tells records from the other lines under a header, so that every line is either read, skipped for a reason, or a
/// fault.
/// </summary>
internal sealed class RowClassifier(Table table)
{
    private const string Total = "a total, held against the rows";
    private const string Header = "the header again";

    private readonly Grid grid = table.Grid;
    private readonly RowLengths lengths = new(table);
    private readonly Totals totals = new(table);
    private readonly (int Index, RowFilter Filter)[] filters =
    [
        .. table.Layout.Filters.Select(filter => (table.Header.Find(filter.Heading)!.Index, filter)),
    ];
    private readonly Field[] typed =
    [
        .. table
            .Fields.Where(field => field is { Index: >= 0, Column.Type: not CellType.Text })
            .OrderByDescending(field => field.Column.HasTotals),
    ];

    // Empty lists are shared by all readers, and asking one for its length on every row makes the cores fight over its
    // cache line.
    private readonly bool mayStop = table.Layout.StopAt.Count > 0;
    private readonly bool hasFilters = table.Layout.Filters.Count > 0;
    private readonly ClassifiedGrid? classified = table.Grid as ClassifiedGrid;
    private bool followsRecord = true;
    private bool hasEnded;
    private (int Line, string Text)? lastBareWord;
    private int notes;

    public bool HasLeftOutRows { get; private set; }

    public bool ToNextRecord()
    {
        while (grid.Next())
        {
            lastBareWord = null;
            if ((classified is null ? WhyNoRecord() : WhyNoRecord(classified)) is { } reason)
            {
                table.Log.Skip(grid.Line, reason);
                followsRecord = false;
            }
            else if (lengths.Fits())
            {
                totals.Add();
                followsRecord = true;
                return true;
            }
        }

        if (lastBareWord is (int line, string text) && grid.EndsMidLine)
        {
            table.Log.Fault(
                line,
                null,
                $"The file ends in the middle of a line, at {Spelling.Quote(text)}.",
                Remedies.CutShort
            );
        }

        table.Log.Sheet = null;
        lengths.Finish();
        totals.Finish();
        return false;
    }

    private static bool IsDate(string text) =>
        WrittenDate.Parse(text) is not null || WrittenDate.ParseMonth(text) is not null;

    private string? WhyNoRecord(ClassifiedGrid report)
    {
        var classification = report.Classification;
        table.Log.Sheet = report.SheetName;
        foreach (var remark in classification.Remarks)
        {
            table.Log.Remark(remark);
        }

        switch (classification.Role)
        {
            case RowRole.Record:
                return null;
            case RowRole.Total:
                totals.TakeTotal();
                return Total;
            case RowRole.Header:
                totals.StartTable();
                break;
            case RowRole.Note:
                table.Notes.CheckCount(classification.Cells, grid.Line, totals.Rows);
                break;
            case RowRole.LeftOut:
                LeaveOut();
                break;
            case RowRole.Fault:
                table.Fault(null, classification.Reason, classification.Remedy);
                break;
        }

        return classification.Reason;
    }

    private string? WhyNoRecord()
    {
        if (mayStop && !hasEnded)
        {
            hasEnded = table.Layout.StopAt.Any(IsStartOfLine);
        }

        if (hasEnded)
        {
            return "after the table";
        }

        if (!HasFigure() && WhyTextIsNoRecord() is { } reason)
        {
            return reason;
        }

        if (totals.TakeIfTotal())
        {
            table.Notes.SeeUnits(grid.Texts(), $"line {grid.Line}");
            return Total;
        }

        return hasFilters ? WhyFilteredOut() : null;
    }

    private string? WhyFilteredOut()
    {
        foreach (var (index, filter) in filters)
        {
            if (!filter.Passes(grid.Text(index)))
            {
                LeaveOut();
                return $"left out by the filter on {filter.Heading}";
            }
        }

        return null;
    }

    private void LeaveOut()
    {
        HasLeftOutRows = true;
        totals.AddLeftOut();
    }

    private bool IsStartOfLine(string text) =>
        grid[0].Length >= text.Length && grid.Text(0).StartsWith(text, StringComparison.OrdinalIgnoreCase);

    // An error stands where a figure should, so its row is no note.
    private bool HasFigure()
    {
        foreach (var field in typed)
        {
            var cell = grid[field.Index];
            if (cell.IsEmpty)
            {
                continue;
            }

            var isFigure = field.Column.IsNumeric
                ? (char.IsAsciiDigit((char)cell[0]) && char.IsAsciiDigit((char)cell[^1]))
                    || WrittenNumber.Parse(cell) is not null
                : IsDate(grid.Text(field.Index));
            if (isFigure || (cell[0] == '#' && IsFailedFigure(field)))
            {
                return true;
            }
        }

        return false;
    }

    // Hashes are a number too wide for its column, unless they are alone on the line: then they are an underline.
    private bool IsFailedFigure(Field field)
    {
        var text = grid.Text(field.Index);
        return CellErrors.IsAnyError(text) && (grid.Width > 1 || text.Any(char.IsLetter));
    }

    private string? WhyTextIsNoRecord()
    {
        if (grid.IsBlank)
        {
            return "empty";
        }

        InputLimits.Notes.Check(typed.Length > 0 ? ++notes : 0, table.Log.File, grid.Line);
        var cells = grid.Texts();
        var filled = cells.Where(cell => cell.Any(char.IsLetterOrDigit)).ToList();
        if (filled.Count == 0)
        {
            return "empty";
        }

        bool IsRepeated(Heading heading) => heading.Key == Words.Key(cells.ElementAtOrDefault(heading.Index) ?? "");
        if (table.Header.Headings.All(IsRepeated))
        {
            hasEnded = table.Request.StopsAtSecondHeader;
            return Header;
        }

        var headings = table.Header.Headings.Count;
        var isProse =
            filled[0].Count(letter => letter == ' ') >= 2
            || filled[0][0] is '*' or '#' or '©'
            || filled[0].Contains(':', StringComparison.Ordinal);
        var isOutOfShape =
            filled.Count == 1 || filled.Count * 2 < headings || (grid.Separator is not null && grid.Width != headings);
        if (!isOutOfShape || (typed.Length == 0 && (filled.Count > 1 || headings == 1 || !isProse)))
        {
            RefuseIfHeadings(filled);
            return null;
        }

        // A lone word, such as a section's name, is a note. One with a digit in it may be an identifier that has lost
        // its row.
        var hasSpace = filled[0].Contains(' ', StringComparison.Ordinal);
        var isWord = filled.Count == 1 && (hasSpace || !filled[0].Any(char.IsAsciiDigit));
        lastBareWord =
            isWord && !isProse && followsRecord && grid.Width == 1 && !hasSpace ? (grid.Line, filled[0]) : null;
        var isLabel = cells[0].Any(char.IsLetter) && typed.Any(field => field.Index == 0);
        var isFootnote = !followsRecord && table.Log.LastReason is not (null or Header) && filled.Count <= 2;
        if (!(isProse || isWord || isLabel || isFootnote))
        {
            return null;
        }

        table.Notes.See(cells, grid.Line);
        table.Notes.CheckCount(cells, grid.Line, totals.Rows);
        return $"a note with no figure: {Spelling.Quote(filled[0])}";
    }

    // A stray line of headings would be read as a record, and give faults that do not name the real cause.
    private void RefuseIfHeadings(List<string> filled)
    {
        var keys = filled.ConvertAll(cell => Words.Key(cell));
        if (typed.Length == 0 || keys.Count < 2)
        {
            return;
        }

        if (table.Header.Headings.All(heading => heading.Key.Length == 0 || keys.Contains(heading.Key)))
        {
            throw table.Log.Fatal(
                grid.Line,
                null,
                "The header comes again, with its columns in other places.",
                "Give the source a layout with columns_move: true."
            );
        }

        if (
            grid.Line == table.Header.Line + 1
            && keys.TrueForAll(key => table.Request.Columns.Any(column => column.Keys.Contains(key)))
        )
        {
            throw table.Log.Fatal(
                grid.Line,
                null,
                "The line reads like more of the header.",
                "Give the source a layout with header_lines or record_lines. verifier read --write-layout starts one."
            );
        }
    }
}
