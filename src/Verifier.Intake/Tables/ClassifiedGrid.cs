using Verifier.Core.Arrays;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

internal enum RowRole
{
    Record,
    Note,
    Header,
    Total,

    /// <summary>A filter leaves it out, though the sender's totals may count it.</summary>
    LeftOut,
    Fault,
}

/// <summary>What a line is, and why, if it is no record.</summary>
internal sealed record Classification(RowRole Role, string Reason = "", string Remedy = Remedies.AskAgain)
{
    /// <summary>What a note says.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];

    public IReadOnlyList<string> Remarks { get; init; } = [];
}

/// <summary>A grid that knows what each of its rows is, so that nothing has to be guessed from the cells.</summary>
internal abstract class ClassifiedGrid(string file) : SheetGrid(file)
{
    public abstract Classification Classification { get; }

    /// <summary>The sheet of this row, where the rows come from several.</summary>
    public abstract string? SheetName { get; }

    /// <summary>A cell's figure, with the scale and the sign that hold for this row alone.</summary>
    public abstract PackedDecimal Adjusted(int column, PackedDecimal figure);
}
