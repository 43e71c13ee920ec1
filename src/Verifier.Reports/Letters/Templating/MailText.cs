using System.Net;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

internal sealed record MailText(string Subject, string Plain, string Html)
{
    private const int LineWidth = 76;

    // Mail programs drop style sheets, so each element carries its own style.
    private const string Panel = "margin:8px 0;padding:6px 12px;background:#f0f3f7;border-left:3px solid #a5c1db";

    /// <summary>The first title is the subject, and the rest is the body.</summary>
    public static MailText Of(IReadOnlyList<Block> blocks, string languageTag)
    {
        var title = blocks.OfType<Paragraph>().FirstOrDefault(paragraph => paragraph.Role == Role.Title);
        var subject = Typesetter.Printable(title?.Text ?? "");
        var body = blocks.Where(block => !ReferenceEquals(block, title)).ToList();
        var html = string.Join(
                '\n',
                body.Select(block => block is Table table ? HtmlOf(table) : HtmlOf((Paragraph)block))
            )
            .Replace("</ul>\n<ul>", "\n", StringComparison.Ordinal);
        return new MailText(
            subject,
            string.Join("\n\n", body.Select(block => block is Table table ? PlainOf(table) : PlainOf((Paragraph)block)))
                .Replace('\u00A0', ' ') + "\n",
            $"""
            <!DOCTYPE html>
            <html lang="{languageTag}"><head><meta charset="utf-8"><title>{WebUtility.HtmlEncode(
                subject
            )}</title></head>
            <body style="font:14px/1.45 'Segoe UI',Arial,sans-serif;color:#1f252d;max-width:760px">
            {html}
            </body></html>

            """
        );
    }

    private static string PlainOf(Paragraph paragraph) =>
        paragraph.Role switch
        {
            Role.Title or Role.Heading =>
                $"{paragraph.Text}\n{new string('-', Math.Min(paragraph.Text.Length, LineWidth))}",
            Role.Command => "    " + paragraph.Text,
            Role.Bullet => Wrap(paragraph.Text, "- ", "  "),
            Role.Quote => Wrap(paragraph.Text, "> ", "> "),
            _ => Wrap(paragraph.Text, "", ""),
        };

    private static string Wrap(string text, string first, string later)
    {
        List<string> lines = [];
        foreach (var (at, word) in text.Split('\n').SelectMany(line => line.Split(' ').Index()))
        {
            if (at == 0 || lines[^1].Length + 1 + word.Length > LineWidth)
            {
                lines.Add((lines.Count == 0 ? first : later) + word);
            }
            else
            {
                lines[^1] += " " + word;
            }
        }

        return string.Join('\n', lines);
    }

    private static string PlainOf(Table table)
    {
        var widths = Enumerable
            .Range(0, table.Columns)
            .Select(column => table.Rows.Max(row => row.Cells[column].Text.Length))
            .ToList();
        return string.Join(
            '\n',
            table.Rows.Select(row =>
                string.Join(
                        "  ",
                        row.Cells.Zip(widths, (cell, width) =>
                            cell.Align == Align.Right ? cell.Text.PadLeft(width) : cell.Text.PadRight(width)
                        )
                    )
                    .TrimEnd()
            )
        );
    }

    private static string HtmlOf(Paragraph paragraph)
    {
        var text = string.Concat(
            paragraph.Runs.Select(run => run.IsBold ? $"<strong>{Escape(run.Text)}</strong>" : Escape(run.Text))
        );
        return paragraph.Role switch
        {
            Role.Title or Role.Heading => $"<h2 style=\"font-size:16px;color:#16395c;margin:18px 0 6px\">{text}</h2>",
            Role.Bullet => $"<ul><li>{text}</li></ul>",
            Role.Quote => $"<blockquote style=\"{Panel}\">{text}</blockquote>",
            Role.Command => $"<pre style=\"{Panel};white-space:pre-wrap\">{text}</pre>",
            Role.Small => $"<p style=\"font-size:12px;color:#5a6470\">{text}</p>",
            _ => $"<p>{text}</p>",
        };
    }

    private static string HtmlOf(Table table) =>
        $"<table style=\"border-collapse:collapse;font-size:13px\">\n{string.Concat(table.Rows.Select(row => $"<tr>{string.Concat(row.Cells.Select(cell => HtmlOf(row, cell)))}</tr>\n"))}</table>";

    private static string HtmlOf(Row row, Cell cell)
    {
        var (tag, rule) = row.Kind == RowKind.Header ? ("th", "#16395c") : ("td", "#d3d9e0");
        var mark = cell.IsMarked ? ";font-weight:bold;color:#9a2e14;background:#fbe5dc" : "";
        return $"<{tag} style=\"padding:3px 8px;border-bottom:1px solid {rule};text-align:{(cell.Align == Align.Right ? "right" : "left")}{mark}\">{Escape(cell.Text)}</{tag}>";
    }

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(text).Replace("\n", "<br>", StringComparison.Ordinal);
}
