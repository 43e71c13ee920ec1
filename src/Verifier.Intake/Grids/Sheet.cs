namespace Verifier.Intake.Grids;

/// <summary>One way to see a file as a grid: a sheet of a workbook, or text cut at one separator.</summary>
internal sealed record Sheet(string? Name, string Format, Func<Grid> Open)
{
    public bool IsHidden { get; init; }

    /// <summary>Whether the workbook counts its days from 1904. None where the file does not say.</summary>
    public bool? CountsFrom1904 { get; init; }
}
