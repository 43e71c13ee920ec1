using System.Globalization;
using System.Text;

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

        if (column >= InputLimits.Columns || RowBytes + cell.Length > InputLimits.LineBytes)
        {
            throw column >= InputLimits.Columns ? InputLimits.TooWide(file, Line) : InputLimits.TooLarge(file, $"Row {Line}", InputLimits.LineBytes);
        }

        numbers.RemoveRange(Width, numbers.Count - Width);
        while (Width <= column)
        {
            numbers.Add(isNumber && Width == column);
            Append(Width == column ? cell : []);
        }
    }

    /// <summary>Keeps the whole value, and adds what its format shows: a per cent sign, zeros before it, zeros after it.</summary>
    protected void Put(int column, double value, string? format)
    {
        const double Largest = 1e20, ExactToTheCent = 1e13;
        if (!(Math.Abs(value) < Largest))
        {
            Put(column, value.ToString(CultureInfo.InvariantCulture));
            return;
        }

        var shown = (format ?? "").Split(';')[0];
        var isPercent = shown.Contains('%', StringComparison.Ordinal) && !shown.Contains("\"%", StringComparison.Ordinal) && !shown.Contains("\\%", StringComparison.Ordinal);
        // Fifteen digits are what Excel shows; the rest is the noise of binary fractions.
        var digits = (value * (isPercent ? 100 : 1)).ToString(Math.Abs(value) < ExactToTheCent ? "G15" : "R", CultureInfo.InvariantCulture);
        var number = decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        var decimals = shown.SkipWhile(mark => mark != '.').Skip(1).TakeWhile(mark => mark == '0').Count();
        // A whole number stays exact, and an account number stays itself, in a column that is formatted with decimals.
        var text = number.ToString(decimals > number.Scale && (number.Scale > 0 || isPercent) ? $"F{Math.Min(decimals, 15)}" : "G", CultureInfo.InvariantCulture);
        var padded = number >= 0 && shown.Length > 1 && !shown.AsSpan().ContainsAnyExcept('0') ? text.PadLeft(shown.Length, '0') : text;
        Put(column, isPercent ? padded + "%" : padded, isNumber: true);
    }
}
