using System.Collections.Immutable;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>
/// A header, a note or a record of a report, with the table that it is in and the sections that it is under.
/// </summary>
internal sealed record PageRow(
    Sheet Sheet,
    PageLine Line,
    Classification Classification,
    PageTable? Table,
    Cell[] Cells,
    ImmutableDictionary<string, string> Sections
)
{
    /// <summary>The last line of words above it that is no header.</summary>
    public string LastNote { get; init; } = "";

    public Cell this[Heading? heading] =>
        heading is not null && heading.Index < Cells.Length ? Cells[heading.Index] : Cell.Empty;
}
