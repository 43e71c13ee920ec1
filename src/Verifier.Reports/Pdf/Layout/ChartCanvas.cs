using OxyPlot;
using PdfSharp.Drawing;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>Lets OxyPlot draw on a PDF page, as lines and searchable text in the page's own font.</summary>
internal sealed class ChartCanvas : ClippingRenderContext
{
    private const double LineSpacing = 1.3;

    private readonly XGraphics page;
    private readonly Typesetter type;

    private ChartCanvas(XGraphics page, Typesetter type) =>
        (this.page, this.type, RendersToScreen) = (page, type, false);

    public static Strip StripOf(Chart chart, Typesetter type) => new(chart.Height, (page, top) =>
        {
            IPlotModel plot = chart.Plot;
            plot.Update(updateData: true);
            var state = page.Save();
            page.TranslateTransform(Look.Left, top);
            plot.Render(new ChartCanvas(page, type), new OxyRect(0, 0, Look.Width, chart.Height));
            page.Restore(state);

            // OxyPlot would otherwise draw its stack trace in the chart's place.
            if (chart.Plot.GetLastPlotException() is { } failure)
            {
                throw new InvalidOperationException("A chart could not be drawn.", failure);
            }
        });

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 1 && Pen(stroke, thickness, dashArray) is { } pen)
        {
            page.DrawLines(pen, Points(points));
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 2 && fill.IsVisible())
        {
            page.DrawPolygon(new XSolidBrush(Colour(fill)), Points(points), XFillMode.Winding);
        }

        if (points.Count > 2 && Pen(stroke, thickness, dashArray) is { } pen)
        {
            page.DrawPolygon(pen, Points(points));
        }
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        var size = MeasureText(text, fontFamily, fontSize, fontWeight);

        // Both alignments count −1, 0, 1 from the top left.
        var left = p.X - (size.Width * ((int)halign + 1) / 2);
        var top = p.Y - (size.Height * ((int)valign + 1) / 2);
        var state = page.Save();
        page.RotateAtTransform(rotate, new XPoint(p.X, p.Y));
        foreach (var (at, line) in text.Split('\n').Index())
        {
            var box = new XRect(left, top + (at * fontSize * LineSpacing), size.Width, 0);
            type.Draw(page, [new Run(line)], Style(fontSize, fontWeight, Colour(fill)), box, (Align)((int)halign + 1));
        }

        page.Restore(state);
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        var lines = text.Split('\n');
        var style = Style(fontSize, fontWeight, Look.Ink);
        return new OxySize(lines.Max(line => type.Width(new Run(line), style)), lines.Length * fontSize * LineSpacing);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        page.Save();
        page.IntersectClip(
            new XRect(clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height)
        );
    }

    protected override void ResetClip() => page.Restore();

    private static TextStyle Style(double size, double weight, XColor colour) =>
        new(size, colour, weight >= FontWeights.Bold);

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private static XPoint[] Points(IList<ScreenPoint> points) =>
        [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen? Pen(OxyColor stroke, double thickness, double[]? dashes)
    {
        if (!stroke.IsVisible() || thickness <= 0)
        {
            return null;
        }

        var pen = new XPen(Colour(stroke), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is { Length: > 0 })
        {
            pen.DashPattern = dashes;
        }

        return pen;
    }
}
