namespace Verifier.Reports.Workbooks.Grid;

/// <summary>A column of a sheet that has one table. Its width counts digits, as in Excel.</summary>
internal sealed record Column(Entry Title, double Width);
