using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Finds the lines of a text file that have lost or gained cells, or that were cut off.</summary>
internal sealed class RowLengths(Table table)
{
    private const int RowsThatShowUsualDecimals = 3;

    private readonly Grid grid = table.Grid;
    private readonly int full = table.Header.Headings.Count;
    private readonly (int Rows, int Line)[] byWidth = new (int, int)[table.Header.Headings.Count + 1];
    private readonly int lastNumber = table
        .Fields.FirstOrDefault(field => field.Column.IsNumeric && field.Index == table.Header.Headings.Count - 1)
        ?.Index
        ?? -1;
    private (int Line, int Width, int Decimals) last;
    private int rows;
    private int usualDecimals;

    public bool Fits()
    {
        if (grid.Separator is not { } separator)
        {
            return true;
        }

        for (var column = full; column < grid.Width; column++)
        {
            if (!grid[column].IsEmpty)
            {
                var named = separator == '\t' ? "a tab" : $"\"{separator}\"";
                table.Fault(
                    null,
                    $"The line has {grid.Width} cells, and the header {full}.",
                    $"A cell with {named} in it must stand in quotes. {Remedies.AskAgain}"
                );
                return false;
            }
        }

        usualDecimals = rows++ <= 1 || last.Decimals == usualDecimals ? last.Decimals : -1;
        last.Line = grid.Line;
        last.Width = Math.Min(grid.Width, full);
        last.Decimals = lastNumber >= 0 ? DecimalsOf(grid[lastNumber]) : -1;
        byWidth[last.Width] = (byWidth[last.Width].Rows + 1, grid.Line);
        return true;
    }

    /// <summary>−1 for a cell that does not end in a number.</summary>
    private static int DecimalsOf(ReadOnlySpan<byte> cell)
    {
        var digits = 0;
        while (digits < cell.Length && char.IsAsciiDigit((char)cell[^(digits + 1)]))
        {
            digits++;
        }

        var followMark = digits < cell.Length && cell[^(digits + 1)] is (byte)'.' or (byte)',';
        if (followMark)
        {
            return digits;
        }

        return digits > 0 ? 0 : -1;
    }

    /// <summary>Programs leave out empty cells at the end of many lines, but never of one alone.</summary>
    public void Finish()
    {
        foreach (var (width, (count, line)) in byWidth.SkipLast(1).Index())
        {
            if (count == 1 && (rows > 1 || grid.EndsMidLine))
            {
                table.Log.Fault(
                    line,
                    null,
                    $"The line has {width} cells, and the header {full}.",
                    line == last.Line ? Remedies.CutShort : Remedies.AskAgain
                );
            }
        }

        if (
            grid.EndsMidLine
            && last.Line == grid.Line
            && rows > RowsThatShowUsualDecimals
            && usualDecimals is > 1 and not 3
            && last.Decimals >= 0
            && last.Decimals < usualDecimals
        )
        {
            table.Log.Fault(
                last.Line,
                null,
                "The last line has no line end, and its last number has fewer decimals than all above it.",
                Remedies.CutShort
            );
        }
    }
}
