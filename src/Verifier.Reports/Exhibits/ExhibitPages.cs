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
        var width = figures.Heads.Count;
        var aligns = Enumerable
            .Range(0, width)
            .Select(column => figures.Rows.Where(row => row.Count > 1).Select(row => row[column]).ToList())
            .Select(cells =>
                cells.Any(cell => Figures.NumberOf(cell) is not null)
                || cells.All(cell => cell is null or FormattedValue { Value: null })
                    ? Align.Right
                    : Align.Left
            )
            .ToList();
        return new Table([
            new Row([.. figures.Heads.Select((head, column) => new Cell(head.Text, aligns[column]))], RowKind.Header),
            .. figures.Rows.Select(row =>
                row is [string name] && width > 1
                    ? new Row([new Cell(name, Span: width)], RowKind.Group)
                    : new Row([
                        .. row.Select(
                            (cell, column) =>
                                new Cell(
                                    figures.TextOf(cell, column),
                                    aligns[column],
                                    IsMarked: cell is FormattedValue { IsMarked: true }
                                )
                        ),
                    ])
            ),
        ]);
    }
}
