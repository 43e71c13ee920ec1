using System.Text;
using Verifier.Core.Values;
using Verifier.Intake.Files;

namespace Verifier.Intake.Grids;

/// <summary>A grid whose cells have types. Each is written as the text that a careful export would have.</summary>
internal abstract class SheetGrid(string file) : Grid
{
    private readonly List<bool> numbers = [];

    protected string File => file;

    public override bool IsNumber(int column) => column < Width && numbers[column];

    protected void Put(int column, string text, bool isNumber = false)
    {
        var cell = Encoding.UTF8.GetBytes(text.Trim());
        if (cell.Length == 0)
        {
            return;
        }

        if (column >= InputLimits.Columns)
        {
            throw InputLimits.TooWide(file, Line);
        }

        if (column < Width)
        {
            throw new RefusalException(
                file,
                "The row's cells are out of order.",
                "Open the file in Excel and save it anew.",
                Line
            );
        }

        InputLimits.LineSize.Check(RowBytes + cell.Length, file, Line);
        numbers.RemoveRange(Width, numbers.Count - Width);
        while (Width <= column)
        {
            numbers.Add(isNumber && Width == column);
            Append(Width == column ? cell : []);
        }
    }

    protected void Put(int column, double value, NumberFormat format) =>
        Put(column, format.Show(value), isNumber: true);

    /// <summary>Starts the row of this number. A sheet leaves out its empty rows, however many.</summary>
    protected void StartSheetRow(long number)
    {
        InputLimits.LineCount.Check(number, file);
        StartRow((int)number);
    }

    /// <summary>Adds a piece to a cell's text, which may come in any number of them.</summary>
    protected void Gather(StringBuilder text, string subPeriod)
    {
        InputLimits.LineSize.Check(text.Length + subPeriod.Length, file, Line);
        text.Append(subPeriod);
    }
}
