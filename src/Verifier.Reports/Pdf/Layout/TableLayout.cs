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
            .Rows.Select(
                (row, at) =>
                    StripOf(row, widths, closesHeader: at == header - 1) with
                    {
                        KeepsWithNext =
                            at < table.Rows.Count - 1
                            && (
                                row.Kind != RowKind.Body || table.Rows.Count <= ShortTable || at == table.Rows.Count - 2
                            ),
                    }
            )
            .ToList();

        return
        [
            Strip.Space(2, keepsWithNext: true),
            .. strips[..header],
            .. strips[header..].Select(strip => strip with { Header = strips[..header] }),
            Strip.Space(7),
        ];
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

    /// <summary>Each column gets its longest word, and then a share of what is left by how much more it could use.</summary>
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

    private Strip StripOf(Row row, double[] widths, bool closesHeader)
    {
        var cells = Placed(row)
            .Select(placed =>
            {
                var style = StyleOf(row, placed.Cell);
                var width = widths.Skip(placed.Column).Take(placed.Cell.Span).Sum();
                var lines = type.Wrap([new Run(placed.Cell.Text)], style, width - (2 * PaddingX));
                return (
                    placed.Cell,
                    Style: style,
                    Left: Look.Left + widths.Take(placed.Column).Sum(),
                    Width: width,
                    Lines: lines
                );
            })
            .ToList();
        var height =
            cells.Select(cell => cell.Lines.Count * cell.Style.LineHeight).DefaultIfEmpty().Max() + (2 * PaddingY);

        return new Strip(height, (page, top) =>
        {
            if (row.Kind == RowKind.Group)
            {
                page.DrawRectangle(new XSolidBrush(Look.Wash), Look.Left, top + 0.4, Look.Width, height - 0.4);
            }

            foreach (var (cell, style, left, width, lines) in cells)
            {
                if (cell.IsMarked)
                {
                    page.DrawRectangle(new XSolidBrush(Look.Mark), left, top + 0.4, width, height - 0.4);
                }

                if (row.Kind == RowKind.Header && cell.Span > 1 && !closesHeader)
                {
                    page.DrawLine(
                        new XPen(Look.Rule, 0.5),
                        left + PaddingX,
                        top + height,
                        left + width - PaddingX,
                        top + height
                    );
                }

                var first =
                    row.Kind == RowKind.Header
                        ? top + height - PaddingY - (lines.Count * style.LineHeight)
                        : top + PaddingY;
                foreach (var (at, line) in lines.Index())
                {
                    var box = new XRect(
                        left + PaddingX,
                        first + (at * style.LineHeight),
                        Math.Max(0, width - (2 * PaddingX)),
                        0
                    );
                    type.Draw(page, line, style, box, cell.Align);
                }
            }

            if (closesHeader || row.Kind != RowKind.Header)
            {
                var pen = closesHeader ? new XPen(Look.Navy, 0.8) : new XPen(Look.Rule, 0.5);
                page.DrawLine(pen, Look.Left, top + height, Look.Left + Look.Width, top + height);
            }
        });
    }
}
