using PdfSharp.Drawing;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>Fits a table's columns to their contents and cuts it into strips, a row each.</summary>
internal sealed class TableLayout(Typesetter type)
{
    private const double Size = 8.2,
        PaddingX = 5,
        PaddingY = 2.4;

    // A table this short moves to the next page whole.
    private const int ShortTable = 14;

    public IEnumerable<Strip> Strips(Table table)
    {
        var widths = Widths(table);
        var header = table.Rows.TakeWhile(row => row.Kind == RowKind.Header).Count();
        var strips = table
            .Rows.Select((row, at) => StripOf(row, widths, closesHeader: at == header - 1, KeepsWithNext(table, at)))
            .ToList();

        return
        [
            Strip.Space(2, keepsWithNext: true),
            .. strips[..header],
            .. strips[header..].Select(strip => strip with { Header = strips[..header] }),
            Strip.Space(7),
        ];
    }

    // A heading never ends a page, and the last row never stands alone on one.
    private static bool KeepsWithNext(Table table, int at)
    {
        var rowsAfter = table.Rows.Count - 1 - at;
        var isHeading = table.Rows[at].Kind != RowKind.Body;
        return rowsAfter > 0 && (isHeading || rowsAfter == 1 || table.Rows.Count <= ShortTable);
    }

    private static TextStyle StyleOf(Row row, Cell cell) =>
        row.Kind switch
        {
            RowKind.Header => new(Size - 0.4, Look.Muted, IsBold: true),
            RowKind.Group => new(Size, Look.Navy, IsBold: true),
            _ => new(Size, cell.IsMarked ? Look.Rust : Look.Ink, cell.IsMarked),
        };

    private static IEnumerable<(Cell Cell, int Column)> Placed(Row row) =>
        row.Cells.Select((cell, at) => (cell, row.Cells.Take(at).Sum(before => before.Span)));

    /// <summary>
    /// Each column gets its longest word, and then a share of what is left by how much more it could use.
    /// </summary>
    private double[] Widths(Table table)
    {
        var least = Enumerable.Repeat(2 * PaddingX, table.Columns).ToArray();
        var most = least.ToArray();
        foreach (var row in table.Rows)
        {
            foreach (var (cell, column) in Placed(row).Where(placed => placed.Cell.Span == 1))
            {
                var style = StyleOf(row, cell);
                var word = Math.Min(type.WidestWord(cell.Text, style), Look.Width / 3);
                least[column] = Math.Max(least[column], word + (2 * PaddingX) + 0.1);
                most[column] = Math.Max(most[column], type.Width(new Run(cell.Text), style) + (2 * PaddingX) + 0.1);
            }
        }

        if (most.Sum() <= Look.Width)
        {
            return [.. most.Select(width => width + ((Look.Width - most.Sum()) / most.Length))];
        }

        if (least.Sum() >= Look.Width)
        {
            return [.. least.Select(width => width * Look.Width / least.Sum())];
        }

        var share = (Look.Width - least.Sum()) / (most.Sum() - least.Sum());
        return [.. least.Zip(most, (low, high) => low + ((high - low) * share))];
    }

    private Strip StripOf(Row row, double[] widths, bool closesHeader, bool keepsWithNext)
    {
        var cells = Placed(row).Select(placed => Set(row, placed.Cell, placed.Column, widths)).ToList();
        var height = cells.Select(cell => cell.TextHeight).DefaultIfEmpty().Max() + (2 * PaddingY);
        return new Strip(height, Draw, keepsWithNext);

        void Draw(XGraphics page, double top)
        {
            var bottom = top + height;
            var isHeader = row.Kind == RowKind.Header;
            if (row.Kind == RowKind.Group)
            {
                page.DrawRectangle(new XSolidBrush(Look.Wash), Look.Left, top + 0.4, Look.Width, height - 0.4);
            }

            foreach (var set in cells)
            {
                if (set.Cell.IsMarked)
                {
                    page.DrawRectangle(new XSolidBrush(Look.Mark), set.Left, top + 0.4, set.Width, height - 0.4);
                }

                var headsSeveralColumns = isHeader && set.Cell.Span > 1 && !closesHeader;
                if (headsSeveralColumns)
                {
                    var right = set.Left + set.Width - PaddingX;
                    page.DrawLine(new XPen(Look.Rule, 0.5), set.Left + PaddingX, bottom, right, bottom);
                }

                // Headings rest on the rule beneath them, and other text hangs from the top.
                DrawText(page, set, isHeader ? bottom - PaddingY - set.TextHeight : top + PaddingY);
            }

            if (closesHeader || !isHeader)
            {
                var pen = closesHeader ? new XPen(Look.Navy, 0.8) : new XPen(Look.Rule, 0.5);
                page.DrawLine(pen, Look.Left, bottom, Look.Left + Look.Width, bottom);
            }
        }
    }

    private SetCell Set(Row row, Cell cell, int column, double[] widths)
    {
        var style = StyleOf(row, cell);
        var left = Look.Left + widths.Take(column).Sum();
        var width = widths.Skip(column).Take(cell.Span).Sum();
        return new SetCell(cell, style, left, width, type.Wrap([new Run(cell.Text)], style, width - (2 * PaddingX)));
    }

    private void DrawText(XGraphics page, SetCell set, double top)
    {
        var width = Math.Max(0, set.Width - (2 * PaddingX));
        foreach (var (at, line) in set.Lines.Index())
        {
            var box = new XRect(set.Left + PaddingX, top + (at * set.Style.LineHeight), width, 0);
            type.Draw(page, line, set.Style, box, set.Cell.Align);
        }
    }

    /// <summary>A cell with its place across the page, and its text broken into lines.</summary>
    private sealed record SetCell(
        Cell Cell,
        TextStyle Style,
        double Left,
        double Width,
        IReadOnlyList<IReadOnlyList<Run>> Lines
    )
    {
        public double TextHeight => Lines.Count * Style.LineHeight;
    }
}
