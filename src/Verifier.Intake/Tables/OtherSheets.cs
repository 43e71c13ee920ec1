using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>Looks at the sheets that are not read, since a table may go on in one of them without its header.</summary>
internal static class OtherSheets
{
    private const int LinesLookedAt = 10;

    public static void Check(Table table)
    {
        var filled = new List<string>();
        foreach (var sheet in table.Start.OtherSheets)
        {
            using var grid = sheet.Open();
            if (!ToFilledLine(grid))
            {
                continue;
            }

            filled.Add(Spelling.Quote(sheet.Name!));
            var cells = grid.Texts();
            if (cells.Count(cell => cell.Length > 0) == 1 && Units.ScaleIn(Words.Joined(cells)) is not null)
            {
                table.Notes.SeeUnits(cells, $"the sheet {filled[^1]}");
            }

            if (GoesOn(table, grid))
            {
                table.Log.Doubt(
                    null,
                    null,
                    $"The sheet {filled[^1]} has rows like those of {Spelling.Quote(table.Start.Sheet.Name!)}, "
                        + "and no header.",
                    "If the table goes on there, give the source a layout with sheet: "
                        + $"[\"{table.Start.Sheet.Name}\", \"{sheet.Name}\"]. If not, name the first alone."
                );
            }
        }

        if (filled.Count > 0)
        {
            table.Log.Remark(
                $"Only the sheet {Spelling.Quote(table.Start.Sheet.Name!)} is read, and not {Display.List(filled)}."
            );
        }
    }

    private static bool ToFilledLine(Grid grid)
    {
        while (grid.Next())
        {
            if (!grid.IsBlank)
            {
                return true;
            }
        }

        return false;
    }

    // A page's title may come first. Headings of its own make it another table.
    private static bool GoesOn(Table table, Grid grid)
    {
        var columns = table.Fields.Where(field => field.Index >= 0).ToList();
        var figures = columns.Where(field => field.Column.IsNumeric).ToList();
        for (var seen = 0; seen < LinesLookedAt && figures.Count > 0; seen++)
        {
            var shown = figures.Where(field => !grid[field.Index].IsEmpty).ToList();
            if (shown.Count > 0 && columns.Count(field => !grid[field.Index].IsEmpty) * 2 > columns.Count)
            {
                return shown.All(field => WrittenNumber.Parse(grid[field.Index]) is not null)
                    && grid.Width * 2 > table.Header.Headings.Count;
            }

            if (!ToFilledLine(grid))
            {
                break;
            }
        }

        return false;
    }
}
