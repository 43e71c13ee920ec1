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
            AddBars(plot, graph, [.. graph.Series.Where(series => !graph.IsDrawnAsLine(series))]);
            AddLines(plot, graph);
        }

        var heightOfCategory = 8 + (4 * graph.Series.Count);
        return new Chart(plot, isLying ? 66 + (graph.Categories.Count * heightOfCategory) : Height);
    }

    private static void AddLines(PlotModel plot, Graph graph)
    {
        // A line among columns is the only one, and needs no dashes to be told apart.
        var isAmongColumns = graph.Kind != GraphKind.Lines;
        foreach (var (at, series) in graph.Series.Index().Where(one => graph.IsDrawnAsLine(one.Item)))
        {
            var colour = isAmongColumns ? 1 : at;
            var dashes = isAmongColumns ? LineStyle.Solid : Dashes[at % Dashes.Length];
            plot.Series.Add(Line(series, colour, dashes));
        }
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
            LabelFormatter = value => Labels.WithMinusSign(Display.Number(Math.Round((decimal)value, 6))),
        };

    private static LinearAxis CategoryAxis(Graph graph, bool isLying)
    {
        var count = graph.Categories.Count;
        var labelsAll = isLying || graph.Kind == GraphKind.Waterfall || count <= MostLabels;
        var step = labelsAll ? 1 : (int)Math.Ceiling(count / 9.0);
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
        if (label.Length <= letters)
        {
            return label;
        }

        if (isOneLine)
        {
            return label[..letters] + "…";
        }

        var space = label.LastIndexOf(' ', letters);
        return space < 0 ? label : $"{label[..space]}\n{Fit(label[(space + 1)..], letters, isOneLine: false)}";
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
                var foot = isStacked ? FootOf(bars[..place], at, isNegative: value < 0) : 0;
                var head = foot + value!.Value;
                drawn.Items.Add(
                    graph.Kind == GraphKind.Bars
                        ? new RectangleBarItem(foot, from, head, from + width)
                        : new RectangleBarItem(from, foot, from + width, head)
                );
            }

            plot.Series.Add(drawn);
        }
    }

    /// <summary>Negative values are stacked downwards from zero, and the others upwards.</summary>
    private static double FootOf(List<Series> below, int category, bool isNegative) =>
        below.Select(series => series.Values[category] ?? 0).Where(value => (value < 0) == isNegative).Sum();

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
        var ink = OxyColor.Parse("#" + Palette.Stroke(colour));
        var line = new LineSeries
        {
            Title = series.Name,
            Color = ink,
            StrokeThickness = 1.4,
            LineStyle = dashes,
            MarkerType = series.Values.Count <= MostLabels ? MarkerType.Diamond : MarkerType.None,
            MarkerSize = 1.8,
            MarkerFill = ink,
        };
        line.Points.AddRange(series.Values.Select((value, at) => new DataPoint(at, value ?? double.NaN)));
        return line;
    }

    // The ends are levels and not bars, so the axis need not start at zero and small steps can be seen.
    private static void AddWaterfall(PlotModel plot, Series series, LinearAxis axis)
    {
        var values = series.Values.Select(value => value ?? 0).ToList();
        var runningTotals = values.SkipLast(1).Select((_, at) => values.Take(at + 1).Sum());
        List<double> levels = [.. runningTotals, values[^1]];
        var range = Math.Max(levels.Max() - levels.Min(), 1e-6);
        axis.Minimum = levels.Min() - (range / 8);
        axis.Maximum = levels.Max() + (range / 4);

        var ends = Bars("Return", 0);
        var rises = Bars("Raises it", 1);
        var falls = Bars("Lowers it", 2);
        foreach (var (at, value) in values.Index())
        {
            if (at == 0 || at == values.Count - 1)
            {
                var halfThickness = range / 80;
                Draw(ends, at, value - halfThickness, value + halfThickness, $"{Display.Fixed((decimal)value, 4)}%");
            }
            else
            {
                var label = $"{(value > 0 ? "+" : "")}{Display.Fixed((decimal)value * 100, 2)} bp";
                Draw(value > 0 ? rises : falls, at, levels[at - 1], levels[at], label);
            }
        }

        RectangleBarSeries[] kinds = [ends, rises, falls];
        foreach (var bars in kinds.Where(bars => bars.Items.Count > 0))
        {
            plot.Series.Add(bars);
        }

        void Draw(RectangleBarSeries bars, int at, double from, double to, string label)
        {
            bars.Items.Add(new RectangleBarItem(at - (BarGroup / 2), from, at + (BarGroup / 2), to));
            plot.Annotations.Add(LabelAt(new DataPoint(at, Math.Max(from, to)), label));
        }
    }

    private static TextAnnotation LabelAt(DataPoint point, string label) =>
        new()
        {
            Text = Labels.WithMinusSign(label),
            TextPosition = point,
            StrokeThickness = 0,
            Padding = new OxyThickness(2),
            Offset = new ScreenVector(0, -1),
        };
}
