using System.Text.RegularExpressions;
using PdfSharp.Drawing;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>Measures text, breaks it into lines and draws it.</summary>
internal sealed partial class Typesetter : IDisposable
{
    private readonly Dictionary<(double Size, bool IsBold), XFont> fonts = [];
    private readonly XGraphics ruler = XGraphics.CreateMeasureContext(
        new XSize(Look.PageWidth, Look.PageHeight),
        XGraphicsUnit.Point,
        XPageDirection.Downwards
    );

    public XFont Font(double size, bool isBold) =>
        fonts.TryGetValue((size, isBold), out var font) ? font : fonts[(size, isBold)] = Look.Font(size, isBold);

    public double Width(Run run, TextStyle style) => ruler.MeasureString(Legible(run), FontOf(run, style)).Width;

    public double WidestWord(string text, TextStyle style) =>
        text.Split(' ', '\n').Max(word => Width(new Run(word), style));

    public IReadOnlyList<IReadOnlyList<Run>> Wrap(IEnumerable<Run> runs, TextStyle style, double width)
    {
        List<List<Run>> lines =
        [
            [],
        ];
        var used = 0.0;
        foreach (var word in runs.SelectMany(run => Words(run, style, width)))
        {
            var endsLine = word.Text == "\n";
            var overflows = !endsLine && used > 0 && used + WidthAtLineEnd(word, style) > width;
            if (endsLine || overflows)
            {
                lines.Add([]);
                used = 0;
            }

            var isLeadingSpace = used == 0 && word.Text == " ";
            if (!endsLine && !isLeadingSpace)
            {
                Append(lines[^1], word);
                used += Width(word, style);
            }
        }

        return lines;
    }

    public void Draw(XGraphics page, IReadOnlyList<Run> line, TextStyle style, XRect box, Align align = Align.Left)
    {
        var runs = line.Select((run, at) => at == line.Count - 1 ? run with { Text = run.Text.TrimEnd(' ') } : run)
            .ToList();
        var spare = box.Width - runs.Sum(run => Width(run, style));
        var indent = align switch
        {
            Align.Right => spare,
            Align.Centre => spare / 2,
            _ => 0,
        };
        var x = box.Left + indent;
        foreach (var run in runs)
        {
            page.DrawString(
                Legible(run),
                FontOf(run, style),
                new XSolidBrush(style.Colour),
                x,
                box.Top + (style.Size * 1.07)
            );
            x += Width(run, style);
        }
    }

    public void Dispose() => ruler.Dispose();

    /// <summary>A reader who searches for "NOK 225" types an ordinary space.</summary>
    public static string Printable(string text) => Blank().Replace(text, " ");

    private static string Legible(Run run) => Glyphs.Spelt(Printable(run.Text));

    private XFont FontOf(Run run, TextStyle style) => Font(style.Size, style.IsBold || run.IsBold);

    // One string for each stretch of a line keeps the spaces real, and so the text searchable.
    private static void Append(List<Run> line, Run word)
    {
        if (line.Count > 0 && line[^1].IsBold == word.IsBold)
        {
            line[^1] = word with { Text = line[^1].Text + word.Text };
        }
        else
        {
            line.Add(word);
        }
    }

    /// <summary>Each word with the space after it. One that is wider than a line comes a letter at a time.</summary>
    private IEnumerable<Run> Words(Run run, TextStyle style, double width)
    {
        var words = Word().Matches(run.Text).Select(match => run with { Text = match.Value });
        return words.SelectMany(word => WidthAtLineEnd(word, style) > width ? Letters(word) : [word]);
    }

    private static IEnumerable<Run> Letters(Run word) =>
        word.Text.EnumerateRunes().Select(letter => word with { Text = letter.ToString() });

    private double WidthAtLineEnd(Run word, TextStyle style) =>
        Width(word with { Text = word.Text.TrimEnd(' ') }, style);

    [GeneratedRegex(@"\n|[^ \n]+ ?| ")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\u00A0\p{Cc}]")]
    private static partial Regex Blank();
}
