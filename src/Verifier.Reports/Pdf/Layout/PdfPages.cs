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
            var pageOfChapter = new Dictionary<string, int>();
            var pages = Paginate(Cut([.. blocks], type, pageOfChapter));
            foreach (var (at, strips) in pages.Index())
            {
                foreach (var chapter in strips.Select(strip => strip.Opens).OfType<string>())
                {
                    pageOfChapter[chapter] = at + 1;
                }
            }

            using var document = new PdfDocument { Language = imprint.Language };
            document.Info.Title = imprint.Title;
            document.Info.Author = imprint.Author;
            document.Info.Creator = "Verifier";
            document.Info.CreationDate = imprint.Written.ToDateTimeUtc();
            foreach (var (at, strips) in pages.Index())
            {
                using var page = AddPage(document);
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

    private static XGraphics AddPage(PdfDocument document)
    {
        var page = document.AddPage();
        page.Width = XUnit.FromPoint(Look.PageWidth);
        page.Height = XUnit.FromPoint(Look.PageHeight);
        return XGraphics.FromPdfPage(page);
    }

    private static List<Strip> Cut(List<Block> blocks, Typesetter type, IReadOnlyDictionary<string, int> pageOfChapter)
    {
        List<Strip> all = [];
        foreach (var (at, block) in blocks.Index())
        {
            List<Strip> strips =
                block is Contents
                    ? [.. new TextLayout(type).Strips(blocks.OfType<Chapter>(), pageOfChapter)]
                    : [.. Strips(block, type)];

            // A block ends in white space, so it is its last two strips that are tied to the next.
            var tied = KeepsWith(block, blocks.ElementAtOrDefault(at + 1)) ? 2 : 0;
            all.AddRange(strips.SkipLast(tied));
            all.AddRange(strips.TakeLast(tied).Select(strip => strip with { KeepsWithNext = true }));
        }

        return all;
    }

    // A signature never stands alone on a page, nor small print without its table or chart.
    private static bool KeepsWith(Block block, Block? next) =>
        next is Paragraph { Role: Role.Signature }
        || (next is Paragraph { Role: Role.Small } && block is not Paragraph);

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
            var needed = together <= Room ? together : strip.Height;
            if (strip.Opens is not null)
            {
                // A chapter does not start in the last third of a page.
                needed = Math.Max(needed, Room / 3);
            }

            // White space may run over the foot of a page.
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
