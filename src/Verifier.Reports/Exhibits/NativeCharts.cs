using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Verifier.Reports.Exhibits;

/// <summary>
/// A graph whose figures stand on a sheet under a header row, categories first, and the row at which its chart is to
/// start.
/// </summary>
internal sealed record PlacedGraph(Graph Graph, string Sheet, int HeaderRow, int TopRow);

/// <summary>Adds Excel's own charts to a saved workbook, since ClosedXML draws none.</summary>
internal static class NativeCharts
{
    private const int CategoryAxisId = 1;
    private const int ValueAxisId = 2;
    private const string Office = "http://schemas.openxmlformats.org/";
    private static readonly XNamespace C = Office + "drawingml/2006/chart",
        A = Office + "drawingml/2006/main",
        X = Office + "drawingml/2006/spreadsheetDrawing",
        R = Office + "officeDocument/2006/relationships";

    private static readonly string[] Dashes = ["solid", "dash", "sysDot", "dashDot", "lgDash"];

    public static void Add(Stream workbook, IEnumerable<PlacedGraph> graphs)
    {
        using var document = SpreadsheetDocument.Open(workbook, isEditable: true);
        var book = document.WorkbookPart!;
        foreach (var onSheet in graphs.GroupBy(graph => graph.Sheet))
        {
            var listed = book.Workbook!.Descendants<Sheet>().First(one => one.Name == onSheet.Key);
            var sheet = (WorksheetPart)book.GetPartById(listed.Id!);
            var drawings = sheet.AddNewPart<DrawingsPart>();
            var frames = new XElement(X + "wsDr");
            foreach (var (at, placed) in onSheet.Index())
            {
                var chart = drawings.AddNewPart<ChartPart>();
                Save(chart, ChartOf(placed));
                frames.Add(Frame(placed, id: at + 2, drawings.GetIdOfPart(chart)));
            }

            Save(drawings, frames);
            sheet.Worksheet!.AddChild(new Drawing { Id = sheet.GetIdOfPart(drawings) });
        }
    }

    private static void Save(OpenXmlPart part, XElement content)
    {
        using var stream = part.GetStream(FileMode.Create);
        content.Save(stream, SaveOptions.DisableFormatting);
    }

    private static XElement Frame(PlacedGraph placed, int id, string relation)
    {
        var name = new XElement(
            X + "cNvPr",
            new XAttribute("id", id),
            new XAttribute("name", Clean(placed.Graph.Title))
        );
        var properties = new XElement(X + "nvGraphicFramePr", name, new XElement(X + "cNvGraphicFramePr"));
        var chart = new XElement(C + "chart", new XAttribute(R + "id", relation));
        var data = new XElement(A + "graphicData", new XAttribute("uri", C.NamespaceName), chart);
        var frame = new XElement(
            X + "graphicFrame",
            properties,
            new XElement(X + "xfrm"),
            new XElement(A + "graphic", data)
        );
        return new XElement(
            X + "twoCellAnchor",
            Corner("from", column: 0, row: placed.TopRow - 1),
            Corner("to", column: 6, row: placed.HeaderRow - 2),
            frame,
            new XElement(X + "clientData")
        );
    }

    private static XElement Corner(string name, int column, int row) =>
        new(
            X + name,
            new XElement(X + "col", column),
            new XElement(X + "colOff", 0),
            new XElement(X + "row", row),
            new XElement(X + "rowOff", 0)
        );

    private static XElement ChartOf(PlacedGraph placed)
    {
        var graph = placed.Graph;
        var plotArea = Node("plotArea", BarChart(placed), LineChart(placed), CategoryAxis(graph), ValueAxis(graph));
        var legend = Node("legend", Set("legendPos", "b"), Set("overlay", 0));
        var chart = Node(
            "chart",
            Title(graph.Title, 1100),
            Set("autoTitleDeleted", 0),
            plotArea,
            legend,
            Set("dispBlanksAs", "gap")
        );
        return Node("chartSpace", Set("roundedCorners", 0), chart);
    }

    private static XElement? BarChart(PlacedGraph placed)
    {
        var bars = AllSeries(placed, lines: false);
        if (bars.Count == 0)
        {
            return null;
        }

        var isStacked = placed.Graph.Kind == GraphKind.StackedColumns;
        return Node(
            "barChart",
            Set("barDir", placed.Graph.Kind == GraphKind.Bars ? "bar" : "col"),
            Set("grouping", isStacked ? "stacked" : "clustered"),
            Set("varyColors", 0),
            bars,
            Set("gapWidth", 50),
            Set("overlap", isStacked ? 100 : 0),
            BothAxes()
        );
    }

    private static XElement? LineChart(PlacedGraph placed)
    {
        var lines = AllSeries(placed, lines: true);
        return lines.Count == 0
            ? null
            : Node("lineChart", Set("grouping", "standard"), Set("varyColors", 0), lines, BothAxes());
    }

    private static XElement[] BothAxes() => [Set("axId", CategoryAxisId), Set("axId", ValueAxisId)];

    private static XElement CategoryAxis(Graph graph)
    {
        var isLying = graph.Kind == GraphKind.Bars;
        return Node(
            "catAx",
            Set("axId", CategoryAxisId),
            Node("scaling", Set("orientation", isLying ? "maxMin" : "minMax")),
            Set("delete", 0),
            Set("axPos", isLying ? "l" : "b"),
            Set("tickLblPos", "low"),
            Set("crossAx", ValueAxisId)
        );
    }

    private static XElement ValueAxis(Graph graph) =>
        Node(
            "valAx",
            Set("axId", ValueAxisId),
            Node("scaling"),
            Set("delete", 0),
            Set("axPos", graph.Kind == GraphKind.Bars ? "b" : "l"),
            Node("majorGridlines", Node("spPr", new XElement(A + "ln", Fill("D3D9E0")))),
            Title(graph.Unit, 900),
            Set("crossAx", CategoryAxisId),
            Set("crossBetween", "between")
        );

    private static List<XElement> AllSeries(PlacedGraph placed, bool lines)
    {
        var graph = placed.Graph;
        var wanted = graph.Series.Index().Where(one => graph.IsDrawnAsLine(one.Item) == lines);
        return [.. wanted.Select(one => SeriesOf(placed, one.Index, lines))];
    }

    private static XElement SeriesOf(PlacedGraph placed, int at, bool isLine)
    {
        var graph = placed.Graph;
        var series = graph.Series[at];
        var column = ClosedXML.Excel.XLHelper.GetColumnLetterFromNumber(at + 2);
        var firstRow = placed.HeaderRow + 1;
        return Node(
            "ser",
            Set("idx", at),
            Set("order", at),
            Node("tx", Cells(placed, "str", column, placed.HeaderRow, [Clean(series.Name)])),
            isLine ? LineLook(graph, at) : BarLook(at),
            isLine ? Node("marker", Set("symbol", "none")) : Set("invertIfNegative", 0),
            Node("cat", Cells(placed, "str", "A", firstRow, [.. graph.Categories.Select(Clean)])),
            Node("val", Cells(placed, "num", column, firstRow, [.. series.Values])),
            isLine ? Set("smooth", 0) : null
        );
    }

    /// <summary>A reference to cells of a column, with their values for a program that does not look them up.</summary>
    private static XElement Cells(PlacedGraph placed, string kind, string column, int firstRow, object?[] values)
    {
        var range = $"'{placed.Sheet}'!${column}${firstRow}:${column}${firstRow + values.Length - 1}";
        var points = values
            .Index()
            .Where(one => one.Item is not null)
            .Select(one => Node("pt", new XAttribute("idx", one.Index), Node("v", one.Item)));
        return Node(kind + "Ref", Node("f", range), Node(kind + "Cache", Set("ptCount", values.Length), points));
    }

    private static XElement LineLook(Graph graph, int at)
    {
        var colour = Palette.Stroke(graph.Kind == GraphKind.Lines ? at : 1);
        var dashes = new XElement(A + "prstDash", new XAttribute("val", Dashes[at % Dashes.Length]));
        return Node("spPr", new XElement(A + "ln", new XAttribute("w", 22_000), Fill(colour), dashes));
    }

    private static XElement BarLook(int at)
    {
        var outline = new XElement(A + "ln", new XAttribute("w", 3_000), Fill("1F252D"));
        return Node("spPr", Fill(Palette.Fill(at)), outline);
    }

    private static XElement Title(string text, int size)
    {
        var look = new XElement(A + "rPr", new XAttribute("sz", size));
        var run = new XElement(A + "r", look, new XElement(A + "t", Clean(text)));
        var rich = Node("rich", new XElement(A + "bodyPr"), new XElement(A + "p", run));
        return Node("title", Node("tx", rich), Set("overlay", 0));
    }

    private static string Clean(string text) => Pdf.Layout.Typesetter.Printable(text);

    private static XElement Fill(string colour) =>
        new(A + "solidFill", new XElement(A + "srgbClr", new XAttribute("val", colour)));

    private static XElement Node(string name, params object?[] content) => new(C + name, content);

    private static XElement Set(string name, object value) => Node(name, new XAttribute("val", value));
}
