using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Pages;

/// <summary>A cell's text, and whether a sheet holds it as a number.</summary>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public static readonly Cell Empty = new("");

    public bool IsFilled => !Words.IsNothing(Text);

    /// <summary>A number, or the error that stands in its place.</summary>
    public bool IsFigure =>
        Text.Length > 0 && (IsNumber || WrittenNumber.Parse(Text) is not null || CellErrors.IsAnyError(Text));
}

/// <summary>One line of a printed report.</summary>
internal sealed record PageLine(int Number, Cell[] Cells)
{
    public string[] Texts { get; } = Array.ConvertAll(Cells, cell => cell.Text);

    public int Filled { get; } = Cells.Count(cell => cell.Text.Length > 0);

    /// <summary>The first cell with a word, or else with a figure.</summary>
    public string Opening =>
        Array.Find(Texts, text => text.Any(char.IsLetter)) ?? Array.Find(Texts, text => text.Any(char.IsDigit)) ?? "";

    public string Text => Words.Joined(Texts);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;
}
