using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>Writes a document that has exhibits as a PDF.</summary>
internal static class ExhibitPages
{
    public static byte[] Write(IEnumerable<Block> blocks, string title, string author, Instant written) =>
        PdfPages.Write(
            blocks.SelectMany(Expand),
            new Imprint(Typesetter.Printable(title), author, "en", written, (page, pages) => $"Page {page} of {pages}")
        );

    private static IEnumerable<Block> Expand(Block block)
    {
        if (block is not Exhibit exhibit)
        {
            return [block];
        }

        Block?[] parts =
        [
            exhibit.Title.Length > 0 ? new Paragraph(Role.Caption, exhibit.Title) : null,
            exhibit is Figures figures ? TableOf(figures) : Plots.Of((Graph)exhibit),
            exhibit.Note.Length > 0 ? new Paragraph(Role.Small, exhibit.Note) : null,
        ];
        return parts.OfType<Block>();
    }

    private static Table TableOf(Figures figures)
    {
        var aligns = figures.Heads.Select((_, column) => AlignOf(figures, column)).ToList();
        var headings = figures.Heads.Select((head, column) => new Cell(head.Text, aligns[column]));
        return new Table([new Row([.. headings], RowKind.Header), .. figures.Rows.Select(RowOf)]);

        Row RowOf(IReadOnlyList<object?> row) =>
            figures.IsGroup(row)
                ? new Row([new Cell(figures.TextOf(row[0], 0), Span: figures.Heads.Count)], RowKind.Group)
                : new Row([.. row.Select(CellOf)]);

        Cell CellOf(object? cell, int column) =>
            new(figures.TextOf(cell, column), aligns[column], IsMarked: cell is FormattedValue { IsMarked: true });
    }

    /// <summary>
    /// Numbers stand to the right, and so do the dashes of a column in which all of them are lacking.
    /// </summary>
    private static Align AlignOf(Figures figures, int column)
    {
        var cells = figures.Rows.Where(row => row.Count > 1).Select(row => row[column]).ToList();
        var hasNumber = cells.Any(cell => Figures.NumberOf(cell) is not null);
        var isAllLacking = cells.All(cell => cell is null or FormattedValue { Value: null });
        return hasNumber || isAllLacking ? Align.Right : Align.Left;
    }
}
