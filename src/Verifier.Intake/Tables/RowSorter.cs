using Verifier.Core;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Tables;

/// <summary>Tells records from the other lines under a header, so that every line is either read, skipped for a reason, or a fault.</summary>
internal sealed class RowSorter(Table table)
{
    private readonly Grid grid = table.Grid;
    private readonly RowLengths lengths = new(table);
    private readonly (int Index, RowFilter Filter)[] filters = [.. table.Layout.Filters.Select(filter => (table.Header.Find(filter.Heading)!.Index, filter))];

    // Empty lists are shared by all readers, and asking one for its length on every row makes the cores fight over its cache line.
    private readonly bool mayStop = table.Layout.StopAt.Count > 0, hasFilters = table.Layout.Filters.Count > 0;
    private Totals? totals;
    private Field[] typed = [];
    private bool followsRecord = true, hasEnded;
    private (int Line, string Text)? lastBareWord;

    public bool ToNextRecord()
    {
        if (totals is null)
        {
            totals = new Totals(table);
            typed = [.. table.Fields.Where(field => field is { Index: >= 0, Column.Type: not CellType.Text }).OrderByDescending(field => field.Column.Foots)];
        }

        while (grid.Next())
        {
            lastBareWord = null;
            if (WhyNoRecord() is { } reason)
            {
                table.Log.Skip(grid.Line, reason);
                followsRecord = false;
            }
            else if (lengths.Fits())
            {
                totals.Add();
                return followsRecord = true;
            }
        }

        if (lastBareWord is var (line, text) && grid.EndsMidLine)
        {
            table.Log.Fault(line, null, $"The file ends in the middle of a line, at {Spelling.Quote(text)}.", RowLengths.CutShort);
        }

        lengths.Finish();
        totals.Finish();
        return false;
    }

    private string? WhyNoRecord()
    {
        if (hasEnded || (mayStop && (hasEnded = table.Layout.StopAt.Any(IsStartOfLine))))
        {
            return "after the table";
        }

        if (!HasFigure() && WhyTextIsNoRecord() is { } reason)
        {
            return reason;
        }

        return totals!.TakeIfTotal() ? "a total, held against the rows" : hasFilters ? WhyFilteredOut() : null;
    }

    private string? WhyFilteredOut()
    {
        foreach (var (index, filter) in filters)
        {
            if (!filter.Passes(grid.Text(index)))
            {
                totals!.AddLeftOut();
                return $"left out by the filter on {filter.Heading}";
            }
        }

        return null;
    }

    private bool IsStartOfLine(string text) => grid[0].Length >= text.Length && grid.Text(0).StartsWith(text, StringComparison.OrdinalIgnoreCase);

    private bool HasFigure()
    {
        foreach (var field in typed)
        {
            var cell = grid[field.Index];
            if (!cell.IsEmpty && (field.Column.IsNumeric ? (char.IsAsciiDigit((char)cell[0]) && char.IsAsciiDigit((char)cell[^1])) || WrittenNumber.Parse(cell) is not null : IsDate(grid.Text(field.Index))))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsDate(string text) => WrittenDate.Parse(text) is not null || WrittenDate.ParseMonth(text) is not null;

    private string? WhyTextIsNoRecord()
    {
        var cells = grid.Texts();
        var filled = cells.Where(cell => cell.Any(char.IsLetterOrDigit)).ToList();
        if (filled.Count == 0)
        {
            return "empty";
        }

        if (table.Header.Headings.All(heading => heading.Key == Words.Key(cells.ElementAtOrDefault(heading.Index) ?? "")))
        {
            hasEnded = table.Request.StopsAtSecondHeader;
            return "the header again";
        }

        var isProse = filled[0].Count(letter => letter == ' ') >= 2 || filled[0][0] is '*' or '#' or '©' || filled[0].Contains(':', StringComparison.Ordinal);
        var isOutOfShape = filled.Count == 1 || filled.Count * 2 < table.Header.Headings.Count || (grid.Separator is not null && grid.Width != table.Header.Headings.Count);
        if (!isOutOfShape || (typed.Length == 0 && (filled.Count > 1 || table.Header.Headings.Count == 1 || !isProse)))
        {
            return null;
        }

        // A lone word, such as a section's name, is a note. One with a digit in it may be an identifier that has lost its row.
        var isWord = filled.Count == 1 && (filled[0].Contains(' ', StringComparison.Ordinal) || !filled[0].Any(char.IsAsciiDigit));
        lastBareWord = isWord && !isProse && followsRecord && grid.Width == 1 && !filled[0].Contains(' ', StringComparison.Ordinal) ? (grid.Line, filled[0]) : null;
        var isLabel = cells[0].Any(char.IsLetter) && typed.Any(field => field.Index == 0);
        return isProse || isWord || isLabel || (!followsRecord && table.Log.Skipped is [.., { Reason: not "the header again" }] && filled.Count <= 2)
            ? $"a note with no figure: {Spelling.Quote(Say.List(filled.Take(1)))}"
            : null;
    }
}
