using PdfSharp.Drawing;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>Cuts paragraphs and the masthead into strips.</summary>
internal sealed class TextLayout(Typesetter type)
{
    private const double PanelPadding = 4;

    public IEnumerable<Strip> Strips(Paragraph paragraph)
    {
        var style = Look.Of(paragraph.Role);
        var inPanel = paragraph.Role is Role.Quote or Role.Command;
        var leadsOn =
            paragraph.Role is Role.Title or Role.Heading or Role.Caption or Role.Signature
            || paragraph.Text.EndsWith(':');
        var width = Look.Width - (style.Indent * (inPanel ? 2 : 1));
        var lines = type.Wrap(paragraph.Runs, style, width);

        yield return Strip.Space(style.Before, keepsWithNext: true);
        foreach (var (at, line) in lines.Index())
        {
            var (isFirst, isLast) = (at == 0, at == lines.Count - 1);
            var above = inPanel && isFirst ? PanelPadding : 0;
            var height = above + style.LineHeight + (inPanel && isLast ? PanelPadding : 0);

            // A paragraph's first and last lines never stand alone on a page.
            var keepsALineCompany = !isLast && (isFirst || at == lines.Count - 2);
            yield return new Strip(height, Draw, KeepsWithNext: leadsOn || keepsALineCompany);

            void Draw(XGraphics page, double top)
            {
                if (inPanel)
                {
                    page.DrawRectangle(new XSolidBrush(Look.Wash), Look.Left, top, Look.Width, height + 0.4);
                    page.DrawRectangle(new XSolidBrush(Look.Sky), Look.Left, top, 2.5, height + 0.4);
                }
                else if (paragraph.Role == Role.Bullet && isFirst)
                {
                    page.DrawEllipse(new XSolidBrush(Look.Navy), Look.Left + 3, top + (style.LineHeight / 2) - 1, 3, 3);
                }

                type.Draw(page, line, style, new XRect(Look.Left + style.Indent, top + above, width, style.LineHeight));
            }
        }

        yield return Strip.Space(style.After, leadsOn);
    }

    /// <summary>The pages are looked up as it is drawn, by when they are known.</summary>
    public IEnumerable<Strip> Strips(IEnumerable<Chapter> chapters, IReadOnlyDictionary<string, int> pageOf) =>
        chapters.Select(chapter => new Strip(Look.Of(Role.Body).LineHeight + 3, (page, top) =>
        {
            var style = Look.Of(Role.Body);
            var box = new XRect(Look.Left, top + 1, Look.Width, style.LineHeight + 1);
            type.Draw(page, [new Run(chapter.Name)], style, box);
            type.Draw(page, [new Run($"{pageOf[chapter.Name]}")], style, box, Align.Right);
            page.DrawLine(new XPen(Look.Rule, 0.5), box.Left, box.Bottom, box.Right, box.Bottom);
        }));

    public IEnumerable<Strip> Strips(Masthead masthead)
    {
        const double DateWidth = 110;
        var date = Look.Of(Role.Body);
        var lines = masthead
            .Sender.DefaultIfEmpty("")
            .SelectMany(
                (text, at) =>
                {
                    var style = at == 0 ? Look.Of(Role.Heading) : Look.Of(Role.Small);
                    return type.Wrap([new Run(text)], style, Look.Width - DateWidth)
                        .Select(line => (Line: line, Style: style));
                }
            );

        foreach (var (at, (line, style)) in lines.Index())
        {
            yield return new Strip(style.LineHeight, (page, top) =>
            {
                var box = new XRect(Look.Left, top, Look.Width, style.LineHeight);
                type.Draw(page, line, style, box);
                if (at == 0)
                {
                    box.Offset(0, style.Size - date.Size);
                    type.Draw(page, [new Run(masthead.Date)], date, box, Align.Right);
                }
            });
        }

        yield return new Strip(20, (page, top) =>
            page.DrawLine(new XPen(Look.Navy, 1), Look.Left, top + 6, Look.Left + Look.Width, top + 6)
        );
    }
}
