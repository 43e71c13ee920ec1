using System.Net;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Letters.Templating;

/// <summary>A mail's blocks as HTML. Mail programs drop style sheets, so each element carries its own style.</summary>
internal static class HtmlMail
{
    private const string Panel = "margin:8px 0;padding:6px 12px;background:#f0f3f7;border-left:3px solid #a5c1db";

    public static string Of(string subject, IEnumerable<Block> body, string languageTag)
    {
        var title = WebUtility.HtmlEncode(subject);
        var elements = body.Select(block => block is Table table ? HtmlOf(table) : HtmlOf((Paragraph)block));

        // Bullets that follow each other become one list.
        var content = string.Join('\n', elements).Replace("</ul>\n<ul>", "\n", StringComparison.Ordinal);
        return $"""
            <!DOCTYPE html>
            <html lang="{languageTag}"><head><meta charset="utf-8"><title>{title}</title></head>
            <body style="font:14px/1.45 'Segoe UI',Arial,sans-serif;color:#1f252d;max-width:760px">
            {content}
            </body></html>

            """;
    }

    private static string HtmlOf(Paragraph paragraph)
    {
        var text = string.Concat(paragraph.Runs.Select(HtmlOf));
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

    private static string HtmlOf(Run run) => run.IsBold ? $"<strong>{Escape(run.Text)}</strong>" : Escape(run.Text);

    private static string HtmlOf(Table table)
    {
        var rows = string.Concat(table.Rows.Select(HtmlOf));
        return $"<table style=\"border-collapse:collapse;font-size:13px\">\n{rows}</table>";
    }

    private static string HtmlOf(Row row) => $"<tr>{string.Concat(row.Cells.Select(cell => HtmlOf(row, cell)))}</tr>\n";

    private static string HtmlOf(Row row, Cell cell)
    {
        var (tag, rule) = row.Kind == RowKind.Header ? ("th", "#16395c") : ("td", "#d3d9e0");
        var align = cell.Align == Align.Right ? "right" : "left";
        var mark = cell.IsMarked ? ";font-weight:bold;color:#9a2e14;background:#fbe5dc" : "";
        var style = $"padding:3px 8px;border-bottom:1px solid {rule};text-align:{align}{mark}";
        return $"<{tag} style=\"{style}\">{Escape(cell.Text)}</{tag}>";
    }

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(text).Replace("\n", "<br>", StringComparison.Ordinal);
}
