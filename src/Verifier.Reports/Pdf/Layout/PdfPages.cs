using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>What a PDF says about itself, in its properties and at the foot of each page.</summary>
/// <param name="Title">Also the footer's left side.</param>
/// <param name="Author">The sender.</param>
/// <param name="Language">A language tag, for screen readers.</param>
/// <param name="Written">The time that the file bears.</param>
/// <param name="PageLabel">The footer's right side, from a page's number and the number of pages.</param>
internal sealed record Imprint(
    string Title,
    string Author,
    string Language,
    Instant Written,
    Func<int, int, string> PageLabel
);

/// <summary>Sets blocks on A4 pages.</summary>
internal static class PdfPages
{
    // PDFsharp's font caches are shared by the whole process.
    private static readonly Lock Press = new();

    public static byte[] Write(IEnumerable<Block> blocks, Imprint imprint)
    {
        lock (Press)
        {
            using var type = new Typesetter();
            var pageOf = new Dictionary<string, int>();
            var pages = Paginate(Cut([.. blocks], type, pageOf));
            foreach (
                var (at, chapter) in pages
                    .Index()
                    .SelectMany(page => page.Item.Select(strip => (page.Index, strip.Opens)))
                    .Where(one => one.Opens is not null)
            )
            {
                pageOf[chapter!] = at + 1;
            }

            using var document = new PdfDocument { Language = imprint.Language };
            (document.Info.Title, document.Info.Author, document.Info.Creator) = (
                imprint.Title,
                imprint.Author,
                "Verifier"
            );
            document.Info.CreationDate = imprint.Written.ToDateTimeUtc();
            foreach (var (at, strips) in pages.Index())
            {
                var sheet = document.AddPage();
                (sheet.Width, sheet.Height) = (XUnit.FromPoint(Look.PageWidth), XUnit.FromPoint(Look.PageHeight));
                using var page = XGraphics.FromPdfPage(sheet);
                var top = Look.Top;
                foreach (var strip in strips)
                {
                    strip.Draw?.Invoke(page, top);
                    top += strip.Height;
                }

                DrawFooter(page, type, imprint.Title, imprint.PageLabel(at + 1, pages.Count));
            }

            using var bytes = new MemoryStream();
            document.Save(bytes);
            return bytes.ToArray();
        }
    }

    private static List<Strip> Cut(List<Block> blocks, Typesetter type, IReadOnlyDictionary<string, int> pageOf) =>
        [
            .. blocks.SelectMany(
                (block, at) =>
                {
                    var strips =
                        block is Contents
                            ? new TextLayout(type).Strips(blocks.OfType<Chapter>(), pageOf)
                            : Strips(block, type);

                    // A signature never stands alone on a page, nor small print without its table or chart.
                    return
                        blocks.ElementAtOrDefault(at + 1) is Paragraph { Role: var next }
                        && (next == Role.Signature || (next == Role.Small && block is not Paragraph))
                        ? strips
                            .Reverse()
                            .Select((strip, fromEnd) => fromEnd < 2 ? strip with { KeepsWithNext = true } : strip)
                            .Reverse()
                        : strips;
                }
            ),
        ];

    private static IEnumerable<Strip> Strips(Block block, Typesetter type) =>
        block switch
        {
            Chapter chapter =>
            [
                Strip.Space(14),
                .. new TextLayout(type)
                    .Strips(new Paragraph(Role.Title, chapter.Name))
                    .Select(strip => strip with { Opens = chapter.Name }),
            ],
            Paragraph paragraph => new TextLayout(type).Strips(paragraph),
            Masthead masthead => new TextLayout(type).Strips(masthead),
            Table table => new TableLayout(type).Strips(table),
            Chart chart => [ChartCanvas.StripOf(chart, type), Strip.Space(4)],
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private static List<List<Strip>> Paginate(IReadOnlyList<Strip> strips)
    {
        const double Room = Look.Bottom - Look.Top;
        List<List<Strip>> pages =
        [
            [],
        ];
        foreach (var (at, strip) in strips.Index())
        {
            var used = pages[^1].Sum(placed => placed.Height);
            var together = HeightKeptWith(strips, at);
            var needed = Math.Max(together <= Room ? together : strip.Height, strip.Opens is null ? 0 : Room / 3);
            if (strip.Draw is not null && used > 0 && used + needed > Room)
            {
                pages.Add([.. strip.Header]);
            }

            pages[^1].Add(strip);
        }

        return pages;
    }

    private static double HeightKeptWith(IReadOnlyList<Strip> strips, int first)
    {
        var height = strips[first].Height;
        for (var at = first; strips[at].KeepsWithNext && at + 1 < strips.Count; at++)
        {
            height += strips[at + 1].Height;
        }

        return height;
    }

    private static void DrawFooter(XGraphics page, Typesetter type, string title, string pageLabel)
    {
        const double LabelWidth = 70;
        var style = Look.Of(Role.Small);
        var box = new XRect(Look.Left, Look.Bottom + 20, Look.Width, style.LineHeight);
        page.DrawLine(new XPen(Look.Rule, 0.5), box.Left, box.Top - 4, box.Right, box.Top - 4);
        type.Draw(page, type.Wrap([new Run(title)], style, Look.Width - LabelWidth)[0], style, box);
        type.Draw(page, [new Run(pageLabel)], style, box, Align.Right);
    }
}
