using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

/// <summary>A mail's blocks as plain text.</summary>
internal static class PlainMail
{
    private const int LineWidth = 76;

    public static string Of(IEnumerable<Block> body)
    {
        var parts = body.Select(block => block is Table table ? TextOf(table) : TextOf((Paragraph)block));
        return string.Join("\n\n", parts).Replace('\u00A0', ' ') + "\n";
    }

    private static string TextOf(Paragraph paragraph) =>
        paragraph.Role switch
        {
            Role.Title or Role.Heading => Underlined(paragraph.Text),
            Role.Command => "    " + paragraph.Text,
            Role.Bullet => Wrap(paragraph.Text, firstIndent: "- ", indent: "  "),
            Role.Quote => Wrap(paragraph.Text, firstIndent: "> ", indent: "> "),
            _ => Wrap(paragraph.Text, firstIndent: "", indent: ""),
        };

    private static string TextOf(Table table)
    {
        var columns = Enumerable.Range(0, table.Columns);
        var widths = columns.Select(column => table.Rows.Max(row => row.Cells[column].Text.Length)).ToList();
        var lines = table.Rows.Select(row => string.Join("  ", row.Cells.Zip(widths, Padded)).TrimEnd());
        return string.Join('\n', lines);
    }

    private static string Padded(Cell cell, int width) =>
        cell.Align == Align.Right ? cell.Text.PadLeft(width) : cell.Text.PadRight(width);

    private static string Underlined(string text) => $"{text}\n{new string('-', Math.Min(text.Length, LineWidth))}";

    private static string Wrap(string text, string firstIndent, string indent)
    {
        List<string> lines = [];
        foreach (var (at, word) in text.Split('\n').SelectMany(line => line.Split(' ').Index()))
        {
            var opensLine = at == 0 || lines[^1].Length + 1 + word.Length > LineWidth;
            if (opensLine)
            {
                lines.Add((lines.Count == 0 ? firstIndent : indent) + word);
            }
            else
            {
                lines[^1] += " " + word;
            }
        }

        return string.Join('\n', lines);
    }
}
