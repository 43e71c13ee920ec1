using Verifier.Core.Arrays;
using Verifier.Intake.Grids;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Gathers the words in the columns that nothing reads and no layout accounts for. A tidy file has none, and costs
/// nothing.
/// </summary>
internal sealed class UnreadWords(Table table, params IEnumerable<Field> alsoWatched)
{
    private readonly Grid grid = table.Grid;
    private readonly Notes notes = table.Notes;
    private readonly WordColumn[] columns =
    [
        .. table
            .Unread()
            .Concat(alsoWatched.SelectMany(field => field.Headings))
            .Where(heading => !table.Header.Headings.IsAccountedFor(heading, table.Layout))
            .Select(heading => new WordColumn(heading)),
    ];

    public IReadOnlyList<WordColumn> Columns => columns;

    /// <summary>Call it at each record, with the figure that carries the record's sign.</summary>
    public void See(PackedDecimal size)
    {
        notes.SeeFigure(size);
        foreach (var column in columns)
        {
            column.See(grid, size);
        }
    }
}
