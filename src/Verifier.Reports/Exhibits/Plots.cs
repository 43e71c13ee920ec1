using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Verifier.Formatting;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>Turns a graph into what OxyPlot draws.</summary>
internal static class Plots
{
    private const double Height = 160,
        BarGroup = 0.72;
    private const int MostLabels = 13,
        LabelLetters = 105;
    private static readonly OxyColor Ink = OxyColor.Parse("#1F252D"),
        Rule = OxyColor.Parse("#D3D9E0");
    private static readonly LineStyle[] Dashes =
    [
        LineStyle.Solid,
        LineStyle.Dash,
        LineStyle.Dot,
        LineStyle.DashDot,
        LineStyle.LongDash,
    ];

    public static Chart Of(Graph graph)
    {
        var plot = new PlotModel
        {
            DefaultFontSize = 7.5,
            TextColor = Ink,
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(0, 4, 16, 0),
        };
        var isLying = graph.Kind == GraphKind.Bars;
        var values = ValueAxis(graph, isLying ? AxisPosition.Bottom : AxisPosition.Left);
        plot.Axes.Add(CategoryAxis(graph, isLying));
        plot.Axes.Add(values);
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 7.5,
                LegendPadding = 0,
                LegendMargin = 5,
                LegendItemSpacing = 14,
                LegendSymbolLength = 18,
            }
        );
        if (graph.Kind == GraphKind.Waterfall)
        {
            AddWaterfall(plot, graph.Series[0], values);
        }
        else
        {
            AddBars(plot, graph, [.. graph.Series.Where(series => !series.IsLine && graph.Kind != GraphKind.Lines)]);
            foreach (
                var (at, series) in graph.Series.Index().Where(one => one.Item.IsLine || graph.Kind == GraphKind.Lines)
            )
            {
                plot.Series.Add(
                    Line(
                        series,
                        graph.Kind == GraphKind.Lines ? at : 1,
                        graph.Kind == GraphKind.Lines ? Dashes[at % Dashes.Length] : LineStyle.Solid
                    )
                );
            }
        }

        return new Chart(plot, isLying ? 66 + (graph.Categories.Count * (8 + (4 * graph.Series.Count))) : Height);
    }

    private static LinearAxis ValueAxis(Graph graph, AxisPosition position) =>
        new()
        {
            Position = position,
            Title = graph.Unit,
            AxisTitleDistance = 6,
            TickStyle = TickStyle.None,
            IntervalLength = position == AxisPosition.Left ? 24 : 55,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Rule,
            MajorGridlineThickness = 0.4,
            ExtraGridlines = [0],
            ExtraGridlineColor = Ink,
            ExtraGridlineThickness = 0.6,
            MinimumPadding = 0.05,
            MaximumPadding = 0.05,
            LabelFormatter = value => Display.Number(Math.Round((decimal)value, 6)).Replace('-', '\u2212'),
        };

    private static LinearAxis CategoryAxis(Graph graph, bool isLying)
    {
        var count = graph.Categories.Count;
        var step = isLying
            ? 1
            : Math.Max(
                1,
                (int)Math.Ceiling(count / (graph.Kind == GraphKind.Waterfall || count <= MostLabels ? count + 1.0 : 9))
            );
        var letters = isLying ? 40 : Math.Max(8, LabelLetters * step / Math.Max(count, 1));
        return new LinearAxis
        {
            Position = isLying ? AxisPosition.Left : AxisPosition.Bottom,
            StartPosition = isLying ? 1 : 0,
            EndPosition = isLying ? 0 : 1,
            Minimum = -0.5,
            Maximum = count - 0.5,
            MajorStep = step,
            MinorStep = step,
            TickStyle = TickStyle.None,
            LabelFormatter = at =>
                graph.Categories.ElementAtOrDefault((int)Math.Round(at)) is { } label
                    ? Fit(label, letters, isLying)
                    : "",
        };
    }

    private static string Fit(string label, int letters, bool isOneLine)
    {
        var cut =
            label.Length <= letters ? -1
            : isOneLine ? letters
            : label.LastIndexOf(' ', letters);
        return cut < 0 ? label
            : isOneLine ? label[..cut] + "…"
            : $"{label[..cut]}\n{Fit(label[(cut + 1)..], letters, false)}";
    }

    private static void AddBars(PlotModel plot, Graph graph, List<Series> bars)
    {
        var isStacked = graph.Kind == GraphKind.StackedColumns;
        var width = isStacked ? BarGroup : BarGroup / Math.Max(bars.Count, 1);
        foreach (var (place, series) in bars.Index())
        {
            var drawn = Bars(series.Name, place, hasOutline: graph.Categories.Count < 60);
            foreach (var (at, value) in series.Values.Index().Where(one => one.Item is not null))
            {
                var from = at - (BarGroup / 2) + (isStacked ? 0 : place * width);
                var foot = isStacked
                    ? bars.Take(place)
                        .Select(below => below.Values[at] ?? 0)
                        .Where(below => below < 0 == value < 0)
                        .Sum()
                    : 0;
                drawn.Items.Add(
                    graph.Kind == GraphKind.Bars
                        ? new RectangleBarItem(foot, from, foot + value!.Value, from + width)
                        : new RectangleBarItem(from, foot, from + width, foot + value!.Value)
                );
            }

            plot.Series.Add(drawn);
        }
    }

    private static RectangleBarSeries Bars(string name, int colour, bool hasOutline = true) =>
        new()
        {
            Title = name,
            FillColor = OxyColor.Parse("#" + Palette.Fill(colour)),
            StrokeColor = Ink,
            StrokeThickness = hasOutline ? 0.3 : 0,
            LabelFormatString = null,
        };

    private static LineSeries Line(Series series, int colour, LineStyle dashes)
    {
        var line = new LineSeries
        {
            Title = series.Name,
            Color = OxyColor.Parse("#" + Palette.Stroke(colour)),
            StrokeThickness = 1.4,
            LineStyle = dashes,
        };
        (line.MarkerType, line.MarkerSize, line.MarkerFill) = (
            series.Values.Count <= MostLabels ? MarkerType.Diamond : MarkerType.None,
            1.8,
            line.Color
        );
        line.Points.AddRange(series.Values.Select((value, at) => new DataPoint(at, value ?? double.NaN)));
        return line;
    }

    // The ends are levels and not bars, so the axis need not start at zero and small steps can be seen.
    private static void AddWaterfall(PlotModel plot, Series series, LinearAxis axis)
    {
        RectangleBarSeries ends = Bars("Return", 0),
            rises = Bars("Raises it", 1),
            falls = Bars("Lowers it", 2);
        var values = series.Values.Select(value => value ?? 0).ToList();
        var levels = values.SkipLast(1).Select((_, at) => values.Take(at + 1).Sum()).Append(values[^1]).ToList();
        var range = Math.Max(levels.Max() - levels.Min(), 1e-6);
        (axis.Minimum, axis.Maximum) = (levels.Min() - (range / 8), levels.Max() + (range / 4));
        foreach (var (at, value) in values.Index())
        {
            var isEnd = at == 0 || at == values.Count - 1;
            var (from, to) = isEnd ? (value - (range / 80), value + (range / 80)) : (levels[at - 1], levels[at]);
            (
                isEnd ? ends
                : value > 0 ? rises
                : falls
            ).Items.Add(new RectangleBarItem(at - (BarGroup / 2), from, at + (BarGroup / 2), to));
            plot.Annotations.Add(
                new TextAnnotation
                {
                    Text = (
                        isEnd
                            ? $"{Display.Fixed((decimal)value, 4)}%"
                            : $"{(value > 0 ? "+" : "")}{Display.Fixed((decimal)value * 100, 2)} bp"
                    ).Replace('-', '\u2212'),
                    TextPosition = new DataPoint(at, Math.Max(from, to)),
                    StrokeThickness = 0,
                    Padding = new OxyThickness(2),
                    Offset = new ScreenVector(0, -1),
                }
            );
        }

        new[] { ends, rises, falls }.Where(bars => bars.Items.Count > 0).ToList().ForEach(plot.Series.Add);
    }
}
